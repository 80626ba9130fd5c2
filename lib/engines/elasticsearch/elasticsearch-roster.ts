import type { estypes } from '@elastic/elasticsearch';
import type { FacetField } from '../../contract/lookup';
import type { Member } from '../../contract/member';
import { decodeCursor, encodeCursor } from '../common';
import type { FacetCounts, IndexedMember, MemberPage, Query, RosterIndex, Search } from '../engine';
import { Attachments } from './attachments';
import { bulk, deleting, indexing, type Operation } from './bulk';
import type { Cluster } from './cluster';
import { getDocuments, parseDocument, searchWhole, type JsonDocument } from './documents';
import { refusal } from './failures';
import { queryDsl } from './query-dsl';

const MAX_FACET_VALUES = 1000;
const BY_STANDING: estypes.Sort = [{ standing: 'desc' }];

export function indexingMember({ member, terms, nameWords, nameSounds, standing }: IndexedMember): Operation {
  const { id, employer, plan, state, status } = member;
  const json = JSON.stringify(member);
  // Each word is a value of its own: words are matched in any order, so shingles would only cost time.
  return indexing(id, {
    id,
    json,
    name: nameWords,
    sound: nameSounds.join(' '),
    terms,
    standing,
    employer,
    plan,
    state,
    status,
  });
}

export class ElasticsearchRoster implements RosterIndex {
  private readonly index: string;
  private readonly catalogIndex: string;
  private readonly attachments: Attachments;

  constructor(
    private readonly cluster: Cluster,
    generation: string,
  ) {
    this.index = cluster.indexName('members', generation);
    this.catalogIndex = cluster.indexName('catalog', generation);
    this.attachments = new Attachments(cluster, this.catalogIndex);
  }

  async write(removed: IndexedMember[], added: IndexedMember[]): Promise<void> {
    const replaced = new Set(added.map(({ member }) => member.id));
    const deletions = removed.filter(({ member }) => !replaced.has(member.id)).map(({ member }) => deleting(member.id));
    await bulk(this.cluster, this.index, [...deletions, ...added.map(indexingMember)], { refresh: true });
  }

  async scrub(): Promise<void> {
    await this.cluster.expungeDeletes(`${this.index},${this.catalogIndex}`);
  }

  get(ids: string[]): Promise<Member[]> {
    return getDocuments(this.cluster, this.index, ids);
  }

  async search(searches: Search[]): Promise<Member[][]> {
    const lines = searches.flatMap(({ query, limit, sample }) => [
      { allow_partial_search_results: false },
      {
        query: queryDsl(query),
        size: limit,
        sort: BY_STANDING,
        terminate_after: sample,
        _source: ['json'],
        track_total_hits: false,
      },
    ]);
    const filter = 'responses.status,responses.error,responses._shards.failed,responses.hits.hits._source';
    const { responses } = await this.cluster.call((client) =>
      client.msearch<JsonDocument>({ index: this.index, searches: lines, filter_path: filter }),
    );
    // `_msearch` answers 200 even when a part failed.
    return responses.map((response) => {
      if ('error' in response) throw refusal(this.cluster.location, response.status, response.error);
      if (response._shards.failed > 0) throw refusal(this.cluster.location, 503);
      return response.hits?.hits.map((hit) => parseDocument<Member>(hit)) ?? [];
    });
  }

  async scan(query: Query | undefined, limit: number, after?: string): Promise<MemberPage> {
    const { hits } = await searchWhole(this.cluster, {
      index: this.index,
      query: query && queryDsl(query),
      size: limit + 1,
      sort: [{ id: 'asc' }],
      search_after: after ? decodeCursor(after, ['string']) : undefined,
    });
    const members = hits.hits.slice(0, limit).map((hit) => parseDocument<Member>(hit));
    return { members, next: hits.hits.length > limit ? encodeCursor([members.at(-1)!.id]) : undefined };
  }

  async countFacets(query: Query, fields: FacetField[]): Promise<FacetCounts> {
    const aggregations = Object.fromEntries(
      fields.map((field) => [field, { terms: { field, size: MAX_FACET_VALUES } }]),
    );
    const response = await searchWhole(this.cluster, {
      index: this.index,
      query: queryDsl(query),
      size: 0,
      aggregations,
    });
    const result: FacetCounts = { counts: {}, complete: true };
    for (const field of fields) {
      const { buckets, sum_other_doc_count: uncounted } = response.aggregations![
        field
      ] as estypes.AggregationsStringTermsAggregate;
      const values = (buckets as estypes.AggregationsStringTermsBucket[]).filter(({ key }) => key !== '');
      result.counts[field] = values.map(({ key, doc_count: count }) => ({ value: key as string, count }));
      if (uncounted) result.complete = false;
    }
    return result;
  }

  readAttachment(name: string): Promise<Buffer | undefined> {
    return this.attachments.read(name);
  }

  writeAttachment(name: string, bytes: Buffer): Promise<void> {
    return this.attachments.write(name, bytes);
  }

  async removeAttachments(names: string[]): Promise<void> {
    for (const name of names) await this.attachments.remove(name);
  }
}
