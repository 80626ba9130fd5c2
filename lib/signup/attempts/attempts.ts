// Anyone can make attempts, so what stays is bounded: a few for each member, and the counts of each day.
import type { SignupAttempt, StopCause } from '../../contract/attempts';
import type { Member } from '../../contract/member';
import type { Collection, StoredRecord } from '../../engines/engine';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { unlessPurged } from '../purges';
import { DAY, HOUR, isoTime } from '../time';
import { countMoves, type Move } from './counts';

const KEPT_FOR_A_MEMBER = 10;
const LIFE = 90 * DAY;
/** One that is on nobody's record is kept only while its token can take another step. */
const LIFE_OFF_THE_RECORD = 3 * HOUR;

interface StoredAttempt extends SignupAttempt {
  memberId?: string;
  employer?: string;
}

export interface Step extends Partial<Omit<SignupAttempt, 'at'>> {
  /** The attempt's ID, which is its token's. */
  id: string;
  /** When this step began the attempt. Any other is dropped where there is no attempt, as for an agent's token. */
  beganAt?: number;
  /** The nearest member. */
  member?: Member;
}

const attemptsOf = (roster: Roster): Collection<StoredAttempt> => roster.collection('signup-attempts');

const onRecordTag = (memberId: string): string => `attempt:${memberTag(memberId)}`;

/** After these no proof can work, so they say more than whatever was tried next. */
const DEAD_ENDS: (StopCause | undefined)[] = ['noMatch', 'detailsDiffer'];
const BEFORE_PROOF: (StopCause | undefined)[] = ['codeNotSent', 'codeNotEntered', 'wrongProof', 'locked'];

function after(attempt: StoredAttempt | undefined, { id, beganAt, member, ...step }: Step): StoredAttempt | undefined {
  const nearest = member && { memberId: member.id, employer: member.employer };
  if (!attempt) return beganAt ? { at: isoTime(beganAt), proved: false, ...step, ...nearest } : undefined;
  if (attempt.sent || beganAt || attempt.cause === 'alreadySignedUp') return attempt;
  if (step.sent) return { ...attempt, sent: step.sent, cause: step.sent === 'verified' ? undefined : attempt.cause };
  const isOutOfTurn = !step.proved && attempt.proved === BEFORE_PROOF.includes(step.cause);
  return isOutOfTurn || DEAD_ENDS.includes(attempt.cause) ? attempt : { ...attempt, ...step, ...nearest };
}

function recordOf(value: StoredAttempt, isOnRecord: boolean): Omit<StoredRecord<StoredAttempt>, 'id'> {
  const { memberId } = value;
  const at = Date.parse(value.at);
  const tags = memberId === undefined ? [] : [memberTag(memberId)];
  if (memberId === undefined || !isOnRecord) return { value, at, tags, expiresAt: Date.now() + LIFE_OFF_THE_RECORD };
  return { value, at, tags: [...tags, onRecordTag(memberId)], expiresAt: at + LIFE };
}

async function takeSteps(roster: Roster, id: string, steps: Step[]): Promise<Move[]> {
  let moves: Move[] = [];
  await unlessPurged(roster, attemptsOf(roster), { quietly: true }).update(id, (record) => {
    const [from, to] = [record?.value, steps.reduce(after, record?.value)];
    moves = to && to !== from ? [{ from, to }] : [];
    return moves[0] && recordOf(to!, true);
  });
  return moves;
}

async function keepOnlyLatest(roster: Roster, memberId: string): Promise<void> {
  const attempts = attemptsOf(roster);
  const { records } = await attempts.list({ anyTag: [onRecordTag(memberId)], limit: 1000 });
  const earlier = records.slice(KEPT_FOR_A_MEMBER);
  for (const { id } of earlier) await attempts.update(id, (record) => record && recordOf(record.value, false));
}

/** The steps of one attempt must be in their order. */
export async function recordSteps(roster: Roster, steps: Step[]): Promise<void> {
  const byAttempt = new Map<string, Step[]>();
  for (const step of steps) byAttempt.set(step.id, [...(byAttempt.get(step.id) ?? []), step]);
  const moves = await Promise.all([...byAttempt].map(([id, own]) => takeSteps(roster, id, own)));
  await countMoves(roster, moves.flat());
  for (const memberId of new Set(steps.flatMap(({ member }) => member?.id ?? []))) {
    await keepOnlyLatest(roster, memberId);
  }
}

/** Newest first. */
export async function attemptsBy(roster: Roster, memberId: string): Promise<SignupAttempt[]> {
  const { records } = await attemptsOf(roster).list({ anyTag: [onRecordTag(memberId)], limit: KEPT_FOR_A_MEMBER });
  return records.map(({ value: { memberId, employer, ...attempt } }) => attempt);
}
