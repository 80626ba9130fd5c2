import { FACET_FIELDS, type FacetField } from '../../contract/lookup';
import type { Member } from '../../contract/member';
import { decodeCursor, encodeCursor } from '../common';
import type { FacetCounts, IndexedRow, MemberPage, MemberRow, Query, Revision, RosterIndex, Search } from '../engine';
import { ftsQuery } from './fts-query';
import { MERGE_SEARCH, deletion, retirement } from './roster-rows';
import type { SqliteFile } from './sqlite-file';

/** Sorting and counting read a row for each match, so past these numbers they stop. */
const SORTED_FOR_EACH_RESULT = 100;
const MIN_SORTED = 200;
const MAX_COUNTED = 5000;

// A statement's first two parameters are the revision's number and its abandoned revisions.
const ABANDONED = '(SELECT value FROM json_each(?2))';
// `+` keeps the planner from splitting on these ORs, after which it would read the whole table to find one ID.
const VISIBLE = `(+since = 0 OR (+since <= ?1 AND since NOT IN ${ABANDONED}))
  AND (+until IS NULL OR +until > ?1 OR +until IN ${ABANDONED})`;
const AS_ROW = `'{"since":' || since || ',"member":' || json || '}' AS json`;
const OF_IDS = 'id IN (SELECT value FROM json_each(?3))';
const WITH_UNTIL = 'LEFT JOIN retired USING (row)';
const RETIRED_MEMBERS = 'retired CROSS JOIN members USING (row)';

const visibleMatches = (table: 'members' | 'briefs'): string =>
  `search CROSS JOIN ${table} ON ${table}.row = search.rowid ${WITH_UNTIL} WHERE search MATCH ?3 AND ${VISIBLE}`;
const BEST_MATCHES = `
  SELECT json FROM (
    SELECT * FROM (SELECT row, standing FROM ${visibleMatches('briefs')} LIMIT ?4) ORDER BY standing DESC, row LIMIT ?5
  ) AS best CROSS JOIN members USING (row) ORDER BY standing DESC, row`;

export class EmbeddedRoster implements RosterIndex {
  constructor(
    private readonly file: SqliteFile,
    private readonly revision?: Revision,
  ) {}

  async rowsOf(ids: string[]): Promise<MemberRow[]> {
    return this.read(`SELECT ${AS_ROW} FROM members ${WITH_UNTIL} WHERE ${OF_IDS} AND ${VISIBLE}`, JSON.stringify(ids));
  }

  async write(retired: IndexedRow[], parcel: string): Promise<void> {
    const { number } = this.revision!;
    const own = retired.filter(({ since }) => since === number);
    const earlier = retired.filter(({ since }) => since !== number);
    const statements = [deletion(own), retirement(earlier, number), parcel];
    // A revision writes its journal to this file before it commits, and that waits for the disk.
    await this.file.transactionElsewhere(statements.join(';'), { quick: true });
  }

  async deadRows(limit: number, id?: string): Promise<MemberRow[]> {
    // One part for each index. A row that is dead twice over comes twice, which does no harm.
    const parts = [
      `members WHERE since > 0 AND since IN ${ABANDONED}`,
      `${id ? 'members CROSS JOIN retired USING (row)' : RETIRED_MEMBERS} WHERE until <= ?1 AND until NOT IN ${ABANDONED}`,
    ].map((dead) => `SELECT ${AS_ROW} FROM ${dead} ${id ? 'AND id = ?4' : ''}`);
    return this.read(`${parts.join(' UNION ALL ')} LIMIT ?3`, limit, ...(id ? [id] : []));
  }

  async rowsChangedAfter(earlier: number, limit: number): Promise<MemberRow[]> {
    // `> 0` lets the first part use its partial index.
    const parts = Object.entries({ since: 'members', until: RETIRED_MEMBERS }).map(
      ([column, source]) => `SELECT ${AS_ROW} FROM ${source}
        WHERE ${column} > ?3 AND ${column} > 0 AND ${column} <= ?1 AND ${column} NOT IN ${ABANDONED}`,
    );
    return this.read(`${parts.join(' UNION ALL ')} LIMIT ?4`, earlier, limit);
  }

  async deleteRows(rows: IndexedRow[]): Promise<void> {
    await this.file.transactionElsewhere(deletion(rows));
  }

  async scrub(): Promise<void> {
    if (!this.file.value("SELECT v FROM search_config WHERE k = 'secure-delete'")) {
      await this.file.transactionElsewhere(MERGE_SEARCH);
    }
    this.file.scrub();
  }

  async get(ids: string[]): Promise<Member[]> {
    return this.read(`SELECT json FROM members ${WITH_UNTIL} WHERE ${OF_IDS} AND ${VISIBLE}`, JSON.stringify(ids));
  }

  async search(searches: Search[]): Promise<Member[][]> {
    return searches.map((search) => (search.expectsAll && this.everyMatch(search)) || this.bestMatches(search));
  }

  async scan(query: Query | undefined, limit: number, after?: string): Promise<MemberPage> {
    const [from] = after ? decodeCursor(after, ['number']) : [0];
    const columns = "'[' || row || ',' || members.json || ']' AS json";
    const everyone = this.revision ? `members ${WITH_UNTIL} WHERE ${VISIBLE} AND` : 'members WHERE';
    const rows = query
      ? this.read<[number, Member]>(
          `SELECT ${columns} FROM ${visibleMatches('members')} AND search.rowid > CAST(?4 AS INTEGER)
           ORDER BY search.rowid LIMIT ?5`,
          ftsQuery(query),
          from!,
          limit + 1,
        )
      : this.read<[number, Member]>(
          `SELECT ${columns} FROM ${everyone} row > ?3 ORDER BY row LIMIT ?4`,
          from!,
          limit + 1,
        );
    const page = rows.slice(0, limit);
    const next = rows.length > limit ? encodeCursor([page.at(-1)![0]]) : undefined;
    return { members: page.map(([, member]) => member), next };
  }

  async countFacets(query: Query, fields: FacetField[]): Promise<FacetCounts> {
    const rows = this.read<(string | null)[]>(
      `SELECT json_array(${FACET_FIELDS.join(', ')}) AS json
       FROM ${visibleMatches('briefs')} LIMIT ?4`,
      ftsQuery(query),
      MAX_COUNTED + 1,
    );
    const countsOf = (field: FacetField): { value: string; count: number }[] => {
      const [column, counts] = [FACET_FIELDS.indexOf(field), new Map<string, number>()];
      for (const { [column]: value } of rows) if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
      return [...counts].map(([value, count]) => ({ value, count }));
    };
    const counts = Object.fromEntries(fields.map((field) => [field, countsOf(field)]));
    return { counts, complete: rows.length <= MAX_COUNTED };
  }

  async readAttachment(name: string): Promise<Buffer | undefined> {
    return this.file.value<Buffer>('SELECT bytes FROM attachments WHERE name = ?', name);
  }

  async writeAttachment(name: string, bytes: Buffer): Promise<void> {
    this.file.run('INSERT OR REPLACE INTO attachments VALUES (?, ?)', name, bytes);
  }

  async removeAttachments(isUnwanted: (name: string) => boolean): Promise<void> {
    const names = this.file.jsonRows<string>('SELECT json_quote(name) AS json FROM attachments').filter(isUnwanted);
    this.file.run('DELETE FROM attachments WHERE name IN (SELECT value FROM json_each(?))', JSON.stringify(names));
  }

  /** Nothing where there are more than the limit. */
  private everyMatch({ query, limit }: Search): Member[] | undefined {
    const members = this.read<Member>(
      `SELECT json FROM ${visibleMatches('members')} LIMIT ?4`,
      ftsQuery(query),
      limit + 1,
    );
    return members.length <= limit ? members : undefined;
  }

  private bestMatches({
    query,
    limit,
    sample = Math.max(SORTED_FOR_EACH_RESULT * limit, MIN_SORTED),
  }: Search): Member[] {
    return this.read(BEST_MATCHES, ftsQuery(query), sample, limit);
  }

  private read<T>(sql: string, ...parameters: (string | number)[]): T[] {
    const { number = 0, abandoned = [] } = this.revision ?? {};
    return this.file.jsonRows(sql, number, JSON.stringify(abandoned), ...parameters);
  }
}
