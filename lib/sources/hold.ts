// A follower holds where an import would stop: the roster stays as it was until somebody acts.
import { setTimeout as sleep } from 'node:timers/promises';
import type { RollcallError } from '../contract/errors';
import { GuardStop } from '../roster/load/guards';
import { isResumed, type Hold } from './follow-state';
import type { Turn } from './turn';

const POLL_MS = 250;
/** A look may read the whole table, so the source is left alone for many times as long as the last one took. */
const REST = { times: 10, leastMs: 1000, mostMs: 300_000 };

function holdFor(error: RollcallError, earlier?: Hold): Hold {
  const stop = error instanceof GuardStop ? error : undefined;
  const [reason, mayResume] = [stop?.guard ?? 'refused', stop?.mayBeWaived ?? false] as const;
  const advice = mayResume ? ' If that is right, run "rollcall resume", or start it once with --force.' : '';
  const message = stop ? `${stop.finding} The follower holds, and the roster stays as it was.${advice}` : error.message;
  return { reason, message, mayResume, since: earlier?.reason === reason ? earlier.since : Date.now() };
}

export const reportHold = (turn: Turn, error: RollcallError): Promise<void> =>
  turn.report({ state: 'held', hold: holdFor(error, turn.record.hold), lastError: undefined });

/** Says whether somebody has told the follower to go on, and if so waives the guard that it holds for. */
export async function takeResume({ store, record: { hold }, resumed }: Turn): Promise<boolean> {
  if (!hold?.mayResume || hold.reason === 'refused' || resumed.has(hold.reason)) return false;
  if (await isResumed(store.engine, hold)) resumed.add(hold.reason);
  return resumed.has(hold.reason);
}

/** Returns when it is time to look at the source again. */
export async function hold(turn: Turn, error: RollcallError, lookMs: number): Promise<void> {
  const { options } = turn;
  await reportHold(turn, error);
  const { message } = turn.record.hold!;
  if (message !== turn.saidHold) options.warn((turn.saidHold = message));
  options.onReady?.();
  // A queue's messages do not mend, and a quorum queue drops those that are given back too often.
  const mayMend = !(options.queue && error instanceof GuardStop);
  const until = mayMend
    ? performance.now() + Math.min(Math.max(REST.times * lookMs, REST.leastMs), REST.mostMs)
    : Infinity;
  while (performance.now() < until && !options.signal.aborted && !(await takeResume(turn))) await sleep(POLL_MS);
}
