import { setImmediate as yieldToTimers } from 'node:timers/promises';
import type { Member } from '../../contract/member';
import type { Engine } from '../../engines/engine';
import { BATCH_SIZE, inBatches } from '../../flow/batches';
import { CensusTaker, type Census } from '../catalog/census';
import { writeCensuses } from '../catalog/census-bytes';
import { ROSTER_PREFIX, dropCopy, newGeneration } from './copies';
import { firstHead, headsOf, type CopyFacts, type Head } from '../head';
import { ParcelLine } from './parcel-line';
import { attachmentName } from './roster-state';
import { RosterWords } from '../word-entries';

/** Between two of these, timers get their turn: the lock's lease is renewed on one. */
const MEMBERS_AT_ONCE = 250;

export type MemberBatches = Iterable<Member[]> | AsyncIterable<Member[]>;

export interface BuildOptions {
  /** Called when every member has been read. */
  approve?: (count: number) => void;
  /** The built `import-thread.js`. */
  threadFile?: string;
}

async function fill(
  engine: Engine,
  generation: string,
  batches: MemberBatches,
  facts: CopyFacts,
  { approve, threadFile }: BuildOptions,
): Promise<Head> {
  const { ruleColumns } = facts;
  const draft = await engine.rosters.create(generation);
  const [snapshot, words] = [new CensusTaker(), new RosterWords()];
  const line = new ParcelLine(draft, { kind: engine.kind, ruleColumns, since: 0 }, threadFile);
  let count = 0;
  try {
    for await (const batch of batches) {
      for (const members of inBatches(batch, MEMBERS_AT_ONCE)) {
        for (const member of members) {
          snapshot.add(member);
          words.add(member);
        }
        await line.add(members);
        await yieldToTimers();
      }
      count += batch.length;
    }
    await line.flush();
  } finally {
    await line.close();
  }
  approve?.(count);

  const describe = async (): Promise<Census> => {
    const wordList = await engine.wordLists.create(generation);
    for (const entries of inBatches(words.entries(), BATCH_SIZE)) await wordList.append(entries);
    await wordList.finish();
    return snapshot.census();
  };
  // The engine merges its index meanwhile. Both must end before a failure drops the copy.
  const [finished, described] = await Promise.allSettled([draft.finish(), describe()]);
  if (finished.status === 'rejected') throw finished.reason;
  if (described.status === 'rejected') throw described.reason;

  await writeCensuses(engine.rosters.open(generation), attachmentName('snapshot', 0), [described.value]);
  const head = firstHead({ ...facts, importedAt: facts.importedAt ?? new Date().toISOString() }, count);
  await headsOf(engine).put([{ id: generation, value: head, at: Date.now() }]);
  return head;
}

/** Builds a whole copy of the roster, with its catalog and its word list, where no reader looks yet. */
export async function buildCopy(
  engine: Engine,
  batches: MemberBatches,
  facts: CopyFacts,
  options: BuildOptions = {},
): Promise<{ generation: string; head: Head }> {
  const generation = newGeneration(ROSTER_PREFIX);
  try {
    return { generation, head: await fill(engine, generation, batches, facts, options) };
  } catch (error) {
    // Where the engine is what failed, the next import cleans up.
    await dropCopy(engine, generation).catch(() => undefined);
    throw error;
  }
}
