// What every follower does, whatever its source: take its turn, report its state, and try again after a failure.
import { setTimeout as sleep } from 'node:timers/promises';
import { RollcallError } from '../contract/errors';
import type { Lease } from '../store/leases/lock';
import type { Store } from '../store/store';
import type { ReadOptions, RosterFiles } from '../roster/load/roster-files';
import type { Address } from './address';
import { followLock, readFollowRecord, writeFollowRecord, type FollowRecord } from './follow-state';

const PAUSE_MS = { first: 250, longest: 30_000 };
/** After working this long, a follower starts again from the shortest pause. */
const STEADY_MS = 10_000;
const STANDBY_MS = 250;
const PASSING_CODES = ['busy', 'engine_unavailable', 'engine_rejected', 'storage_full'];

export interface FollowOptions extends Pick<ReadOptions, 'map' | 'dateOrder' | 'drop' | 'private' | 'ruleColumns'> {
  address: Address;
  table?: string;
  queue?: string;
  force?: boolean;
  /** Stops the follower. */
  signal: AbortSignal;
  /** Replaces the roster with a table's rows, as an import does. */
  load(files: RosterFiles): Promise<void>;
  say(line: string): void;
  warn(line: string): void;
  /** There is a roster to serve, or another follower is seeing to that. It may be called again. */
  onReady?(): void;
}

export const isPassing = (error: unknown): error is RollcallError =>
  error instanceof RollcallError && PASSING_CODES.includes(error.code);

/** A pause that grows with each failure in a row. */
export class Pause {
  private ms = PAUSE_MS.first;

  constructor(private readonly options: FollowOptions) {}

  reset(): void {
    this.ms = PAUSE_MS.first;
  }

  async after({ message, details: { retryAfterSeconds = Infinity } }: RollcallError): Promise<void> {
    const ms = Math.min(this.ms, retryAfterSeconds * 1000);
    this.ms = Math.min(2 * this.ms, PAUSE_MS.longest);
    this.options.warn(`${message} Trying again in ${ms / 1000} s.`);
    await sleep(ms, undefined, { signal: this.options.signal }).catch(() => undefined);
  }
}

/** One follower's turn at a store. No other has one meanwhile. */
export class Turn {
  /** When it last began to follow, if it has. */
  followingSince?: number;

  constructor(
    readonly store: Store,
    readonly options: FollowOptions,
    readonly lease: Lease,
    public record: FollowRecord,
  ) {}

  async report(change: Partial<FollowRecord>): Promise<void> {
    await this.lease.confirm();
    const record = { ...this.record, ...change, reportedAt: Date.now() };
    await writeFollowRecord(this.store.engine, record);
    this.record = record;
  }

  /** The first report of a connection, once the source has been found fit to follow. */
  begin(change: Partial<FollowRecord>): Promise<void> {
    const { address, table, queue } = this.options;
    return this.report({ address: address.withoutPassword, table, queue, lastError: undefined, ...change });
  }

  async announce(what: string, change: Partial<FollowRecord> = {}): Promise<void> {
    await this.begin({ ...change, state: 'following' });
    this.followingSince = Date.now();
    this.options.say(`Following ${what} at ${this.options.address.name}.`);
    this.options.onReady?.();
  }
}

/** Returns when it is stopped, or when it wants to be called again at once. */
type FollowSource = (turn: Turn) => Promise<void>;

async function sourceFor({ address, table, queue }: FollowOptions): Promise<FollowSource> {
  const refuse = (message: string): never => {
    throw new RollcallError('invalid_input', message);
  };
  if (address.kind === 'mysql') {
    refuse('MySQL is followed through Debezium and a queue: see docs/following.md. "rollcall import" reads it once.');
  }
  if (address.kind === 'amqp') {
    return queue ? (await import('./queue/follow-queue')).followQueue : refuse('Name the queue with --queue.');
  }
  if (!table || queue) refuse('Name the table with --table. A query or a queue cannot be followed in PostgreSQL.');
  return (await import('./postgres/follow-table')).followTable;
}

class Follower {
  private readonly pause: Pause;
  /** Until then, a refusal is a mistake in the command, and ends it. */
  private hasFollowed = false;
  private isStandingBy = false;

  constructor(
    private readonly store: Store,
    private readonly options: FollowOptions,
    private readonly followSource: FollowSource,
  ) {
    this.pause = new Pause(options);
  }

  async run(): Promise<void> {
    const { store, options } = this;
    while (!options.signal.aborted) {
      try {
        await store.ready();
        if (!(await followLock(store.engine).holdIfFree((lease) => this.work(lease)))) await this.standBy();
      } catch (error) {
        if (options.signal.aborted) return;
        await this.pause.after(this.endurable(error));
      }
    }
  }

  private endurable(error: unknown): RollcallError {
    if (isPassing(error) || (this.hasFollowed && error instanceof RollcallError)) return error;
    throw error;
  }

  private async standBy(): Promise<void> {
    if (!this.isStandingBy)
      this.options.say('Another follower is at work on this store. This one takes over if it stops.');
    this.isStandingBy = true;
    this.options.onReady?.();
    await sleep(STANDBY_MS);
  }

  /** Throws where the lease is lost or the store cannot be reached. */
  private async work(lease: Lease): Promise<void> {
    const { store, options } = this;
    if (this.isStandingBy) options.say('Taking over.');
    this.isStandingBy = false;
    const [stored, now] = [await readFollowRecord(store.engine), Date.now()];
    const { address, table, queue } = options;
    const fresh = { address: address.withoutPassword, table, queue, inStepAt: now, reportedAt: now };
    const turn = new Turn(store, options, lease, stored ?? { ...fresh, state: 'starting' });
    if (stored) await turn.report({ state: 'starting' });
    while (!options.signal.aborted) {
      const failure = await this.followSource(turn).then(
        () => undefined,
        (error: unknown) => ({ error }),
      );
      this.hasFollowed ||= turn.followingSince !== undefined;
      if (Date.now() - (turn.followingSince ?? Infinity) > STEADY_MS) this.pause.reset();
      turn.followingSince = undefined;
      if (!failure || options.signal.aborted) continue;
      const error = this.endurable(failure.error);
      await turn.report({ state: 'retrying', lastError: error.message });
      await this.pause.after(error);
    }
  }
}

/** Keeps the roster in step with a source until the signal stops it. */
export async function follow(store: Store, options: FollowOptions): Promise<void> {
  await new Follower(store, options, await sourceFor(options)).run();
}
