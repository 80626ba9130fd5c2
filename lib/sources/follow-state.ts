// What a store knows about the source that it follows. A backup leaves it out: a position belongs to one stored copy.
import type { Collection, Engine } from '../engines/engine';
import { FOLLOWING } from '../store/contents';
import { Lock } from '../store/leases/lock';
import type { Layout } from './changed-rows';

const RECORD = 'source';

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

export interface FollowRecord extends Backlog {
  /** Without its password. */
  address: string;
  table?: string;
  queue?: string;
  /** It is named here before it is made, so that none is forgotten. */
  slot?: string;
  loaded?: Loaded;
  hasEverLoaded?: boolean;
  state: 'starting' | 'loading' | 'following' | 'retrying';
  lastError?: string;
  /** Whatever the source had at this time is on the roster. */
  inStepAt: number;
  reportedAt: number;
}

export interface FollowStatus
  extends Backlog, Pick<FollowRecord, 'address' | 'table' | 'queue' | 'slot' | 'lastError'> {
  state: FollowRecord['state'] | 'stopped';
  lagSeconds: number;
  reportedAt: string;
}

/** A follower that is in step says so at least this often. */
export const REPORT_EVERY_MS = 5000;

const recordsOf = (engine: Engine): Collection<FollowRecord> => engine.records.collection(FOLLOWING);

export const followLock = ({ records }: Engine): Lock =>
  new Lock(records, 'follow', 'A follower is running on this store. Stop it first.');

export const readFollowRecord = async (engine: Engine): Promise<FollowRecord | undefined> =>
  (await recordsOf(engine).get(RECORD))?.value;

/** The caller holds the follow lock. */
export const writeFollowRecord = (engine: Engine, value: FollowRecord): Promise<void> =>
  recordsOf(engine).put([{ id: RECORD, value, at: Date.now() }]);

export const forgetSource = (engine: Engine): Promise<void> => recordsOf(engine).remove([RECORD]);

/** As the follower last reported it. Nothing where the store follows no source. */
export async function followStatus(engine: Engine): Promise<FollowStatus | undefined> {
  const record = await readFollowRecord(engine);
  if (!record) return undefined;
  const { loaded, hasEverLoaded, inStepAt, reportedAt, ...shown } = record;
  const state = (await followLock(engine).isHeld()) ? record.state : 'stopped';
  const isFresh = state === 'following' && Date.now() - reportedAt < 2 * REPORT_EVERY_MS;
  const lagSeconds = Math.max(0, Math.round(((isFresh ? reportedAt : Date.now()) - inStepAt) / 1000));
  return { ...shown, state, lagSeconds, reportedAt: new Date(reportedAt).toISOString() };
}
