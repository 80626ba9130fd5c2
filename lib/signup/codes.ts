import { randomInt } from 'node:crypto';
import { isSameSecret } from '../agents/secrets';
import { digest } from '../names/digest';
import type { CodeRequest, SignupOptions } from '../contract/signup';
import type { Roster } from '../store/roster';
import { memberTag } from '../store/terms';
import { lockState } from './locks';
import type { Mail } from './mailer';
import { claim } from './records';
import { DAY, HOUR, MINUTE } from './time';
import { attachCode, membersOf, type TokenState } from './tokens';

const CODE_LIFE = 10 * MINUTE;
const MAILS_AN_HOUR = 5;
const MAILS_A_DAY = 10;
const ADDRESS = /[^\s<>()[\],;:"@]+@[^\s<>()[\],;:"@]+/;

type Wording = Required<SignupOptions>['codeMail'];

// The mail names nobody: an address on a roster can be out of date.
const builtInWording: Wording = ({ code, language }) => {
  switch (language.toLowerCase().split('-')[0]) {
    case 'es':
      return {
        subject: 'Su código de inscripción',
        text: `Su código es ${code}.\n\nSirve una sola vez, durante diez minutos. No se lo dé a nadie.\nSi no lo ha pedido, ignore este mensaje.\n`,
      };
    case 'zh':
      return {
        subject: '您的注册验证码',
        text: `您的验证码是 ${code}。\n\n验证码十分钟内有效，仅可使用一次，请勿告诉他人。\n如果这不是您本人的操作，请忽略此邮件。\n`,
      };
    default:
      return {
        subject: 'Your signup code',
        text: `Your code is ${code}.\n\nIt works once, for ten minutes. Do not give it to anyone.\nIf you did not ask for it, you can ignore this message.\n`,
      };
  }
};

// Salted with the token, which is not stored: a million codes are otherwise quick to try against a hash.
const hashOf = (token: string, code: string): string => digest(`${token} ${code}`);

export function isRightCode(token: string, { code }: TokenState, typed: string): boolean {
  if (!code || code.expiresAt <= Date.now()) return false;
  return isSameSecret(hashOf(token, typed.normalize('NFKC').replace(/[\s-]/g, '')), code.hash);
}

async function spendMail(roster: Roster, memberId: string): Promise<boolean> {
  const now = Date.now();
  const spent = await claim(roster.collection<{ sentAt: number[] }>('mails'), digest(memberId), (record) => {
    const today = record?.value.sentAt.filter((time) => time > now - DAY) ?? [];
    const thisHour = today.filter((time) => time > now - HOUR);
    if (today.length >= MAILS_A_DAY || thisHour.length >= MAILS_AN_HOUR) return undefined;
    return { value: { sentAt: [...today, now] }, at: now, expiresAt: now + DAY, tags: [memberTag(memberId)] };
  });
  return Boolean(spent);
}

/** Gives the token a new code and returns the mail that carries it, unless no mail may go. */
export async function prepareCodeMail(
  roster: Roster,
  { token, language = 'en' }: CodeRequest,
  state: TokenState,
  wording: Wording = builtInWording,
): Promise<Mail | undefined> {
  if (!state.mayMailCode) return undefined;
  const [member] = await membersOf(roster, state);
  const to = member?.email?.match(ADDRESS)?.[0];
  if (!member || !to || (await lockState(roster, member.id)).lock) return undefined;
  if (!(await spendMail(roster, member.id))) return undefined;

  const code = String(randomInt(1_000_000)).padStart(6, '0');
  const { subject, text } = wording({ code, language });
  const attached = await attachCode(roster, token, { hash: hashOf(token, code), expiresAt: Date.now() + CODE_LIFE });
  return attached ? { memberId: member.id, to, subject, text } : undefined;
}
