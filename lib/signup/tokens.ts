import { newSecret } from '../agents/secrets';
import { digest } from '../names/digest';
import { RollcallError } from '../contract/errors';
import type { Member } from '../contract/member';
import type { Signup, SignupValues } from '../contract/signup';
import type { Collection, StoredRecord } from '../engines/engine';
import { fold } from '../names/fold';
import type { Roster } from '../store/roster';
import { memberTag } from '../store/terms';
import { claim } from './records';
import { HOUR, MINUTE } from './time';

const TRIES = 3;
const LIFE_BEFORE_PROOF = 30 * MINUTE;
const LIFE_AFTER_PROOF = 2 * HOUR;

/** What a proof has opened. */
export interface Grant extends Pick<Signup, 'proof' | 'agent'> {
  memberId: string;
  tenant?: string;
  prefill: SignupValues;
}

export interface TokenState {
  /** The best match, or all that tie for it. None for a stranger. */
  candidates: { id: string; fingerprint: string }[];
  /** Where a stranger's wrong proofs are counted, so that they cost the same work as a member's. */
  decoy: string;
  mayMailCode: boolean;
  tries: number;
  code?: { hash: string; expiresAt: number };
  grant?: Grant;
}

// Only the hash of a token is stored, so a copy of the store opens nothing.
const tokensOf = (roster: Roster): Collection<TokenState> => roster.collection('tokens');

const fingerprintOf = (member: Member): string =>
  digest([fold(member.firstName), fold(member.lastName), member.suffix, member.birthDate].join());

/** One answer for every cause, so that it tells nothing. */
export function notProved(): RollcallError {
  return new RollcallError('unauthorized', 'That could not be confirmed. Check it, start again, or go on without it.');
}

async function issue(roster: Roster, value: TokenState, memberIds: string[], life: number): Promise<string> {
  const token = newSecret();
  const at = Date.now();
  await tokensOf(roster).put([{ id: digest(token), value, at, expiresAt: at + life, tags: memberIds.map(memberTag) }]);
  return token;
}

export function issueToken(
  roster: Roster,
  members: Member[],
  state: Pick<TokenState, 'decoy' | 'mayMailCode'>,
): Promise<string> {
  const candidates = members.map((member) => ({ id: member.id, fingerprint: fingerprintOf(member) }));
  const ids = members.map(({ id }) => id);
  return issue(roster, { ...state, candidates, tries: 0 }, ids, LIFE_BEFORE_PROOF);
}

/** A token that needs no proof, and takes none. */
export function issueGrantedToken(roster: Roster, grant: Grant): Promise<string> {
  const state = { candidates: [], decoy: '', mayMailCode: false, tries: TRIES, grant };
  return issue(roster, state, [grant.memberId], LIFE_AFTER_PROOF);
}

export async function readToken(roster: Roster, token: string): Promise<TokenState | undefined> {
  return (await tokensOf(roster).get(digest(token)))?.value;
}

export const hasTriesLeft = (state: TokenState): boolean => state.tries < TRIES;

/** The token's members. One whose ID an import has since given to someone else is left out. */
export async function membersOf(roster: Roster, { candidates }: TokenState): Promise<Member[]> {
  const members = await roster.get(candidates.map(({ id }) => id));
  return members.filter((member) =>
    candidates.some(({ id, fingerprint }) => id === member.id && fingerprint === fingerprintOf(member)),
  );
}

type TokenChange = (state: TokenState) => Partial<TokenState> | undefined;

function changeToken(
  roster: Roster,
  token: string,
  change: TokenChange,
  expiry: (current: number) => number = (current) => current,
): Promise<StoredRecord<TokenState> | undefined> {
  return claim(tokensOf(roster), digest(token), (record) => {
    const changed = record && change(record.value);
    return changed && { ...record, value: { ...record.value, ...changed }, expiresAt: expiry(record.expiresAt!) };
  });
}

/** Counts a try before it is judged, so that parallel guesses cannot outrun the count. */
export async function spendTry(roster: Roster, token: string): Promise<TokenState | undefined> {
  const spend: TokenChange = (state) => (hasTriesLeft(state) ? { tries: state.tries + 1 } : undefined);
  return (await changeToken(roster, token, spend))?.value;
}

/** Replaces the token's code, and keeps the token alive for as long as the code is. */
export async function attachCode(roster: Roster, token: string, code: Required<TokenState>['code']): Promise<boolean> {
  const attach: TokenChange = (state) => (hasTriesLeft(state) ? { code } : undefined);
  return Boolean(await changeToken(roster, token, attach, (current) => Math.max(current, code.expiresAt)));
}

/** Gives back the try and uses up the code. Fails if another request has used that code, or proved someone else. */
export async function grantToken(roster: Roster, token: string, grant: Grant, judged: TokenState): Promise<boolean> {
  const open: TokenChange = (state) => {
    if (grant.proof === 'code' && state.code?.hash !== judged.code?.hash) return undefined;
    if (state.grant && state.grant.memberId !== grant.memberId) return undefined;
    return { grant, code: undefined, tries: state.tries - 1 };
  };
  return Boolean(await changeToken(roster, token, open, () => Date.now() + LIFE_AFTER_PROOF));
}
