// A letter says what to mail. It is worded only as it goes, so that no code and no address waits in the store.
import type { Roster } from '../../store/roster';
import { eventOf } from '../enrolment/history';
import { personIn, signupsOf } from '../enrolment/signups';
import { issueCode } from '../proof/codes';
import { lockState } from '../proof/locks';
import { membersOf, readToken } from '../proof/tokens';
import type { Rules } from '../rules';
import { spendAllowance } from './allowance';
import { addressIn, type Mail } from './mailer';
import { codeText, confirmationText } from './wording';

interface CodeLetter {
  kind: 'code';
  tokenId: string;
  salt: string;
  askedAt: number;
  language: string;
}

interface ConfirmationLetter {
  kind: 'confirmation';
  /** The signup's key, and the number of its event. */
  key: string;
  event: number;
  language: string;
}

export type Letter = CodeLetter | ConfirmationLetter;

type Send = (mail: Mail) => Promise<void>;

async function sendCode(roster: Roster, rules: Rules, letter: CodeLetter, attempt: number, send: Send): Promise<void> {
  const state = await readToken(roster, letter.tokenId);
  const isRetry = attempt > 1;
  // Someone who tired of waiting and gave another proof needs no code.
  if (!state?.mayMailCode || (isRetry && state.grant)) return;
  const [member] = await membersOf(roster, state.candidates, rules.nicknames);
  const to = addressIn(member?.email);
  if (!member || !to || (await lockState(roster, member.id)).lock) return;
  const refund = await spendAllowance(roster, member.id, { askedAt: letter.askedAt, isRetry });
  if (!refund) return;
  try {
    const code = await issueCode(roster, letter.tokenId, letter.salt);
    if (code) await send({ ...codeText(rules, code, letter.language), memberId: member.id, to });
  } catch (error) {
    await refund();
    throw error;
  }
}

async function sendConfirmation(roster: Roster, rules: Rules, letter: ConfirmationLetter, send: Send): Promise<void> {
  const stored = (await signupsOf(roster).get(letter.key))?.value;
  const memberId = stored?.signup.memberId;
  if (!stored || memberId === undefined) return;
  const { signup } = eventOf(stored.signup, letter.event);
  const [member] = await membersOf(roster, [{ id: memberId, person: personIn(stored) }], rules.nicknames);
  const to = addressIn(signup.values.email ?? member?.email);
  if (to) await send({ ...confirmationText(rules, signup, letter.language), memberId, to });
}

/** Sends nothing where no mail may go. */
export function sendLetter(roster: Roster, rules: Rules, letter: Letter, attempt: number, send: Send): Promise<void> {
  return letter.kind === 'code'
    ? sendCode(roster, rules, letter, attempt, send)
    : sendConfirmation(roster, rules, letter, send);
}
