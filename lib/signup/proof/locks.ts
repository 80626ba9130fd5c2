import { digest } from '../../names/digest';
import type { MemberSignupState } from '../../contract/signup';
import type { Collection, StoredRecord } from '../../engines/engine';
import { isRunning } from '../../flow/clock';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { unlessPurged } from '../purges';
import { DAY, HOUR } from '../time';

const LOCK_FOR_AN_HOUR_EVERY = 10;
const LOCK_FOR_GOOD_AT = 30;
const FORGET_AFTER = 30 * DAY;

interface Attempts {
  wrong: number;
  lockedUntil: number;
}

const NONE: Attempts = { wrong: 0, lockedUntil: 0 };

const attemptsOf = (roster: Roster): Collection<Attempts> => roster.collection('attempts');

const countsOf = (roster: Roster): Pick<Collection<Attempts>, 'update'> =>
  unlessPurged(roster, attemptsOf(roster), { quietly: true });

function lockOf({ wrong, lockedUntil }: Attempts): MemberSignupState['lock'] {
  if (wrong >= LOCK_FOR_GOOD_AT) return {};
  return isRunning(lockedUntil, HOUR) ? { until: new Date(lockedUntil).toISOString() } : undefined;
}

function recordOf(memberId: string, value: Attempts): Omit<StoredRecord<Attempts>, 'id'> {
  const at = Date.now();
  const expiresAt = value.wrong >= LOCK_FOR_GOOD_AT ? undefined : at + FORGET_AFTER;
  return { value, at, expiresAt, tags: [memberTag(memberId)] };
}

/** Counts a proof as wrong before it is judged, and says whether it may be judged at all. */
export async function countAttempt(roster: Roster, memberId: string): Promise<boolean> {
  let wasOpen = false;
  const counted = await countsOf(roster).update(digest(memberId), (record) => {
    const before = record?.value ?? NONE;
    wasOpen = !lockOf(before);
    const wrong = before.wrong + 1;
    const lockedUntil = wrong % LOCK_FOR_AN_HOUR_EVERY === 0 ? Date.now() + HOUR : before.lockedUntil;
    return recordOf(memberId, { wrong, lockedUntil });
  });
  return wasOpen && counted !== undefined;
}

/** The same write as `countAttempt`, for someone who is not on the roster. */
export async function countDecoyAttempt(roster: Roster, decoy: string): Promise<void> {
  const at = Date.now();
  await countsOf(roster).update(`decoy-${decoy}`, () => ({ value: NONE, at, expiresAt: at + HOUR }));
}

/** Takes back one count: the proof turned out to be a namesake's own. */
export async function uncountAttempt(roster: Roster, memberId: string): Promise<void> {
  await attemptsOf(roster).update(digest(memberId), (record) => {
    if (!record) return undefined;
    const { wrong, lockedUntil } = record.value;
    if (wrong <= 1) return null;
    const hadLocked = wrong % LOCK_FOR_AN_HOUR_EVERY === 0;
    return recordOf(memberId, { wrong: wrong - 1, lockedUntil: hadLocked ? 0 : lockedUntil });
  });
}

export async function clearAttempts(roster: Roster, memberId: string): Promise<void> {
  await attemptsOf(roster).remove([digest(memberId)]);
}

export async function lockState(roster: Roster, memberId: string): Promise<Omit<MemberSignupState, 'signup'>> {
  const attempts = (await attemptsOf(roster).get(digest(memberId)))?.value ?? NONE;
  return { wrongProofs: attempts.wrong, lock: lockOf(attempts) };
}
