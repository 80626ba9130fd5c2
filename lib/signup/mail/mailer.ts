import { createTransport } from 'nodemailer';
import type { MailText } from '../../contract/signup';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { purgedSince } from '../purges';
import { SECOND } from '../time';
import { removeMailTo, showInDemoOutbox, writeToOutbox } from './outbox';

export interface MailSettings {
  /** Without it, mail goes to the outbox in `dataFolder`. */
  smtpUrl?: string;
  from?: string;
  dataFolder: string;
}

export interface Mail extends MailText {
  memberId: string;
  to: string;
}

const SMTP_TIMEOUTS = { connectionTimeout: 10 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };

/** The first address in a text, so that nothing else in a roster's cell can become a recipient or a header. */
export const addressIn = (text?: string): string | undefined =>
  text?.match(/[^\s<>()[\],;:"@]+@[^\s<>()[\],;:"@]+/)?.[0];

export async function sendMail(roster: Roster, mail: Mail, settings: MailSettings, name = 'Rollcall'): Promise<void> {
  const message = {
    from: settings.from ?? { name, address: 'no-reply@localhost' },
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
  if ((await purgedSince(roster))(memberTag(mail.memberId))) await removeMailTo(settings.dataFolder, mail.memberId);
  else if (roster.info.demo) await showInDemoOutbox(roster, mail.memberId, mail);
}

const NAMES_THE_SETUP = /relay|auth|sender|not verified|not permitted|access denied|block|blacklist|spam|policy/i;

/**
 * Whether a refusal is of this recipient or message, and so will come again. Many servers also wait until the recipient
 * is named to refuse the operator's sign-in, sender or relaying, which can be mended.
 */
function isRefusedForGood(status: number, response: string): boolean {
  // RFC 3463: a bad address, a mailbox that takes nothing, or a message's size or content.
  const enhanced = /^\d{3}[ -]5\.(\d+\.\d+)/.exec(response)?.[1];
  if (enhanced && enhanced !== '0.0' && enhanced !== '1.0') return /^(1\.([1-46]|10)|[26]\.\d+|3\.4)$/.test(enhanced);
  return [501, 550, 551, 552, 553].includes(status) && !NAMES_THE_SETUP.test(response.replace(/\S+@\S+/g, ''));
}

/** What can be told of a failure without the server's own words, which quote the address. */
export function readFailure(error: unknown): { smtpStatus?: number; message: string; isFinal: boolean } {
  const failure = Object(error) as Record<string, string> & { responseCode?: number };
  const { responseCode: smtpStatus, response = '', code, command, name } = failure;
  const isFinal = (command === 'RCPT TO' || command === 'DATA') && isRefusedForGood(smtpStatus ?? 0, response);
  return { smtpStatus, message: smtpStatus ? `SMTP ${smtpStatus}` : String(code ?? name), isFinal };
}
