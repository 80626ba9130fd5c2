import { RollcallError } from '../contract/errors';
import { BATCH_SIZE, inBatches } from '../flow/batches';
import { everyMember, everyRecord, everyVocabulary } from '../store/contents';
import type { Roster } from '../store/roster';
import type { Store } from '../store/store';
import type { CopyRole, Part } from './backup-file';
import { Contents } from './contents';

type Copies = Partial<Record<CopyRole, Roster>>;

/** Short lines keep a restore's memory small, however large its members and records are. */
const ITEMS_IN_A_LINE = 250;

async function* partsOf({ engine }: Store, copies: Copies): AsyncGenerator<Part> {
  // These come first, so that their moment is as near as it can be to that of the copies.
  for await (const { collection, records: all } of everyRecord(engine)) {
    for (const records of inBatches(all, ITEMS_IN_A_LINE)) yield { kind: 'records', collection, records };
  }
  for await (const { name, demo, entries: all } of everyVocabulary(engine)) {
    for (const entries of all.length > 0 ? inBatches(all, BATCH_SIZE) : [[]])
      yield { kind: 'vocabulary', name, demo, entries };
  }
  for (const role of ['previous', 'live'] as const) {
    const roster = copies[role];
    if (!roster) continue;
    const { generation, ...info } = roster.info;
    yield { kind: 'copy', role, info };
    let count = 0;
    for await (const all of everyMember(roster)) {
      count += all.length;
      for (const members of inBatches(all, ITEMS_IN_A_LINE)) yield { kind: 'members', members };
    }
    if (count !== info.count) {
      throw new RollcallError(
        'busy',
        'Someone was purged while the backup was made, so it was given up. Run it again.',
      );
    }
  }
}

/** Hands everything that the store holds to `write`, while lookups, changes and imports go on. */
export function backUp(
  store: Store,
  write: (parts: AsyncIterable<Part>) => Promise<void>,
  onProgress?: (members: number, share: number) => void,
): Promise<Contents> {
  return store.frozen(async (copies) => {
    const contents = new Contents();
    const total = (copies.live?.info.count ?? 0) + (copies.previous?.info.count ?? 0);
    async function* counted(): AsyncGenerator<Part> {
      for await (const part of partsOf(store, copies)) {
        contents.add(part);
        if (part.kind === 'members') onProgress?.(contents.members, contents.members / total);
        yield part;
      }
    }
    await write(counted());
    return contents;
  });
}
