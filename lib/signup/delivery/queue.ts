// Each destination takes a signup's events in order and at its own pace, so one that is down holds up no other.
import type { Destination } from '../../contract/signup';
import { pauseAfter } from '../../flow/backoff';
import { isAhead, isRunning } from '../../flow/clock';
import type { Roster } from '../../store/roster';
import { eventOf } from '../enrolment/history';
import {
  changeSignup,
  isWaiting,
  progressOf,
  signupRecord,
  signupsOf,
  undeliveredTags,
  type Progress,
  type StoredSignup,
} from '../enrolment/signups';
import { claim, pagesOf } from '../records';
import { HOUR, SECOND } from '../time';
import { describeFailure, sendPatiently, type Courier } from './destinations';

const MOST_PASSED_OVER = 5000;

export interface DeliveryFailure {
  error: unknown;
  /** The reference number. */
  signup: string;
  attempt: number;
  reason: string;
}

/** After this, the others take over from an instance that has died. */
const holdOf = ({ patience }: Courier): number => 2 * patience;

/** Whatever failed before `retriedAt` need not wait out its pause. */
function isDue(stored: StoredSignup, courier: Courier, retriedAt: number): boolean {
  const { destination } = courier;
  const { dueAt = 0, heldUntil = 0, lastError } = progressOf(stored)[destination];
  if (!isWaiting(stored, destination) || isRunning(heldUntil, holdOf(courier))) return false;
  const failedAt = lastError?.at ?? 0;
  return !isRunning(dueAt, dueAt - failedAt) || (failedAt < retriedAt && !isAhead(retriedAt));
}

const withProgress = (stored: StoredSignup, destination: Destination, progress: Progress): StoredSignup => ({
  ...stored,
  progress: { ...progressOf(stored), [destination]: progress },
});

/** Hands over what is due of one signup and that no other instance has, up to the first failure. */
export async function deliver(
  roster: Roster,
  key: string,
  courier: Courier,
  retriedAt = 0,
): Promise<DeliveryFailure | undefined> {
  const { destination } = courier;
  for (;;) {
    const claimed = await claim(signupsOf(roster), key, (record) => {
      if (!record || !isDue(record.value, courier, retriedAt)) return undefined;
      const { attempts = 0, ...rest } = progressOf(record.value)[destination];
      const heldUntil = Date.now() + holdOf(courier);
      return signupRecord(withProgress(record.value, destination, { ...rest, attempts: attempts + 1, heldUntil }));
    });
    if (!claimed) return undefined;
    const { taken, attempts = 1, heldUntil } = progressOf(claimed.value)[destination];
    const settle = (progress: Progress): Promise<unknown> =>
      changeSignup(roster, key, (stored) =>
        progressOf(stored)[destination].heldUntil === heldUntil
          ? withProgress(stored, destination, progress)
          : undefined,
      );

    const { event, signup } = eventOf(claimed.value.signup, taken);
    try {
      await sendPatiently(courier, signup, event);
    } catch (error) {
      const lastError = { at: Date.now(), message: describeFailure(destination, error) };
      await settle({ taken, attempts, dueAt: lastError.at + pauseAfter(attempts, 5 * SECOND, HOUR), lastError });
      return { error, signup: signup.id, attempt: attempts, reason: lastError.message };
    }
    await settle({ taken: taken + 1 });
  }
}

/** Where in a long backlog the next sweep goes on. */
export interface Bookmark {
  after?: string;
  retriedAt?: number;
}

/** Oldest first. It stops once it has passed over many that are not due, so a sweep's cost has a limit. */
export async function* dueSignups(
  roster: Roster,
  courier: Courier,
  retriedAt: number,
  bookmark: Bookmark,
): AsyncGenerator<string> {
  if (bookmark.retriedAt !== retriedAt) Object.assign(bookmark, { after: undefined, retriedAt });
  const query = { anyTag: undeliveredTags([courier.destination]), oldestFirst: true, after: bookmark.after };
  let passedOver = 0;
  for await (const { records, next } of pagesOf(signupsOf(roster), query)) {
    const due = records.filter(({ value }) => isDue(value, courier, retriedAt));
    yield* due.map(({ id }) => id);
    bookmark.after = next;
    if ((passedOver += records.length - due.length) >= MOST_PASSED_OVER) return;
  }
}
