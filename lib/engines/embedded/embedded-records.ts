import { SCAN_PAGE, decodeCursor, encodeCursor } from '../common';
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
import { countRecords, orderTags, TAGS_SCHEMA } from './record-tags';
import { SqliteFile } from './sqlite-file';

export const RECORDS_SCHEMA = `
  PRAGMA journal_mode = WAL;
  CREATE TABLE IF NOT EXISTS records (
    row INTEGER PRIMARY KEY, collection TEXT NOT NULL, id TEXT NOT NULL, at INTEGER NOT NULL, expires_at INTEGER,
    json TEXT NOT NULL, UNIQUE (collection, id));
  CREATE INDEX IF NOT EXISTS records_by_time ON records (collection, at, id);
  CREATE INDEX IF NOT EXISTS records_by_expiry ON records (expires_at) WHERE expires_at IS NOT NULL;
  ${TAGS_SCHEMA}`;

const UNEXPIRED = '(expires_at IS NULL OR expires_at > ?2)';
/** A server that sweeps answers nobody meanwhile. */
const REMOVED_AT_ONCE = 200;

function pageQuery(isTagged: boolean, oldestFirst = false): string {
  const [beyond, direction] = oldestFirst ? ['>', 'ASC'] : ['<', 'DESC'];
  const page = (table: string): string => `${table}.collection = ?1 AND ${UNEXPIRED}
    AND ${table}.at BETWEEN ?3 AND ?4 AND (${table}.at, id) ${beyond} (?5, ?6)
    ORDER BY ${table}.at ${direction}, id ${direction} LIMIT ?7`;
  if (!isTagged) return `SELECT json FROM records WHERE ${page('records')}`;
  // Each tag gives a page of its own, and only those are sorted.
  const ofOneTag = `SELECT row FROM tags CROSS JOIN records USING (row) WHERE tag = wanted.value AND ${page('tags')}`;
  return `SELECT json FROM records NOT INDEXED WHERE row IN (
      SELECT found.value FROM json_each(?8) AS wanted, json_each((SELECT json_group_array(row) FROM (${ofOneTag}))) AS found)
    ORDER BY at ${direction}, id ${direction} LIMIT ?7`;
}

class EmbeddedCollection<T> implements Collection<T> {
  constructor(
    private readonly file: SqliteFile,
    private readonly name: string,
  ) {}

  async get(id: string): Promise<StoredRecord<T> | undefined> {
    return this.file.exists ? this.read(id) : undefined;
  }

  async getMany(ids: string[]): Promise<StoredRecord<T>[]> {
    const sql = `SELECT json FROM records
      WHERE collection = ?1 AND ${UNEXPIRED} AND id IN (SELECT value FROM json_each(?3))`;
    return this.file.exists ? this.file.jsonRows(sql, this.name, Date.now(), JSON.stringify(ids)) : [];
  }

  async put(records: StoredRecord<T>[], options?: { quick?: boolean }): Promise<void> {
    const writeAll = (): void => records.forEach((record) => this.write(record));
    return options?.quick ? this.file.transaction(writeAll, options) : this.file.transactionToDisk(writeAll);
  }

  async update(id: string, change: RecordChange<T>): Promise<StoredRecord<T> | undefined> {
    return this.file.transactionToDisk(() => {
      const current = this.read(id);
      const changed = change(current);
      if (changed === undefined) return current;
      if (changed === null) return void this.delete(id);
      this.write({ ...changed, id });
      return { ...changed, id };
    });
  }

  async remove(ids: string[]): Promise<void> {
    await this.file.transactionToDisk(() => ids.forEach((id) => this.delete(id)));
  }

  async list({ anyTag, before, oldestFirst, limit, after }: RecordQuery): Promise<RecordPage<T>> {
    if (!this.file.exists) return { records: [] };
    if (anyTag) orderTags(this.file);
    const [earliest, latest] = [Number.MIN_SAFE_INTEGER, (before ?? Number.MAX_SAFE_INTEGER) - 1];
    const start = [oldestFirst ? earliest : Number.MAX_SAFE_INTEGER, ''];
    const [at, id] = (after ? decodeCursor(after, ['number', 'string']) : start) as [number, string];
    const found = this.file.jsonRows<StoredRecord<T>>(
      pageQuery(anyTag !== undefined, oldestFirst),
      this.name,
      Date.now(),
      ...(oldestFirst ? [at, latest] : [earliest, Math.min(at, latest)]),
      at,
      id,
      limit + 1,
      ...(anyTag ? [JSON.stringify(anyTag)] : []),
    );
    const records = found.slice(0, limit);
    const last = records.at(-1);
    return { records, next: last && found.length > limit ? encodeCursor([last.at, last.id]) : undefined };
  }

  async count({ anyTag }: Pick<RecordQuery, 'anyTag'> = {}): Promise<number> {
    return this.file.exists ? countRecords(this.file, this.name, anyTag) : 0;
  }

  private read(id: string): StoredRecord<T> | undefined {
    const sql = `SELECT json FROM records WHERE collection = ?1 AND ${UNEXPIRED} AND id = ?3`;
    return this.file.jsonRows<StoredRecord<T>>(sql, this.name, Date.now(), id)[0];
  }

  private write(record: StoredRecord<T>): void {
    this.delete(record.id);
    this.file.run(
      'INSERT INTO records (collection, id, at, expires_at, json) VALUES (?, ?, ?, ?, ?)',
      this.name,
      record.id,
      record.at,
      record.expiresAt ?? null,
      JSON.stringify(record),
    );
  }

  private delete(id: string): void {
    this.file.run('DELETE FROM records WHERE collection = ? AND id = ?', this.name, id);
  }
}

export class EmbeddedRecords implements Records {
  constructor(private readonly file: SqliteFile) {}

  collection<T>(name: string): Collection<T> {
    return new EmbeddedCollection(this.file, name);
  }

  async *everything(): AsyncIterable<CollectedRecord[]> {
    if (!this.file.exists) return;
    const sql = `SELECT '[' || row || ',' || json_quote(collection) || ',' || json || ']' AS json FROM records
      WHERE row > ?1 AND ${UNEXPIRED} ORDER BY row LIMIT ?3`;
    // A connection of its own, whose one transaction sees no later write.
    const reader = new SqliteFile(this.file.file);
    reader.execute('BEGIN');
    try {
      for (let after = 0; ;) {
        const rows = reader.jsonRows<[number, string, StoredRecord<unknown>]>(sql, after, Date.now(), SCAN_PAGE);
        if (rows.length === 0) return;
        yield rows.map(([, collection, record]) => ({ collection, record }));
        after = rows.at(-1)![0];
      }
    } finally {
      reader.execute('ROLLBACK');
      reader.close();
    }
  }

  async format(): Promise<number | undefined> {
    return this.file.exists ? this.file.value('PRAGMA user_version') : undefined;
  }

  async raiseFormat(): Promise<void> {
    this.file.execute(`PRAGMA user_version = ${FORMAT_VERSION}`);
  }

  async removeExpired(): Promise<void> {
    await this.removeWhere('expires_at <= ?', Date.now());
  }

  async removeCollections(namePrefix: string): Promise<void> {
    await this.removeWhere('collection >= ?1 AND collection < ?1 || char(1114111)', namePrefix);
  }

  async removeTagged(tag: string): Promise<number> {
    return this.removeWhere('row IN (SELECT row FROM tags WHERE tag = ?)', tag);
  }

  async scrub(): Promise<void> {
    this.file.scrub();
  }

  private async removeWhere(condition: string, parameter: string | number): Promise<number> {
    if (!this.file.exists) return 0;
    const sql = `DELETE FROM records WHERE row IN (SELECT row FROM records WHERE ${condition} LIMIT ${REMOVED_AT_ONCE})`;
    for (let removed = 0; ;) {
      const count = await this.file.transactionToDisk(() => this.file.run(sql, parameter));
      removed += count;
      if (count < REMOVED_AT_ONCE) return removed;
    }
  }
}
