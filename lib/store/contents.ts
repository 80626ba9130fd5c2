// Everything that a store holds, for a backup and for an upgrade.
import type { Member } from '../contract/member';
import type { Engine, RosterIndex, StoredRecord, WordEntry } from '../engines/engine';
import { BATCH_SIZE } from '../flow/batches';
import { eachPage } from '../flow/pages';
import { HEADS } from './head';
import { CHANGED_DURING_IMPORT } from './write/journal';
import { LEASES } from './leases/lock';
import { ROOM } from './room';
import { directoryName, readDirectory, type StoredVocabulary } from './vocabulary-lists';

export const UPGRADE = 'upgrade';
export const FOLLOWING = 'following';

/** These name files, indices and processes, which mean nothing in another store. */
const BOOKKEEPING = [HEADS, LEASES, ROOM, UPGRADE, FOLLOWING, 'pointers', directoryName(false), directoryName(true)];

export async function* everyMember(roster: Pick<RosterIndex, 'scan'>): AsyncIterable<Member[]> {
  for await (const { members } of eachPage((after) => roster.scan(undefined, BATCH_SIZE, after)))
    if (members.length > 0) yield members;
}

/** As of one moment. A collection may come in many parts. */
export async function* everyRecord(
  engine: Engine,
): AsyncIterable<{ collection: string; records: StoredRecord<unknown>[] }> {
  for await (const batch of engine.records.everything()) {
    const parts = new Map<string, StoredRecord<unknown>[]>();
    for (const { collection, record } of batch) {
      if (BOOKKEEPING.includes(collection) || collection.startsWith(CHANGED_DURING_IMPORT)) continue;
      if (!parts.get(collection)?.push(record)) parts.set(collection, [record]);
    }
    for (const [collection, records] of parts) yield { collection, records };
  }
}

export async function* everyVocabulary(engine: Engine): AsyncIterable<StoredVocabulary> {
  for (const demo of [false, true]) {
    for (const { name, list } of await readDirectory(engine, demo)) {
      const entries: WordEntry[] = [];
      for await (const batch of engine.wordLists.open(list).entries()) entries.push(...batch);
      yield { name, demo, entries };
    }
  }
}
