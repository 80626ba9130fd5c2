import type { estypes } from '@elastic/elasticsearch';
import { SCAN_PAGE } from '../common';
import { SLOW_MS, type Connection } from './connection';
import { refusal } from './failures';

const KEEP_SCROLL = '10m';

/** Every index keeps what it stands for as one JSON string, which comes back byte for byte. */
export interface JsonDocument {
  json: string;
}

export function parseDocument<T>({ _source }: { _source?: JsonDocument }): T {
  return JSON.parse(_source!.json) as T;
}

/** Reads in real time, with no refresh needed. */
export function getDocument<T = JsonDocument>(
  cluster: Connection,
  index: string,
  id: string,
  timeoutMs?: number,
): Promise<estypes.GetResponse<T> | undefined> {
  const path = `/${index}/_doc/${encodeURIComponent(id)}`;
  return cluster.callUnless(404, { method: 'GET', path, timeoutMs, repeatable: true });
}

/** Likewise in real time. */
export async function getDocuments<T>(cluster: Connection, index: string, ids: string[]): Promise<T[]> {
  if (ids.length === 0) return [];
  const { docs } = await cluster.call<{ docs: estypes.GetGetResult<JsonDocument>[] }>({
    method: 'POST',
    path: `/${index}/_mget`,
    query: { _source_includes: 'json' },
    body: { ids: [...new Set(ids)] },
    repeatable: true,
    failedPart({ docs }: estypes.MgetResponse) {
      const failed = docs.find((document) => 'error' in document);
      return failed && { status: 503, body: failed };
    },
  });
  return docs.flatMap((document) => (document.found ? [parseDocument<T>(document)] : []));
}

/** Refuses an answer from which a shard is missing: an absent twin must not make a match certain. */
export function searchWhole(
  cluster: Connection,
  index: string,
  request: estypes.SearchRequest,
): Promise<estypes.SearchResponse<JsonDocument>> {
  return cluster.call({
    method: 'POST',
    path: `/${index}/_search`,
    query: { allow_partial_search_results: false },
    body: { _source: ['json'], track_total_hits: false, ...request },
    repeatable: true,
  });
}

/** Every document as of one moment. A scroll, since the two products' point-in-time calls differ. */
export async function* scrollThrough<T = JsonDocument>(
  cluster: Connection,
  index: string,
  moreFields: string[] = [],
): AsyncIterable<estypes.SearchHit<T>[]> {
  let page = await cluster.call<estypes.SearchResponse<T>>({
    method: 'POST',
    path: `/${index}/_search`,
    query: { scroll: KEEP_SCROLL, allow_partial_search_results: false },
    body: { size: SCAN_PAGE, sort: ['_doc'], _source: ['json', ...moreFields] },
    timeoutMs: SLOW_MS,
    repeatable: true,
  });
  const scroll = { path: '/_search/scroll', timeoutMs: SLOW_MS };
  try {
    for (let left = (page.hits.total as estypes.SearchTotalHits).value; left > 0;) {
      if (page._shards.failed > 0 || page.hits.hits.length === 0) throw refusal(cluster.location, 503);
      yield page.hits.hits;
      left -= page.hits.hits.length;
      const body = { scroll: KEEP_SCROLL, scroll_id: page._scroll_id };
      // A repeat would skip the page whose reply was lost.
      if (left > 0) page = await cluster.call({ ...scroll, method: 'POST', body, repeatable: false });
    }
  } finally {
    const body = { scroll_id: page._scroll_id };
    await cluster.call({ ...scroll, method: 'DELETE', body, repeatable: true }).catch(() => undefined);
  }
}
