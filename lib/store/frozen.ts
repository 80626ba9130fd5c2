import { RollcallError } from '../contract/errors';
import { cannotWrite } from '../engines/common';
import type { Engine, RosterPointers } from '../engines/engine';
import { readHead } from './head';
import type { Lock } from './leases/lock';
import { asReader } from './leases/readers';
import { rosterOf } from './live-roster';
import type { Roster } from './roster';
import { ROLES } from './write/copies';
import { finishLastWrite } from './write/journal';
import { stateOf } from './write/roster-state';

export type Copies<T> = Partial<Record<keyof RosterPointers, T>>;

interface Together {
  justBefore: () => Promise<void>;
  writeLock: Lock;
}

/** A backup does not wait out a long change. */
const WRITE_WAIT_MS = 5000;

async function copiesNow(engine: Engine, together?: Together): Promise<Copies<Roster>> {
  await together?.justBefore();
  const [pointers, copies]: [RosterPointers, Copies<Roster>] = [await engine.rosters.pointers(), {}];
  for (const role of ROLES) {
    const generation = pointers[role];
    if (generation) copies[role] = (await rosterOf(engine, await stateOf(engine, generation))).withPrivate();
  }
  return copies;
}

const isBusy = (error: unknown): boolean => error instanceof RollcallError && error.code === 'busy';

/** Does `work` under `hold`, or without it where that fails in an expected way before `work` has begun. */
async function preferably<T>(
  hold: (work: () => Promise<T>) => Promise<T>,
  isExpected: (error: unknown) => boolean,
  work: (isHeld: boolean) => Promise<T>,
): Promise<T> {
  let hasBegun = false;
  return hold(() => ((hasBegun = true), work(true))).catch((error: unknown) => {
    if (hasBegun || !isExpected(error)) throw error;
    return work(false);
  });
}

function copiesBetweenChanges(engine: Engine, together: Together): Promise<Copies<Roster>> {
  const hold = (work: () => Promise<Copies<Roster>>): Promise<Copies<Roster>> =>
    together.writeLock.hold(WRITE_WAIT_MS, async () => {
      const { live } = await engine.rosters.pointers();
      if (live) await finishLastWrite(engine, live, await readHead(engine, live));
      return work();
    });
  return preferably(
    hold,
    (error) => isBusy(error) || cannotWrite(error),
    () => copiesNow(engine, together),
  );
}

/** With no lease, nothing kept the copies' old rows from being deleted. */
async function refuseIfSwept(engine: Engine, copies: Copies<Roster>): Promise<void> {
  for (const { info, revision } of Object.values(copies)) {
    if ((await readHead(engine, info.generation)).horizon.reached > revision!.number)
      throw new RollcallError('busy', 'The roster changed too much while it was read. Run this again.');
  }
}

export async function whileFrozen<T>(
  engine: Engine,
  work: (copies: Copies<Roster>) => Promise<T>,
  together?: Together,
): Promise<T> {
  // A lease would create a store that is not there.
  if (!(await engine.rosters.pointers()).live) return work(await copiesNow(engine, together));
  return preferably(
    (held) => asReader(engine, held),
    cannotWrite,
    async (hasLease) => {
      const copies = await (together && hasLease
        ? copiesBetweenChanges(engine, together)
        : copiesNow(engine, together));
      const result = await work(copies);
      if (!hasLease) await refuseIfSwept(engine, copies);
      return result;
    },
  );
}
