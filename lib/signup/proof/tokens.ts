import { newSecret } from '../../agents/secrets';
import { sessionsIn } from '../../agents/sessions';
import { digest } from '../../names/digest';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { Eligibility, Signup, SignupDependant, SignupValues } from '../../contract/signup';
import type { Collection, StoredRecord } from '../../engines/engine';
import { identityOf, isSamePerson, type Identity } from '../../match/same-person';
import { fold } from '../../names/fold';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { unlessPurged } from '../purges';
import { claim } from '../records';
import { HOUR, MINUTE } from '../time';

const TRIES = 3;
const LIFE_BEFORE_PROOF = 30 * MINUTE;
const LIFE_AFTER_PROOF = 2 * HOUR;

/** What a proof has opened. */
export interface Grant extends Pick<Signup, 'proof' | 'agent' | 'agentName'> {
  memberId: string;
  /** The sign-in of the agent who vouched, with which it ends. */
  session?: string;
  /** Format 1 lacks it, and there the prefill tells. */
  person?: Identity;
  prefill: SignupValues;
  /** All that the roster has. Absent for someone who may name none. */
  dependants?: SignupDependant[];
  /** A form that was opened in a period can still be sent just after it closes. */
  period?: string;
  override?: Eligibility['override'];
}

/** Format 1 has a fingerprint of the name and birth date in place of the person. */
type Candidate = { id: string } & ({ person: Identity } | { fingerprint: string });

export interface TokenState {
  /** Everyone whose record a proof may open. None for a stranger. */
  candidates: Candidate[];
  /** Where a stranger's wrong proofs are counted, so that they cost the same work as a member's. */
  decoy: string;
  mayMailCode: boolean;
  tries: number;
  /** `usedBy` names the request that it opened the token for. */
  code?: { hash: string; expiresAt: number; usedBy?: string };
  grant?: Grant;
}

/** Only this hash of a token is stored, so a copy of the store opens nothing. */
export const tokenIdOf = (token: string): string => digest(token);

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
  const record = { value, at, expiresAt: at + life, tags: memberIds.map(memberTag) };
  await unlessPurged(roster, tokensOf(roster), { quietly: !value.grant }).update(tokenIdOf(token), () => record);
  return token;
}

export function issueToken(
  roster: Roster,
  members: Member[],
  state: Pick<TokenState, 'decoy' | 'mayMailCode'>,
): Promise<string> {
  const candidates = members.map((member) => ({ id: member.id, person: identityOf(member) }));
  const ids = members.map(({ id }) => id);
  return issue(roster, { ...state, candidates, tries: 0 }, ids, LIFE_BEFORE_PROOF);
}

/** Everyone whose details a grant holds. */
export const membersIn = ({ memberId, dependants = [] }: Grant): string[] => [
  memberId,
  ...dependants.flatMap((dependant) => dependant.memberId ?? []),
];

/** A token that needs no proof, and takes none. */
export function issueGrantedToken(roster: Roster, grant: Grant): Promise<string> {
  const state = { candidates: [], decoy: '', mayMailCode: false, tries: TRIES, grant };
  return issue(roster, state, membersIn(grant), LIFE_AFTER_PROOF);
}

export async function readToken(roster: Roster, tokenId: string): Promise<TokenState | undefined> {
  return (await tokensOf(roster).get(tokenId))?.value;
}

export const hasTriesLeft = (state: TokenState): boolean => state.tries < TRIES;

/** The candidates, with their private fields. One whose ID an import has since given to someone else is left out. */
export async function membersOf(roster: Roster, candidates: Candidate[], nicknames?: Nicknames): Promise<Member[]> {
  const isStill = (member: Member, candidate: Candidate): boolean =>
    'person' in candidate
      ? isSamePerson(candidate.person, member, nicknames)
      : candidate.fingerprint === fingerprintOf(member);
  const members = await roster.withPrivate().get(candidates.map(({ id }) => id));
  return members.filter((member) => candidates.some((one) => one.id === member.id && isStill(member, one)));
}

/** What a token has opened, and its member if they are still on the roster. */
export async function provedBy(
  roster: Roster,
  token: string | undefined,
  nicknames?: Nicknames,
): Promise<{ grant?: Grant; member?: Member }> {
  const grant = token ? (await readToken(roster, tokenIdOf(token)))?.grant : undefined;
  if (!grant || (grant.session && !(await sessionsIn(roster.engine.records).get(grant.session)))) return {};
  const [member] = await membersOf(roster, [{ id: grant.memberId, person: grant.person ?? grant.prefill }], nicknames);
  return { grant, member };
}

type TokenChange = (state: TokenState) => Partial<TokenState> | undefined;
type TokenRecord = StoredRecord<TokenState>;

function changeToken(
  roster: Roster,
  tokenId: string,
  change: TokenChange,
  filing?: (record: TokenRecord) => Pick<TokenRecord, 'expiresAt' | 'tags'>,
): Promise<TokenRecord | undefined> {
  return claim(filing ? unlessPurged(roster, tokensOf(roster)) : tokensOf(roster), tokenId, (record) => {
    const changed = record && change(record.value);
    return changed && { ...record, value: { ...record.value, ...changed }, ...filing?.(record) };
  });
}

/** Counts a try before it is judged, so that parallel guesses cannot outrun the count. */
export async function spendTry(roster: Roster, tokenId: string): Promise<TokenState | undefined> {
  const spend: TokenChange = (state) => (hasTriesLeft(state) ? { tries: state.tries + 1 } : undefined);
  return (await changeToken(roster, tokenId, spend))?.value;
}

/** Undoes a try that failed for no fault of its proof, and its use of the code if it got so far. */
export async function refundTry(roster: Roster, tokenId: string, usedBy: string): Promise<void> {
  await changeToken(roster, tokenId, ({ tries, code }) =>
    code?.usedBy === usedBy ? { code: { ...code, usedBy: undefined } } : { tries: Math.max(tries - 1, 0) },
  );
}

/** Replaces the token's code, and keeps the token alive for as long as the code is. */
export async function attachCode(
  roster: Roster,
  tokenId: string,
  code: Required<TokenState>['code'],
): Promise<boolean> {
  const attach: TokenChange = (state) => (hasTriesLeft(state) ? { code } : undefined);
  const extend = ({ expiresAt = 0 }): { expiresAt: number } => ({ expiresAt: Math.max(expiresAt, code.expiresAt) });
  return Boolean(await changeToken(roster, tokenId, attach, extend));
}

/** Gives back the try and uses up the code. Fails if another request has used that code, or proved someone else. */
export async function grantToken(
  roster: Roster,
  tokenId: string,
  grant: Grant,
  judged: TokenState,
  usedBy: string,
): Promise<boolean> {
  const open: TokenChange = ({ code, tries, grant: earlier }) => {
    if (earlier && earlier.memberId !== grant.memberId) return undefined;
    const isUsable = code && code.hash === judged.code?.hash && (code.usedBy ?? usedBy) === usedBy;
    if (grant.proof === 'code' && !isUsable) return undefined;
    return { grant, code: grant.proof === 'code' ? { ...code!, usedBy } : undefined, tries: Math.max(tries - 1, 0) };
  };
  const opened = await changeToken(roster, tokenId, open, ({ tags = [] }) => ({
    expiresAt: Date.now() + LIFE_AFTER_PROOF,
    tags: [...new Set([...tags, ...membersIn(grant).map(memberTag)])],
  }));
  return Boolean(opened);
}
