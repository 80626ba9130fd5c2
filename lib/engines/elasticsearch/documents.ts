import type { estypes } from '@elastic/elasticsearch';
import type { Cluster } from './cluster';
import { refusal } from './failures';

/** Every index keeps what it stands for as one JSON string, which comes back byte for byte. */
export interface JsonDocument {
  json: string;
}

export function parseDocument<T>({ _source }: { _source?: JsonDocument }): T {
  return JSON.parse(_source!.json) as T;
}

/** Reads in real time, with no refresh needed. `_mget` answers 200 even when a part failed. */
export async function getDocuments<T>(cluster: Cluster, index: string, ids: string[]): Promise<T[]> {
  if (ids.length === 0) return [];
  const { docs } = await cluster.call((client) =>
    client.mget<JsonDocument>({ index, ids: [...new Set(ids)], _source_includes: 'json' }),
  );
  return docs.flatMap((document) => {
    if ('error' in document) throw refusal(cluster.location, 503, document.error);
    return document.found ? [parseDocument<T>(document)] : [];
  });
}

/** Refuses an answer from which a shard is missing: an absent twin must not make a match certain. */
export async function searchWhole(
  cluster: Cluster,
  request: estypes.SearchRequest,
): Promise<estypes.SearchResponse<JsonDocument>> {
  return cluster.call((client) =>
    client.search<JsonDocument>({
      _source: ['json'],
      track_total_hits: false,
      allow_partial_search_results: false,
      ...request,
    }),
  );
}
