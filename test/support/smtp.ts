import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

export interface ReceivedMail {
  recipients: string[];
  subject: string;
  text: string;
  code: string;
}

/** A real SMTP server on loopback. */
export async function startSmtp() {
  const mails: ReceivedMail[] = [];
  const refusals: (number | string)[] = [];
  let gate = Promise.resolve();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onConnect: (_, accept) => void gate.then(() => accept()),
    onRcptTo(_, __, accept) {
      const [, status, words = 'Not now'] = /^(\d+)(?: (.+))?/.exec(String(refusals.shift())) ?? [];
      accept(status ? Object.assign(new Error(words), { responseCode: Number(status) }) : undefined);
    },
    async onData(stream, session, accept) {
      const { subject = '', text = '' } = await simpleParser(stream);
      const recipients = session.envelope.rcptTo.map(({ address }) => address);
      mails.push({ recipients, subject, text, code: /\d{6}/.exec(text)?.[0] ?? '' });
      accept();
    },
  });
  const socket = server.listen(0, '127.0.0.1');
  await once(socket, 'listening');
  return {
    url: `smtp://127.0.0.1:${(socket.address() as AddressInfo).port}`,
    mails,
    /** Answers the next recipients with these statuses or whole replies. */
    refuse: (...statuses: (number | string)[]) => void refusals.push(...statuses),
    to: (address?: string) => mails.filter(({ recipients }) => recipients.includes(address!)),
    /** Keeps clients waiting for the greeting until the returned function is called. */
    hold(): () => void {
      let release!: () => void;
      gate = new Promise((resolve) => (release = resolve));
      return release;
    },
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
