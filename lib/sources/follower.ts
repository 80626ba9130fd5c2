// What every follower does, whatever its source: take its turn, report its state, and try again after a failure.
import { setTimeout as sleep } from 'node:timers/promises';
import { RollcallError } from '../contract/errors';
import type { Lease } from '../store/leases/lock';
import type { Store } from '../store/store';
import { followLock, hasFollowed, readFollowRecord } from './follow-state';
import { hold, reportHold, takeResume } from './hold';
import { refuseAnotherSource } from './one-source';
import { isPassing, Pause, Turn, type FollowOptions } from './turn';

/** After working this long, a follower starts again from the shortest pause. */
const STEADY_MS = 10_000;
const STANDBY_MS = 250;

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
  private turn?: Turn;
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
        if (!this.isStandingBy) refuseAnotherSource(await readFollowRecord(store.engine), options);
        if (!(await followLock(store.engine).holdIfFree((lease) => this.work(lease)))) await this.standBy();
      } catch (error) {
        if (options.signal.aborted) return;
        if (!isPassing(error) && !(this.turn?.isUnderWay && error instanceof RollcallError)) throw error;
        await this.pause.after(error);
      }
    }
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
    refuseAnotherSource(stored, options);
    const { address, table, queue } = options;
    const fresh = { address: address.withoutPassword, table, queue, inStepAt: now, reportedAt: now };
    const turn = new Turn(store, options, lease, stored ?? { ...fresh, state: 'starting' });
    turn.isUnderWay = this.turn?.isUnderWay ?? false;
    this.turn = turn;
    if (stored) await turn.report({ state: 'starting' });
    while (!options.signal.aborted) {
      await takeResume(turn);
      const startedAt = Date.now();
      const failure = await this.followSource(turn).then(
        () => undefined,
        (error: unknown) => ({ error }),
      );
      if (Date.now() - (turn.followingSince ?? Infinity) > STEADY_MS) this.pause.reset();
      const lookMs = turn.followingSince ? 0 : Date.now() - startedAt;
      turn.followingSince = undefined;
      if (failure && !options.signal.aborted) await this.endure(turn, failure.error, lookMs);
    }
  }

  private async endure(turn: Turn, error: unknown, lookMs: number): Promise<void> {
    if (turn.holdsFor(error)) return hold(turn, error, lookMs);
    if (isPassing(error)) {
      await turn.report({ state: 'retrying', lastError: error.message });
      return this.pause.after(error);
    }
    // Under `serve` nobody sees the command end.
    if (error instanceof RollcallError && hasFollowed(turn.record)) await reportHold(turn, error);
    throw error;
  }
}

/** Keeps the roster in step with a source until the signal stops it. */
export async function follow(store: Store, options: FollowOptions): Promise<void> {
  await new Follower(store, options, await sourceFor(options)).run();
}
