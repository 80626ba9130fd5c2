import { createTransport } from 'nodemailer';
import type { Roster } from '../store/roster';
import { showInDemoOutbox, writeToOutbox } from './outbox';
import { SECOND } from './time';

export interface MailSettings {
  /** Without it, mail goes to the outbox in `dataFolder`. */
  smtpUrl?: string;
  from: string;
  dataFolder: string;
}

export interface Mail {
  memberId: string;
  to: string;
  subject: string;
  text: string;
}

const SMTP_TIMEOUTS = { connectionTimeout: 10 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };

export async function sendMail(roster: Roster, mail: Mail, settings: MailSettings): Promise<void> {
  const message = {
    from: settings.from,
    to: { name: '', address: mail.to },
    subject: mail.subject,
    text: mail.text,
    headers: { 'Auto-Submitted': 'auto-generated' },
  };
  if (settings.smtpUrl) {
    await createTransport({ url: settings.smtpUrl, ...SMTP_TIMEOUTS }).sendMail(message);
    return;
  }
  const built = await createTransport({ streamTransport: true, buffer: true }).sendMail(message);
  await writeToOutbox(settings.dataFolder, mail.memberId, built.message as Buffer);
  if (roster.info.demo) await showInDemoOutbox(roster, mail);
}
