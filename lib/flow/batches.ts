/** How many members, entries or records go to an engine in one call. */
export const BATCH_SIZE = 2000;

/** No batch is larger than `most`, unless it is one item. Without `sizeOf`, items are counted. */
export function* inBatches<T>(items: Iterable<T>, most: number, sizeOf?: (item: T) => number): Iterable<T[]> {
  let batch: T[] = [];
  let total = 0;
  for (const item of items) {
    const size = sizeOf?.(item) ?? 1;
    if (total + size > most && batch.length > 0) {
      yield batch;
      [batch, total] = [[], 0];
    }
    batch.push(item);
    total += size;
  }
  if (batch.length > 0) yield batch;
}
