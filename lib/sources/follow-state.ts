// What a store knows about the source that it follows. A backup leaves it out: a position belongs to one stored copy.
import type { Collection, Engine } from '../engines/engine';
import type { Drift } from '../roster/load/change-watch';
import type { Guard } from '../roster/load/guards';
import type { ColumnRoles } from '../roster/load/lost-roles';
import { FOLLOWING } from '../store/contents';
import { Lock } from '../store/leases/lock';
import type { Layout } from './changed-rows';

const [RECORD, RESUMED] = ['source', 'resumed'];

/** The load of a table that the roster came from, and how far its changes have been applied. */
export interface Loaded {
  generation: string;
  /** Of the table's definition and of the options that it was read with. */
  fingerprint: string;
  layout: Layout;
  position: string;
}

/** How far a follower is behind its source. */
export interface Backlog {
  /** PostgreSQL's log that the slot has not confirmed. */
  lagBytes?: number;
  /** PostgreSQL's log that the slot keeps from being deleted. */
  keptBytes?: number;
  /** Messages on the queue. */
  waiting?: number;
  /** Messages on the queue of those that could not be read. */
  setAside?: number;
}

/** Why the roster is kept as it was. */
export interface Hold {
  /** A guard, or `refused` where the source cannot be followed as it is. Unlike the message, anyone may be told. */
  reason: Guard | 'refused';
  message: string;
  mayResume: boolean;
  since: number;
}

export interface FollowRecord extends Backlog {
  /** Without its password. */
  address: string;
  table?: string;
  queue?: string;
  /** It is named here before it is made, so that none is forgotten. */
  slot?: string;
  loaded?: Loaded;
  hasEverLoaded?: boolean;
  /** Why the table must be loaded again. */
  reasonToLoad?: string;
  /** As the last load or row that reached the roster had them. */
  columns?: ColumnRoles;
  /** The row-level security that the last load was allowed to read under. */
  policies?: string | null;
  drift?: Drift;
  /** It stays through restarts and new tries, until a follower is following again. */
  hold?: Hold;
  /** A risk to the source that its owner should know of. */
  warning?: string;
  state: 'starting' | 'loading' | 'following' | 'retrying' | 'held';
  lastError?: string;
  /** Whatever the source had at this time is on the roster. */
  inStepAt: number;
  reportedAt: number;
}

export interface FollowStatus
  extends Backlog, Pick<FollowRecord, 'address' | 'table' | 'queue' | 'slot' | 'lastError' | 'warning'> {
  state: FollowRecord['state'] | 'stopped';
  hold?: Omit<Hold, 'since'> & { since: string };
  lagSeconds: number;
  reportedAt: string;
}

/** A follower that is in step says so at least this often. */
export const REPORT_EVERY_MS = 5000;

const recordsOf = <T = FollowRecord>(engine: Engine): Collection<T> => engine.records.collection(FOLLOWING);

/** Whether a follower ever got as far as loading the table or reading the queue. */
export const hasFollowed = ({ hasEverLoaded, waiting }: FollowRecord): boolean =>
  hasEverLoaded ?? waiting !== undefined;

export const followLock = ({ records }: Engine): Lock =>
  new Lock(records, 'follow', 'A follower is running on this store. Stop it first.');

export const readFollowRecord = async (engine: Engine): Promise<FollowRecord | undefined> =>
  (await recordsOf(engine).get(RECORD))?.value;

/** The caller holds the follow lock. */
export const writeFollowRecord = (engine: Engine, value: FollowRecord): Promise<void> =>
  recordsOf(engine).put([{ id: RECORD, value, at: Date.now() }]);

export const forgetSource = (engine: Engine): Promise<void> => recordsOf(engine).remove([RECORD, RESUMED]);

/** It is a record of its own, since the follower writes the other. It counts for this one hold, and for no later one. */
export const resume = (engine: Engine, { since }: Hold): Promise<void> =>
  recordsOf<{ since: number }>(engine).put([{ id: RESUMED, value: { since }, at: Date.now() }]);

export const isResumed = async (engine: Engine, { since }: Hold): Promise<boolean> =>
  (await recordsOf<{ since: number }>(engine).get(RESUMED))?.value.since === since;

/** As the follower last reported it. Nothing where the store follows no source. */
export async function followStatus(engine: Engine): Promise<FollowStatus | undefined> {
  const record = await readFollowRecord(engine);
  if (!record) return undefined;
  const { loaded, hasEverLoaded, reasonToLoad, columns, policies, drift, hold, inStepAt, reportedAt, ...shown } =
    record;
  const isRunning = await followLock(engine).isHeld();
  const state = isRunning ? (hold ? 'held' : record.state) : 'stopped';
  const isFresh = state === 'following' && Date.now() - reportedAt < 2 * REPORT_EVERY_MS;
  const lagSeconds = Math.max(0, Math.round(((isFresh ? reportedAt : Date.now()) - inStepAt) / 1000));
  const held = hold && {
    lastError: shown.lastError ?? hold.message,
    hold: { ...hold, since: new Date(hold.since).toISOString() },
  };
  return { ...shown, ...held, state, lagSeconds, reportedAt: new Date(reportedAt).toISOString() };
}
