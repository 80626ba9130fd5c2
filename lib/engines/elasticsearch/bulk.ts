import { setTimeout as sleep } from 'node:timers/promises';
import type { estypes } from '@elastic/elasticsearch';
import { inBatches } from '../../flow/batches';
import { SLOW_MS, WRITE_MS, type Connection } from './connection';
import { isOverload, refusal, statusOf } from './failures';

/** An action, and its document as JSON unless it is a deletion. Each names its document, so it can be repeated. */
export type Operation = [action: estypes.BulkOperationContainer | string, document?: string];

const CONFLICT = 409;

export const indexing = (id: string, document: object): Operation => [{ index: { _id: id } }, JSON.stringify(document)];
export const deleting = (id: string): Operation => [{ delete: { _id: id } }];

interface BulkOptions {
  refresh?: boolean;
  require_alias?: boolean;
  /** Waits out a slow or overloaded cluster, as an import can and a caller on the line cannot. */
  patient?: boolean;
}

/** Beyond this many operations, a request is no longer one caller's small write. */
const MANY = 500;
/** The smallest clusters on AWS take 10 MB in a request. */
const BYTES_PER_REQUEST = 5_000_000;
const TOO_LARGE = 413;

const bytesOf = ([action, document = '']: Operation): number =>
  Buffer.byteLength(typeof action === 'string' ? action : JSON.stringify(action)) + Buffer.byteLength(document);

/** Succeeds only if every item did. A conditional item that a later write has overtaken is no failure. */
export async function bulk(
  cluster: Connection,
  index: string,
  all: Operation[],
  options: BulkOptions = {},
): Promise<void> {
  const patient = options.patient ?? all.length > MANY;
  async function sendOrSplit(some: Operation[]): Promise<void> {
    try {
      await sendAll(cluster, index, some, { ...options, patient });
    } catch (error) {
      if (statusOf(error) !== TOO_LARGE || some.length === 1) throw error;
      for (const half of inBatches(some, Math.ceil(some.length / 2))) await sendOrSplit(half);
    }
  }
  for (const some of inBatches(all, BYTES_PER_REQUEST, bytesOf)) await sendOrSplit(some);
}

async function sendAll(cluster: Connection, index: string, all: Operation[], options: BulkOptions): Promise<void> {
  const { patient, ...parameters } = options;
  const waits = cluster.retryWaits({ patient });
  for (let pending = all; pending.length > 0;) {
    const { errors, items } = await cluster.call<estypes.BulkResponse>({
      method: 'POST',
      path: `/${index}/_bulk`,
      query: { filter_path: 'errors,items.*.status,items.*.error', ...parameters },
      lines: pending.flat() as (object | string)[],
      timeoutMs: patient ? SLOW_MS : WRITE_MS,
      patient,
      repeatable: true,
    });
    if (!errors) return;
    const wait = waits.shift();
    pending = pending.filter((_, at) => {
      const { status, error } = Object.values(items[at]!)[0]!;
      if (!error || status === CONFLICT) return false;
      if (isOverload(status, error) && wait !== undefined) return true;
      throw refusal(cluster.location, status, error);
    });
    if (pending.length > 0) await sleep(wait);
  }
}
