import type { Collection, RecordQuery, StoredRecord } from '../engines/engine';
import { eachPage } from '../flow/pages';

/** Every record that fits, a page at a time. */
export async function* eachRecord<T>(
  collection: Collection<T>,
  query: Omit<RecordQuery, 'limit' | 'after'>,
): AsyncGenerator<StoredRecord<T>> {
  for await (const { records } of eachPage((after) => collection.list({ ...query, limit: 200, after }))) yield* records;
}

/** Stores what `change` returns, if anything, and resolves to the record only if this very call stored it. */
export async function claim<T>(
  collection: Collection<T>,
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
