import { setImmediate as giveWay } from 'node:timers/promises';
import type { Collection, RecordPage, RecordQuery, StoredRecord } from '../engines/engine';
import { eachPage } from '../flow/pages';

/** Every page of the records that fit. Requests get their turn between the pages, which SQLite would not give them. */
export async function* pagesOf<T>(
  collection: Collection<T>,
  query: Omit<RecordQuery, 'limit'>,
): AsyncGenerator<RecordPage<T>> {
  for await (const page of eachPage((after = query.after) => collection.list({ ...query, limit: 200, after }))) {
    yield page;
    if (page.next) await giveWay();
  }
}

export async function* eachRecord<T>(
  collection: Collection<T>,
  query: Omit<RecordQuery, 'limit'>,
): AsyncGenerator<StoredRecord<T>> {
  for await (const { records } of pagesOf(collection, query)) yield* records;
}

/** Stores what `change` returns, if anything, and resolves to the record only if this very call stored it. */
export async function claim<T>(
  collection: Pick<Collection<T>, 'update'>,
  id: string,
  change: (current: StoredRecord<T> | undefined) => Omit<StoredRecord<T>, 'id'> | undefined,
): Promise<StoredRecord<T> | undefined> {
  let changed = false;
  const record = await collection.update(id, (current) => {
    const next = change(current);
    changed = next !== undefined;
    return next;
  });
  return changed ? record : undefined;
}
