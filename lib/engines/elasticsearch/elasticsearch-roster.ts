import type { estypes } from '@elastic/elasticsearch';
import type { FacetField } from '../../contract/lookup';
import type { Member } from '../../contract/member';
import { inBatches } from '../../flow/batches';
import { decodeCursor, encodeCursor } from '../common';
import type {
  FacetCounts,
  IndexedMember,
  IndexedRow,
  MemberPage,
  MemberRow,
  Packer,
  Query,
  Revision,
  RosterIndex,
  Search,
} from '../engine';
import { Attachments } from './attachments';
import { bulk, deleting, type Operation } from './bulk';
import type { Cluster } from './cluster';
import { parseDocument, searchWhole, type JsonDocument } from './documents';
import { deadAt, queryDsl, visibleAt } from './query-dsl';

const MAX_FACET_VALUES = 1000;
/** `index.max_result_window` is 10,000 by default. */
const IDS_PER_SEARCH = 5000;
/** A few megabytes, which even a node with a small heap takes. */
const ROWS_PER_REQUEST = 4000;
const BY_STANDING: estypes.Sort = [{ standing: 'desc' }];

const rowId = ({ member, since }: MemberRow): string => `${since}:${member.id}`;

function indexingRow(indexed: IndexedMember, since: number, until?: number): [estypes.BulkOperationContainer, string] {
  const { member, json = JSON.stringify(member), terms, nameWords, nameSounds, standing } = indexed;
  const { id, employer, plan, state, status } = member;
  const document = {
    id,
    since: since || undefined,
    until,
    json,
    // Each word is a value of its own: words are matched in any order, so shingles would only cost time.
    name: nameWords,
    sound: nameSounds.join(' '),
    terms,
    standing,
    employer,
    plan,
    state,
    status,
  };
  // With the revision as its version, a request that arrives late cannot undo what a later revision wrote.
  const action = { _id: rowId({ member, since }), version: until ?? since, version_type: 'external_gte' } as const;
  return [{ index: action }, JSON.stringify(document)];
}

/** A parcel is the lines of a bulk request. */
export function bulkPacker(since: number): Packer {
  const lines: string[] = [];
  return {
    add(members) {
      for (const [action, document] of members.map((member) => indexingRow(member, since)))
        lines.push(JSON.stringify(action), document);
    },
    take: () => lines.splice(0).join('\n'),
  };
}

export function operationsIn(parcel: string): Operation[] {
  const lines = parcel.split('\n');
  return Array.from({ length: lines.length >> 1 }, (_, at) => [lines[2 * at]!, lines[2 * at + 1]]);
}

export class ElasticsearchRoster implements RosterIndex {
  private readonly index: string;
  private readonly catalogIndex: string;
  private readonly attachments: Attachments;

  constructor(
    private readonly cluster: Cluster,
    generation: string,
    private readonly revision?: Revision,
  ) {
    this.index = cluster.indexName('members', generation);
    this.catalogIndex = cluster.indexName('catalog', generation);
    this.attachments = new Attachments(cluster, this.catalogIndex);
  }

  async rowsOf(ids: string[]): Promise<MemberRow[]> {
    if (ids.length <= IDS_PER_SEARCH) return this.rows(visibleAt(this.revision, { terms: { id: ids } }), ids.length);
    return [...(await this.rowsOf(ids.slice(0, IDS_PER_SEARCH))), ...(await this.rowsOf(ids.slice(IDS_PER_SEARCH)))];
  }

  async write(retired: IndexedRow[], parcel: string): Promise<void> {
    const { number } = this.revision!;
    const added = operationsIn(parcel);
    // A row that this revision added is just overwritten by its successor, since a retry could reorder the two.
    const successors = new Set(
      added.map(([action]) => (JSON.parse(action as string) as estypes.BulkOperationContainer).index!._id),
    );
    const ending = retired.filter((row) => !successors.has(rowId(row)));
    const operations = [...ending.map((row) => indexingRow(row, row.since, number)), ...added];
    for (const some of inBatches(operations, ROWS_PER_REQUEST))
      await bulk(this.cluster, this.index, some, { refresh: true });
  }

  async deadRows(limit: number, id?: string): Promise<MemberRow[]> {
    // What a failed write left may not be searchable yet.
    if (id) await this.cluster.refresh(this.index);
    const filter = id ? { term: { id } } : undefined;
    return this.rows({ bool: { filter, should: deadAt(this.revision!), minimum_should_match: 1 } }, limit);
  }

  rowsChangedAfter(earlier: number, limit: number): Promise<MemberRow[]> {
    const { number, abandoned } = this.revision!;
    const should = ['since', 'until'].map((field) => ({
      bool: {
        filter: { range: { [field]: { gt: earlier, lte: number } } },
        must_not: { terms: { [field]: abandoned } },
      },
    }));
    return this.rows({ bool: { should } }, limit);
  }

  deleteRows(rows: IndexedRow[]): Promise<void> {
    return bulk(this.cluster, this.index, rows.map(rowId).map(deleting), { refresh: true });
  }

  async scrub(): Promise<void> {
    await this.cluster.expungeDeletes(`${this.index},${this.catalogIndex}`);
  }

  async get(ids: string[]): Promise<Member[]> {
    return (await this.rowsOf([...new Set(ids)])).map(({ member }) => member);
  }

  async search(searches: Search[]): Promise<Member[][]> {
    const lines = searches.flatMap(({ query, limit, sample }) => [
      { allow_partial_search_results: false },
      {
        query: visibleAt(this.revision, queryDsl(query)),
        size: limit,
        sort: BY_STANDING,
        terminate_after: sample,
        _source: ['json'],
        track_total_hits: false,
      },
    ]);
    const filter = 'responses.status,responses.error,responses._shards.failed,responses.hits.hits._source';
    const { responses } = await this.cluster.call<{ responses: estypes.SearchResponse<JsonDocument>[] }>({
      method: 'POST',
      path: `/${this.index}/_msearch`,
      query: { filter_path: filter },
      lines,
      repeatable: true,
      failedPart({ responses }: estypes.MsearchResponse) {
        const failed = responses.find((response) => 'error' in response || response._shards.failed > 0);
        return failed && { status: 'error' in failed ? failed.status : 503, body: failed };
      },
    });
    return responses.map(({ hits }) => hits?.hits.map((hit) => parseDocument<Member>(hit)) ?? []);
  }

  async scan(query: Query | undefined, limit: number, after?: string): Promise<MemberPage> {
    const { hits } = await searchWhole(this.cluster, this.index, {
      query: visibleAt(this.revision, query && queryDsl(query)),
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
    const response = await searchWhole(this.cluster, this.index, {
      query: visibleAt(this.revision, queryDsl(query)),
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

  removeAttachments(isUnwanted: (name: string) => boolean): Promise<void> {
    return this.attachments.remove(isUnwanted);
  }

  private async rows(query: estypes.QueryDslQueryContainer | undefined, size: number): Promise<MemberRow[]> {
    const { hits } = await searchWhole(this.cluster, this.index, { query, size });
    return hits.hits.map((hit) => ({ member: parseDocument<Member>(hit), since: parseInt(hit._id!) }));
  }
}
