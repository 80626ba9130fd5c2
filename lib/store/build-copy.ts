import { setImmediate as yieldToTimers } from 'node:timers/promises';
import type { Member } from '../contract/member';
import type { Engine } from '../engines/engine';
import { nameTokens } from '../names/tokens';
import { inBatches } from './batches';
import { writeFirstState } from './roster-state';
import { SnapshotBuilder } from './snapshot';
import { indexMember } from './terms';
import { RosterWords } from './word-entries';

const BATCH_SIZE = 1000;

export type MemberBatches = Iterable<Member[]> | AsyncIterable<Member[]>;

interface CopyOptions {
  demo: boolean;
  ruleColumns: string[];
  approve(count: number): void;
}

/** Builds a whole copy of the roster, with its catalog and its word list, where no reader looks yet. */
export async function buildCopy(
  engine: Engine,
  generation: string,
  batches: MemberBatches,
  options: CopyOptions,
): Promise<void> {
  const { demo, ruleColumns } = options;
  const draft = await engine.rosters.create(generation);
  const [snapshot, words] = [new SnapshotBuilder(), new RosterWords()];
  let count = 0;
  for await (const batch of batches) {
    for (const members of inBatches(batch, BATCH_SIZE)) {
      const indexed = members.map((member) => {
        const tokens = nameTokens(member);
        snapshot.add(member, tokens);
        words.add(member);
        return indexMember(member, ruleColumns, tokens);
      });
      await draft.append(indexed);
      // The lock's lease is renewed on a timer.
      await yieldToTimers();
    }
    count += batch.length;
  }
  options.approve(count);

  const wordList = await engine.wordLists.create(generation);
  const fillWordList = async (): Promise<void> => {
    for (const entries of inBatches(words.entries(), BATCH_SIZE * 2)) await wordList.append(entries);
    await wordList.finish();
  };
  const outcomes = await Promise.allSettled([draft.finish(), fillWordList()]);
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;

  const importedAt = new Date().toISOString();
  await writeFirstState(
    engine.rosters.open(generation),
    { count, demo, importedAt, ruleColumns, revision: 0, snapshotRevision: 0 },
    snapshot,
  );
}
