import { RollcallError } from '../contract/errors';
import { BATCH_SIZE, inBatches } from '../flow/batches';
import { everyMember, everyRecord, everyVocabulary } from '../store/contents';
import type { Roster } from '../store/roster';
import type { Store } from '../store/store';
import { Contents } from './contents';
import type { CopyRole, Part } from './parts';

type Copies = Partial<Record<CopyRole, Roster>>;

/** Short lines keep a restore's memory small, however large its members and records are. */
const ITEMS_IN_A_LINE = 250;

async function* recordParts({ engine }: Store): AsyncGenerator<Part> {
  for await (const { collection, records: all } of everyRecord(engine)) {
    for (const records of inBatches(all, ITEMS_IN_A_LINE)) yield { kind: 'records', collection, records };
  }
}

async function* otherParts({ engine }: Store, copies: Copies): AsyncGenerator<Part> {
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
  // Taking the first of the records fixes the moment of them all. A version must never be newer than the copies.
  const records = recordParts(store);
  let first: IteratorResult<Part> | undefined;
  const fixRecords = async (): Promise<void> => void (first ??= await records.next());

  async function writeAll(copies: Copies): Promise<Contents> {
    const contents = new Contents();
    const total = (copies.live?.info.count ?? 0) + (copies.previous?.info.count ?? 0);
    async function* counted(): AsyncGenerator<Part> {
      for (const parts of [first!.done ? [] : [first!.value], records, otherParts(store, copies)]) {
        for await (const part of parts) {
          contents.add(part);
          if (part.kind === 'members') onProgress?.(contents.members, contents.members / total);
          yield part;
        }
      }
    }
    await write(counted());
    return contents;
  }
  return store.frozen(writeAll, fixRecords).finally(() => records.return(undefined));
}
