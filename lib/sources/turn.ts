// What a source's follower is given to work with.
import { setTimeout as sleep } from 'node:timers/promises';
import { RollcallError } from '../contract/errors';
import { pauseAfter } from '../flow/backoff';
import { ChangeWatch } from '../roster/load/change-watch';
import { GUARDS, GuardStop, type Guard } from '../roster/load/guards';
import type { ReadOptions, RosterFiles } from '../roster/load/roster-files';
import type { Lease } from '../store/leases/lock';
import type { Store } from '../store/store';
import type { Address } from './address';
import { hasFollowed, writeFollowRecord, type FollowRecord } from './follow-state';

const PAUSE_MS = { first: 250, longest: 30_000 };
const PASSING_CODES = ['busy', 'engine_unavailable', 'engine_rejected', 'storage_full'];

export interface FollowOptions extends Pick<
  ReadOptions,
  'map' | 'dateOrder' | 'drop' | 'private' | 'ruleColumns' | 'inactive'
> {
  address: Address;
  table?: string;
  queue?: string;
  force?: boolean;
  /** Stops the follower. */
  signal: AbortSignal;
  /** Replaces the roster with a table's rows, as an import does, and says how many it skipped. */
  load(files: RosterFiles, waived: readonly Guard[]): Promise<number>;
  say(line: string): void;
  warn(line: string): void;
  /** There is a roster to serve, or another follower is seeing to that. It may be called again. */
  onReady?(): void;
}

export const isPassing = (error: unknown): error is RollcallError =>
  error instanceof RollcallError && PASSING_CODES.includes(error.code);

/** A pause that grows with each failure in a row. */
export class Pause {
  private failures = 0;

  constructor(private readonly options: FollowOptions) {}

  reset(): void {
    this.failures = 0;
  }

  async after({ message, details: { retryAfterSeconds = Infinity } }: RollcallError): Promise<void> {
    const ms = Math.min(pauseAfter(++this.failures, PAUSE_MS.first, PAUSE_MS.longest), retryAfterSeconds * 1000);
    this.options.warn(`${message} Trying again in ${ms / 1000} s.`);
    await sleep(ms, undefined, { signal: this.options.signal }).catch(() => undefined);
  }
}

/** One follower's turn at a store. No other has one meanwhile. */
export class Turn {
  /** When it last began to follow, if it has. */
  followingSince?: number;
  /** Until then, a refusal is a mistake in the command, and ends it. */
  isUnderWay = false;
  /** The guards that `rollcall resume` has let it pass, until it is in step again. */
  readonly resumed = new Set<Guard>();
  /** So that a hold is printed once, however often the source is looked at. */
  saidHold?: string;
  readonly watch: ChangeWatch;

  constructor(
    readonly store: Store,
    readonly options: FollowOptions,
    readonly lease: Lease,
    public record: FollowRecord,
  ) {
    this.watch = new ChangeWatch(!options.queue, record.drift);
  }

  get waived(): readonly Guard[] {
    return this.options.force ? GUARDS : [...this.resumed];
  }

  /** Whether the follower now waits for somebody to act, and neither ends nor simply tries again. */
  holdsFor(error: unknown): error is RollcallError {
    if (error instanceof GuardStop && hasFollowed(this.record)) return true;
    return this.isUnderWay && error instanceof RollcallError && !isPassing(error);
  }

  async report(change: Partial<FollowRecord>): Promise<void> {
    await this.lease.confirm();
    const record = { ...this.record, ...change, drift: this.watch.drift, reportedAt: Date.now() };
    await writeFollowRecord(this.store.engine, record);
    this.record = record;
  }

  /** The first report of a connection, once the source has been found fit to follow. */
  begin(change: Partial<FollowRecord>): Promise<void> {
    const { address, table, queue } = this.options;
    return this.report({ address: address.withoutPassword, table, queue, lastError: undefined, ...change });
  }

  async announce(what: string, change: Partial<FollowRecord> = {}): Promise<void> {
    await this.begin({ ...change, state: 'following', hold: undefined });
    [this.followingSince, this.isUnderWay, this.saidHold] = [Date.now(), true, undefined];
    this.options.say(`Following ${what} at ${this.options.address.name}.`);
    this.options.onReady?.();
  }
}
