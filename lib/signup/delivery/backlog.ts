// What waits for delivery. Servers note their destinations in the store, because the command and a console that runs
// beside a host app cannot know them otherwise.
import { DESTINATIONS, type DeliveryBacklog, type Destination } from '../../contract/signup';
import type { Collection } from '../../engines/engine';
import type { Roster } from '../../store/roster';
import { eventOf } from '../enrolment/history';
import {
  areFullyTagged,
  isFiledWithin,
  isWaiting,
  progressOf,
  signupsOf,
  undeliveredTags,
  undeliveredTagsWithin,
} from '../enrolment/signups';
import { tenantsSeenBy } from '../enrolment/tenants';
import { eachRecord } from '../records';
import { DAY, HOUR, isoTime } from '../time';

/** A destination that no server has had for this long was taken away. */
const FORGET_AFTER = 7 * DAY;
/** The oldest are tried first, so they tell the times and the error of a backlog of any size. */
const MOST_READ = 200;

const notesOf = ({ engine }: Roster): Collection<{ retriedAt: number }> => engine.records.collection('destinations');

/** Notes that a server delivers there, and resolves to when someone last asked for a retry. */
export async function noteDestination(roster: Roster, destination: Destination): Promise<number> {
  const at = Date.now();
  const note = await notesOf(roster).update(destination, (record) =>
    record && record.at > at - HOUR
      ? undefined
      : { value: record?.value ?? { retriedAt: 0 }, at, expiresAt: at + FORGET_AFTER },
  );
  return note!.value.retriedAt;
}

/** Ends every pause, on whichever instance delivers. */
export async function askForRetry(roster: Roster): Promise<void> {
  const value = { retriedAt: Date.now() };
  for (const destination of DESTINATIONS) {
    await notesOf(roster).update(destination, (record) => record && { ...record, value });
  }
}

/** Limited to the roster's tenants. */
export async function signupBacklog(roster: Roster): Promise<DeliveryBacklog> {
  const notes = await Promise.all(DESTINATIONS.map((destination) => notesOf(roster).get(destination)));
  const destinations = DESTINATIONS.filter((_, index) => notes[index]);
  const backlog: DeliveryBacklog = { destinations, undelivered: 0 };
  if (destinations.length === 0) return backlog;

  const { tenants } = roster;
  const own = tenants && (await areFullyTagged(roster)) ? tenantsSeenBy(tenants) : undefined;
  const anyTag = own ? undeliveredTagsWithin(destinations, own) : undeliveredTags(destinations);
  const earlier = (time: string, other = time): string => (time < other ? time : other);
  for await (const record of eachRecord(signupsOf(roster), { anyTag, oldestFirst: true })) {
    if (!isFiledWithin(roster, record)) continue;
    const { signup } = record.value;
    for (const destination of destinations.filter((one) => isWaiting(record.value, one))) {
      const { taken, attempts = 0, dueAt = 0, lastError } = progressOf(record.value)[destination];
      backlog.oldestAt = earlier(eventOf(signup, taken).event.timestamp, backlog.oldestAt);
      backlog.nextTryAt = earlier(isoTime(Math.max(dueAt, Date.now())), backlog.nextTryAt);
      if (lastError && isoTime(lastError.at) > (backlog.lastError?.at ?? '')) {
        backlog.lastError = { ...lastError, at: isoTime(lastError.at), id: signup.id, destination, attempt: attempts };
      }
    }
    if (++backlog.undelivered === MOST_READ && (own || !tenants)) {
      return { ...backlog, undelivered: await signupsOf(roster).count({ anyTag }) };
    }
  }
  return backlog;
}
