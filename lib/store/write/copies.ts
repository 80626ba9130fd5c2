// Which copies of the roster exist, and which of them are live and previous.
import { randomBytes } from 'node:crypto';
import { RollcallError } from '../../contract/errors';
import type { Engine, RosterPointers } from '../../engines/engine';
import { headsOf } from '../head';
import { outcomeUnknown } from './outcome-unknown';

export const ROSTER_PREFIX = 'r';
export const ROLES = ['live', 'previous'] as const;
const MAX_HEADS_LISTED = 1000;

/** A name for a roster copy or a word list that sorts by age. */
export function newGeneration(prefix: string): string {
  return `${prefix}${Date.now().toString(36)}${randomBytes(3).toString('hex')}`;
}

export const copiesIn = (pointers: RosterPointers): string[] => ROLES.flatMap((role) => pointers[role] ?? []);

/** A failure may be only that of the reply, so the pointers themselves have the last word. */
export async function movePointers(engine: Engine, from: RosterPointers, to: RosterPointers): Promise<void> {
  try {
    await engine.rosters.movePointers(from, to);
  } catch (error) {
    const now = await engine.rosters.pointers().catch(() => {
      throw outcomeUnknown(error);
    });
    if (ROLES.every((role) => now[role] === to[role])) return;
    // A request that got no answer may yet arrive.
    throw error instanceof RollcallError && error.code === 'engine_unavailable' ? outcomeUnknown(error) : error;
  }
}

export async function dropCopy(engine: Engine, generation: string): Promise<void> {
  await engine.rosters.drop(generation);
  await engine.wordLists.drop(generation);
  await headsOf(engine).remove([generation]);
}

/** The caller holds the import lock. */
export async function dropUnusedCopies(engine: Engine): Promise<void> {
  const used = copiesIn(await engine.rosters.pointers());
  const heads = (await headsOf(engine).list({ limit: MAX_HEADS_LISTED })).records.map(({ id }) => id);
  for (const generation of new Set([...(await engine.rosters.list()), ...(await engine.wordLists.list()), ...heads])) {
    if (generation.startsWith(ROSTER_PREFIX) && !used.includes(generation)) await dropCopy(engine, generation);
  }
}
