import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { estypes } from '@elastic/elasticsearch';
import definition from '../../../mappings/records.json';
import { RollcallError } from '../../contract/errors';
import { decodeCursor, encodeCursor } from '../common';
import { FORMAT_VERSION } from '../engine';
import type { Collection, RecordChange, RecordPage, RecordQuery, Records, StoredRecord } from '../engine';
import { bulk, deleting, indexing, type Operation } from './bulk';
import { WRITE, type Cluster } from './cluster';
import { parseDocument, searchWhole, type JsonDocument } from './documents';

const CONFLICT = 409;
const MAX_UPDATE_ATTEMPTS = 60;
const REMOVAL_PAGE = 2000;

/** The one index that outlives imports, created on the first write. */
class RecordsIndex {
  readonly alias: string;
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
  async search(request: estypes.SearchRequest): Promise<estypes.SearchHit<JsonDocument>[]> {
    if (!(await this.exists())) return [];
    await this.cluster.refresh(this.alias);
    return (await searchWhole(this.cluster, { index: this.alias, ...request })).hits.hits;
  }

  async write(operations: Operation[]): Promise<void> {
    await this.ensure();
    await bulk(this.cluster, this.alias, operations, { require_alias: true });
  }

  private async create(): Promise<void> {
    try {
      await this.cluster.createIndex(`${this.alias}-${FORMAT_VERSION}`, definition, { alias: this.alias });
    } catch (error) {
      // Another instance may have been first; its index may need a moment to start.
      if (!(await this.exists())) throw error;
      await this.cluster.call((client) =>
        client.cluster.health({ index: this.alias, wait_for_status: 'yellow' }, WRITE),
      );
    }
  }
}

function unexpired<T>(record: StoredRecord<T>): StoredRecord<T> | undefined {
  return (record.expiresAt ?? Infinity) > Date.now() ? record : undefined;
}

class ElasticsearchCollection<T> implements Collection<T> {
  constructor(
    private readonly index: RecordsIndex,
    private readonly name: string,
  ) {}

  async get(id: string): Promise<StoredRecord<T> | undefined> {
    const stored = (await this.index.exists()) && (await this.read(id));
    return stored ? unexpired(parseDocument(stored)) : undefined;
  }

  put(records: StoredRecord<T>[]): Promise<void> {
    return this.index.write(records.map((record) => indexing(this.documentId(record.id), this.documentOf(record))));
  }

  async update(id: string, change: RecordChange<T>): Promise<StoredRecord<T> | undefined> {
    await this.index.ensure();
    for (let attempt = 1; attempt <= MAX_UPDATE_ATTEMPTS; attempt++) {
      const stored = await this.read(id);
      const current = stored && unexpired(parseDocument<StoredRecord<T>>(stored));
      const changed = change(current);
      if (changed === undefined) return current;
      const record = changed ? { ...changed, id } : undefined;
      if (await this.writeIfUnchanged(id, record, stored)) return record;
      await sleep(Math.random() * Math.min(10 * attempt, 150));
    }
    throw new RollcallError('busy', 'Too many requests are changing the same record.', { retryAfterSeconds: 1 });
  }

  remove(ids: string[]): Promise<void> {
    return this.index.write(ids.map((id) => deleting(this.documentId(id))));
  }

  async list({ anyTag, before, oldestFirst, limit, after }: RecordQuery): Promise<RecordPage<T>> {
    const order = oldestFirst ? 'asc' : 'desc';
    const filter: estypes.QueryDslQueryContainer[] = [{ term: { collection: this.name } }];
    if (anyTag) filter.push({ terms: { tags: anyTag } });
    if (before !== undefined) filter.push({ range: { at: { lt: before } } });
    const hits = await this.index.search({
      query: { bool: { filter, must_not: { range: { expiresAt: { lte: Date.now() } } } } },
      size: limit + 1,
      sort: [{ at: order }, { id: order }],
      search_after: after ? decodeCursor(after, ['number', 'string']) : undefined,
    });
    const page = hits.slice(0, limit);
    const next = hits.length > limit ? encodeCursor(page.at(-1)!.sort as [number, string]) : undefined;
    return { records: page.map((hit) => parseDocument<StoredRecord<T>>(hit)), next };
  }

  private read(id: string): Promise<estypes.GetResponse<JsonDocument> | undefined> {
    // A replica can be a write behind, which would cost `update` an attempt but never a count.
    const request = { index: this.index.alias, id: this.documentId(id) };
    return this.index.cluster.callUnless(404, (client) => client.get<JsonDocument>(request));
  }

  private async writeIfUnchanged(id: string, record?: StoredRecord<T>, stored?: estypes.GetResponse): Promise<boolean> {
    if (!record && !stored) return true;
    const target = { index: this.index.alias, id: this.documentId(id) };
    const condition = stored
      ? { if_seq_no: stored._seq_no, if_primary_term: stored._primary_term }
      : { op_type: 'create' as const };
    const written = await this.index.cluster.callUnless(CONFLICT, (client) =>
      record
        ? client.index({ ...target, ...condition, document: this.documentOf(record), require_alias: true }, WRITE)
        : client.delete({ ...target, ...condition }, WRITE),
    );
    return written !== undefined;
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
      const hits = await this.index.search({ query, size: REMOVAL_PAGE, _source: false, seq_no_primary_term: true });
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
