import { createHash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { estypes } from '@elastic/elasticsearch';
import definition from '../../../mappings/records.json';
import { RollcallError } from '../../contract/errors';
import { decodeCursor, encodeCursor } from '../common';
import { FORMAT_VERSION } from '../engine';
import type {
  CollectedRecord,
  Collection,
  RecordChange,
  RecordPage,
  RecordQuery,
  Records,
  StoredRecord,
} from '../engine';
import { bulk, deleting, indexing, type Operation } from './bulk';
import type { Cluster } from './cluster';
import { WRITE_MS } from './connection';
import { getDocument, getDocuments, parseDocument, scrollThrough, searchWhole, type JsonDocument } from './documents';
import { PageSpans } from './page-spans';

const CONFLICT = 409;
const MAX_UPDATE_ATTEMPTS = 60;
const REMOVAL_PAGE = 2000;
const STAMPS_KEPT = 32;

/** Each `update` leaves a stamp, newest first, by which it knows its own write after a lost reply. */
type Stamped<T> = StoredRecord<T> & { stamps?: string[] };

/** The one index that outlives imports, created on the first write. */
class RecordsIndex {
  readonly alias: string;
  readonly spans = new PageSpans();
  private creating?: Promise<void>;

  constructor(readonly cluster: Cluster) {
    this.alias = cluster.indexName('records');
  }

  exists(): Promise<boolean> {
    return this.cluster.hasReadable(this.alias);
  }

  async ensure(): Promise<void> {
    if (await this.exists()) return;
    await (this.creating ??= this.create().finally(() => (this.creating = undefined)));
  }

  /** Writes do not wait for a refresh, so searches ask for one. */
  async search(request: estypes.SearchRequest): Promise<estypes.SearchHitsMetadata<JsonDocument>> {
    if (!(await this.exists())) return { hits: [], total: { value: 0, relation: 'eq' } };
    await this.cluster.refresh(this.alias);
    return (await searchWhole(this.cluster, this.alias, request)).hits;
  }

  async write(operations: Operation[]): Promise<void> {
    await this.ensure();
    await bulk(this.cluster, this.alias, operations, { require_alias: true });
  }

  private async create(): Promise<void> {
    await this.cluster.createIndex(`${this.alias}-${FORMAT_VERSION}`, definition, { alias: this.alias });
  }
}

function unexpired<T>({ stamps, ...record }: Stamped<T>): StoredRecord<T> | undefined {
  return (record.expiresAt ?? Infinity) > Date.now() ? record : undefined;
}

const stampsOf = (stored?: { _source?: JsonDocument }): string[] =>
  (stored && parseDocument<Stamped<unknown>>(stored).stamps) ?? [];

class ElasticsearchCollection<T> implements Collection<T> {
  constructor(
    private readonly index: RecordsIndex,
    private readonly name: string,
  ) {}

  async get(id: string): Promise<StoredRecord<T> | undefined> {
    const stored = (await this.index.exists()) && (await this.read(id));
    return stored ? unexpired(parseDocument(stored)) : undefined;
  }

  async getMany(ids: string[]): Promise<StoredRecord<T>[]> {
    if (!(await this.index.exists())) return [];
    const found = await getDocuments<Stamped<T>>(
      this.index.cluster,
      this.index.alias,
      ids.map((id) => this.documentId(id)),
    );
    return found.flatMap((record) => unexpired(record) ?? []);
  }

  put(records: StoredRecord<T>[]): Promise<void> {
    return this.index.write(records.map((record) => indexing(this.documentId(record.id), this.documentOf(record))));
  }

  async update(id: string, change: RecordChange<T>): Promise<StoredRecord<T> | undefined> {
    await this.index.ensure();
    const stamp = randomBytes(6).toString('base64url');
    let stored = await this.read(id);
    for (let attempt = 1; attempt <= MAX_UPDATE_ATTEMPTS; attempt++) {
      const current = stored && unexpired(parseDocument<Stamped<T>>(stored));
      const changed = change(current);
      if (changed === undefined || (changed === null && !current)) return current;
      const record = changed ? { ...changed, id } : undefined;
      // A removed record stays, empty and expired, to carry its stamps until the next sweep.
      const next = record ?? { id: '', value: null as T, at: 0, expiresAt: 0 };
      const earlier = stampsOf(stored);
      const outcome = await this.writeIfUnchanged(
        id,
        { ...next, stamps: [stamp, ...earlier].slice(0, STAMPS_KEPT) },
        stored,
      );
      if (outcome === 'written') return record;
      if (outcome === 'conflict') await sleep(Math.random() * Math.min(10 * attempt, 150));
      stored = await (outcome === 'unknown' ? this.readNewer(id, stored) : this.read(id));
      if (outcome === 'conflict') continue;
      const stamps = stampsOf(stored);
      if (stamps.includes(stamp)) return record;
      const showsAllSince = earlier[0] ? stamps.includes(earlier[0]) : stamps.length > 0 && stamps.length < STAMPS_KEPT;
      if (!showsAllSince)
        throw new RollcallError(
          'engine_unavailable',
          'A reply was lost, and it is not known whether the write was made.',
        );
    }
    throw new RollcallError('busy', 'Too many requests are changing the same record.', { retryAfterSeconds: 1 });
  }

  remove(ids: string[]): Promise<void> {
    return this.index.write(ids.map((id) => deleting(this.documentId(id))));
  }

  async list({ anyTag, before, oldestFirst, limit, after }: RecordQuery): Promise<RecordPage<T>> {
    const order = oldestFirst ? 'asc' : 'desc';
    const start = after ? decodeCursor(after, ['number', 'string']) : undefined;
    const search = async (...stretch: estypes.QueryDslQueryContainer[]): Promise<estypes.SearchHit<JsonDocument>[]> => {
      const query = { bool: { filter: [this.matching({ anyTag, before }), ...stretch] } };
      const sort: estypes.Sort = [{ at: order }, { id: order }];
      return (await this.index.search({ query, size: limit + 1, track_total_hits: false, sort, search_after: start }))
        .hits;
    };
    const { spans } = this.index;
    const list = JSON.stringify([this.name, anyTag, order, limit, Boolean(start)]);
    const from = start?.[0] as number | undefined;
    const reach = spans.reach(list, from);
    const stretch = oldestFirst ? { gte: from, lte: reach } : { gte: reach, lte: from };
    const near = reach === undefined ? [] : await search({ range: { at: stretch } });
    const hits = near.length > limit ? near : await search();
    spans.note(list, hits.length > limit ? [Number(hits[0]!.sort![0]), Number(hits.at(-1)!.sort![0])] : undefined);
    const page = hits.slice(0, limit);
    const next = hits.length > limit ? encodeCursor(page.at(-1)!.sort as [number, string]) : undefined;
    return { records: page.flatMap((hit) => unexpired(parseDocument<Stamped<T>>(hit)) ?? []), next };
  }

  async count(query: Pick<RecordQuery, 'anyTag'> = {}): Promise<number> {
    const { total } = await this.index.search({ query: this.matching(query), size: 0, track_total_hits: true });
    return (total as estypes.SearchTotalHits).value;
  }

  private matching({ anyTag, before }: Partial<RecordQuery>): estypes.QueryDslQueryContainer {
    const filter: estypes.QueryDslQueryContainer[] = [{ term: { collection: this.name } }];
    if (anyTag) filter.push({ terms: { tags: anyTag } });
    if (before !== undefined) filter.push({ range: { at: { lt: before } } });
    return { bool: { filter, must_not: { range: { expiresAt: { lte: Date.now() } } } } };
  }

  private read(id: string): Promise<estypes.GetResponse<JsonDocument> | undefined> {
    // A replica can be a write behind, which would cost `update` an attempt but never a count.
    return getDocument(this.index.cluster, this.index.alias, this.documentId(id));
  }

  /** For a record that is known to have changed: waits for a replica that is behind. */
  private async readNewer(
    id: string,
    known?: estypes.GetResponse,
  ): Promise<estypes.GetResponse<JsonDocument> | undefined> {
    for (let wait = 10; ; wait *= 2) {
      const stored = await this.read(id);
      if (stored?._seq_no !== known?._seq_no) return stored;
      if (wait > 1000) return undefined;
      await sleep(wait);
    }
  }

  /** After a lost reply the conflict may be with this call's own first try, and so is `unknown`. */
  private async writeIfUnchanged(
    id: string,
    record: Stamped<T>,
    stored?: estypes.GetResponse,
  ): Promise<'written' | 'conflict' | 'unknown'> {
    const condition = stored
      ? { if_seq_no: stored._seq_no!, if_primary_term: stored._primary_term! }
      : { op_type: 'create' };
    let wasRepeated = false;
    const written = await this.index.cluster.callUnless(CONFLICT, {
      method: 'PUT',
      path: `/${this.index.alias}/_doc/${encodeURIComponent(this.documentId(id))}`,
      query: { ...condition, require_alias: true },
      body: this.documentOf(record),
      timeoutMs: WRITE_MS,
      repeatable: true,
      onRepeat: () => (wasRepeated = true),
    });
    return written ? 'written' : wasRepeated ? 'unknown' : 'conflict';
  }

  /** Hashed, since an ID may be long or personal and would otherwise stand in a URL. */
  private documentId(id: string): string {
    return `${this.name}.${createHash('sha256').update(id).digest('base64url')}`;
  }

  private documentOf(record: StoredRecord<T>): object {
    const { id, at, expiresAt, tags } = record;
    return { collection: this.name, id, at, expiresAt, tags, json: JSON.stringify(record) };
  }
}

export class ElasticsearchRecords implements Records {
  private readonly index: RecordsIndex;

  constructor(cluster: Cluster) {
    this.index = new RecordsIndex(cluster);
  }

  collection<T>(name: string): Collection<T> {
    return new ElasticsearchCollection(this.index, name);
  }

  async *everything(): AsyncIterable<CollectedRecord[]> {
    const { cluster, alias } = this.index;
    if (!(await this.index.exists())) return;
    await cluster.refresh(alias);
    for await (const hits of scrollThrough<JsonDocument & { collection: string }>(cluster, alias, ['collection'])) {
      yield hits.flatMap((hit) => {
        const record = unexpired(parseDocument<Stamped<unknown>>(hit));
        return record ? { collection: hit._source!.collection, record } : [];
      });
    }
  }

  format(): Promise<number | undefined> {
    return this.index.cluster.formatOf(this.index.alias);
  }

  raiseFormat(): Promise<void> {
    return this.index.cluster.raiseFormat(this.index.alias);
  }

  async removeExpired(): Promise<void> {
    await this.removeMatching({ range: { expiresAt: { lte: Date.now() } } });
  }

  async removeCollections(namePrefix: string): Promise<void> {
    await this.removeMatching({ prefix: { collection: namePrefix } });
  }

  removeTagged(tag: string): Promise<number> {
    return this.removeMatching({ term: { tags: tag } });
  }

  scrub(): Promise<void> {
    return this.index.cluster.expungeDeletes(this.index.alias);
  }

  /** Not `_delete_by_query`, which minimal distributions lack. A record rewritten meanwhile is judged again. */
  private async removeMatching(query: estypes.QueryDslQueryContainer): Promise<number> {
    const removed = new Set<string>();
    for (;;) {
      const { hits } = await this.index.search({
        query,
        size: REMOVAL_PAGE,
        _source: false,
        seq_no_primary_term: true,
      });
      if (hits.length === 0) return removed.size;
      await this.index.write(
        hits.map(({ _id, _seq_no, _primary_term }) => [
          { delete: { _id, if_seq_no: _seq_no, if_primary_term: _primary_term } },
        ]),
      );
      for (const { _id } of hits) removed.add(_id!);
    }
  }
}
