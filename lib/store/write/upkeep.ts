// What an import, a purge and a sweep do to one copy, each through the one write path. The caller holds the write lock.
import type { Engine } from '../../engines/engine';
import { BATCH_SIZE } from '../../flow/batches';
import { eachPage } from '../../flow/pages';
import { changeCopy } from './change-copy';
import type { Change } from './changes';
import { deleteDeadRows, deleteRowsDeadAt } from './dead-rows';
import { abandoning, readHead, revisionOf, updateHead, type Head } from '../head';
import { CHANGED_DURING_IMPORT, carryOut, changedDuring, finishLastWrite } from './journal';
import { stateOf } from './roster-state';

/** Brings to a new copy the members that changed in the live one during its import. Gives its head if any did. */
export async function takeOverChanges(
  engine: Engine,
  token: string,
  live: string,
  next: string,
): Promise<Head | undefined> {
  const head = await readHead(engine, live);
  await finishLastWrite(engine, live, head);
  const noted = changedDuring(engine, token);
  async function* changes(): AsyncIterable<Change[]> {
    for await (const page of eachPage((after) => noted.list({ limit: BATCH_SIZE, after }))) {
      const ids = page.records.map(({ id }) => id);
      const found = await engine.rosters.open(live, revisionOf(head)).get(ids);
      const members = new Map(found.map((member) => [member.id, member]));
      yield ids.map((id) => ({ id, edit: () => members.get(id) ?? null }));
    }
  }
  const hasAny = (await noted.list({ limit: 1 })).records.length > 0;
  const changed = hasAny ? await changeCopy(engine, await stateOf(engine, next), changes()) : undefined;
  await engine.records.removeCollections(CHANGED_DURING_IMPORT);
  return changed?.head;
}

/** Removes a member with every earlier row of theirs. Gives 1 if they were in the copy. */
export async function eraseFromCopy(engine: Engine, generation: string, id: string): Promise<number> {
  const { counts, head } = await changeCopy(engine, await stateOf(engine, generation), [[{ remove: id }]], {
    erase: true,
  });
  const index = engine.rosters.open(generation, revisionOf(head));
  await deleteRowsDeadAt(index, head.ruleColumns, Infinity, id);
  await index.scrub();
  await engine.wordLists.open(generation).scrub();
  return counts.removed;
}

/** Clears up after writers, and says whether more than `limit` dead rows may be left. */
export async function sweepCopy(engine: Engine, generation: string, limit: number): Promise<boolean> {
  const head = await updateHead(engine, generation, (current) => (current.preparing ? abandoning(current) : undefined));
  await finishLastWrite(engine, generation, head);
  await carryOut(engine, generation, head);
  return deleteDeadRows(engine, generation, head, limit);
}
