import { cannotWrite } from '../engines/common';
import type { Engine } from '../engines/engine';

export const ROOM = 'room';
const ASK_EVERY_MS = 2000;
/** No smaller than the write of a signup, which a disk with one free page would refuse. */
const TRIAL = 'x'.repeat(8000);

const latest = new WeakMap<Engine, { at: number; outcome: Promise<Error | undefined> }>();

/** Gives the failure while the store is full or read-only. Only a write can tell, since a quota or a cluster may be the cause. */
export function lackOfRoom(engine: Engine): Promise<Error | undefined> {
  if (performance.now() - (latest.get(engine)?.at ?? -Infinity) > ASK_EVERY_MS) {
    const outcome = engine.records
      .collection(ROOM)
      .put([{ id: 'trial', value: TRIAL, at: Date.now() }], { quick: true })
      .then(
        () => undefined,
        (error: Error) => (cannotWrite(error) ? error : undefined),
      );
    latest.set(engine, { at: performance.now(), outcome });
  }
  return latest.get(engine)!.outcome;
}
