import { setTimeout as sleep } from 'node:timers/promises';
import type { estypes } from '@elastic/elasticsearch';
import { SLOW, WRITE, type Cluster } from './cluster';
import { refusal, statusOf, wasDropped } from './failures';

/** An action, and its document as JSON unless it is a deletion. */
export type Operation = [action: estypes.BulkOperationContainer, document?: string];

const TOO_MANY_REQUESTS = 429;
const RETRY_WAITS_MS = [100, 300, 900, 2000, 4000, 8000];

export const indexing = (id: string, document: object): Operation => [{ index: { _id: id } }, JSON.stringify(document)];
export const deleting = (id: string): Operation => [{ delete: { _id: id } }];

interface BulkOptions extends Pick<estypes.BulkRequest, 'refresh' | 'require_alias'> {
  /** Waits out a slow or overloaded cluster, as an import can and a caller on the line cannot. */
  patient?: boolean;
}

/** Succeeds only if every item did. A conditional deletion that lost its race is no failure. */
export async function bulk(
  cluster: Cluster,
  index: string,
  all: Operation[],
  options: BulkOptions = {},
): Promise<void> {
  const { patient, ...parameters } = options;
  const waits = RETRY_WAITS_MS.slice(0, patient ? undefined : 2);
  for (let pending = all; pending.length > 0;) {
    const request = {
      index,
      operations: pending.flat() as object[],
      filter_path: 'errors,items.*.status,items.*.error',
      ...parameters,
    };
    const wait = waits.shift();
    const response = await cluster
      .call((client) => client.bulk(request, patient ? SLOW : WRITE))
      .catch((error: unknown) => {
        const isOverloaded = statusOf(error) === TOO_MANY_REQUESTS || wasDropped(error);
        if (!isOverloaded || wait === undefined) throw error;
      });
    if (response && !response.errors) return;
    pending = pending.filter(([action], at) => {
      if (!response) return true;
      const { status, error } = Object.values(response.items[at]!)[0]!;
      if (!error || (action.delete && status === 409)) return false;
      if (status === TOO_MANY_REQUESTS && error.type !== 'cluster_block_exception' && wait !== undefined) return true;
      throw refusal(cluster.location, status, error);
    });
    if (pending.length > 0) await sleep(wait);
  }
}
