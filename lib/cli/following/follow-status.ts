import { formatCount } from '../../roster/refusal';
import { Address } from '../../sources/address';
import { followStatus, readFollowRecord, type Backlog, type FollowStatus } from '../../sources/follow-state';
import type { Store } from '../../store/store';
import { duration, say } from '../terminal';

const ASK_MS = 3000;
const STATES = {
  starting: 'starting',
  loading: 'loading the table',
  following: 'running',
  retrying: 'trying again',
  held: 'HOLDING',
  stopped: 'NOT RUNNING',
};

export interface SourceStatus extends FollowStatus {
  /** The figures are the source's own of this moment, and not those of the follower's last report. */
  sourceAnswered: boolean;
  slotIsLost?: boolean;
}

async function askSource(
  { address, slot, queue }: FollowStatus,
  sourceUrl?: string,
): Promise<(Backlog & { slotIsLost?: boolean }) | undefined> {
  const source = new Address(address).orSame(sourceUrl);
  if (slot) {
    const { backlogOf, withDatabase } = await import('../../sources/postgres/slot');
    const backlog = await withDatabase(source, (database) => backlogOf(database, slot), AbortSignal.timeout(ASK_MS));
    return backlog ?? { lagBytes: undefined, keptBytes: undefined, slotIsLost: true };
  }
  // A broker logs each sign-in that lacks its password as a failure.
  if (!queue || (source.url.username && !source.url.password)) return undefined;
  return (await import('../../sources/queue/broker')).askAboutQueue(source, queue);
}

/** A follower that is not running reports nothing, and that is when the lag grows. So the source is asked too. */
export async function sourceStatus({ engine }: Store, sourceUrl?: string): Promise<SourceStatus | undefined> {
  const status = await followStatus(engine);
  const now = status && (await askSource(status, sourceUrl).catch(() => undefined));
  return status && { ...status, ...now, sourceAnswered: now !== undefined };
}

function sizeOf(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['bytes', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

export function sourceRows(status: SourceStatus): string[][] {
  const { state, table, queue, slot, lagSeconds, lagBytes, keptBytes, waiting, setAside, lastError = '' } = status;
  const isStopped = state === 'stopped';
  const isKnown = status.sourceAnswered || state === 'following';
  const lag = [
    `${lagSeconds > 0 ? duration(lagSeconds) : '0 s'}${state === 'following' ? '' : ' since it was last in step'}`,
    isKnown && lagBytes !== undefined && `${sizeOf(lagBytes)} of the server's log`,
    isKnown && waiting !== undefined && `${formatCount(waiting)} waiting on the queue`,
  ].filter(Boolean);
  const isGivenUp = status.hold && keptBytes === undefined;
  const kept = isKnown && keptBytes !== undefined ? sizeOf(keptBytes) : 'all';
  const ofSlot = status.slotIsLost
    ? `${slot} is gone or lost, so the table will be loaded again`
    : `${slot} keeps ${kept} of the server's log${isStopped ? ', and fills its disk until you run "rollcall follow" or "rollcall unfollow"' : ''}`;
  return [
    ['Following', `${queue ? `the queue ${queue}` : table} at ${new Address(status.address).name}: ${STATES[state]}`],
    ['  Holds for', status.hold?.message ?? ''],
    ['  Warning', status.warning ?? ''],
    ['  Lag', `${lag.join(', ')}${isKnown ? '' : '. To ask the source for more, set ROLLCALL_SOURCE_URL'}`],
    ['  Slot', slot && !isGivenUp ? ofSlot : ''],
    ['  Set aside', setAside ? `${formatCount(setAside)} in the queue ${queue}.set-aside` : ''],
    ['  Last error', lastError === status.hold?.message ? '' : lastError],
  ];
}

/** After a command whose work a follower of a table will undo. */
export async function warnIfFollowing({ engine }: Store, undoing: string): Promise<void> {
  const record = await readFollowRecord(engine);
  if (record?.slot) say(`Warning: this store follows the table ${record.table}. ${undoing}`);
}

export const RELOADS =
  'Its follower undoes this by loading the table again, unless you stop it and run "rollcall unfollow".';
export const COMES_BACK =
  'Whoever is still in the table comes back when their row changes or the table is loaded again.';
