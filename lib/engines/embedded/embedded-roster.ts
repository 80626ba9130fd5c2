import { FACET_FIELDS, type FacetField } from '../../contract/lookup';
import type { Member } from '../../contract/member';
import { decodeCursor, encodeCursor } from '../common';
import type { FacetCounts, IndexedMember, MemberPage, Query, RosterIndex, Search } from '../engine';
import { ftsQuery, ftsText } from './fts-query';
import { RosterRows } from './roster-rows';
import type { SqliteFile } from './sqlite-file';

/** Sorting and counting read a row for each match, so past these numbers they stop. */
const SORTED_FOR_EACH_RESULT = 100;
const MIN_SORTED = 200;
const MAX_COUNTED = 5000;

export class EmbeddedRoster implements RosterIndex {
  constructor(private readonly file: SqliteFile) {}

  async write(removed: IndexedMember[], added: IndexedMember[]): Promise<void> {
    this.file.transaction(() => {
      for (const indexed of removed) {
        const row = this.file.value<number>('SELECT row FROM members WHERE id = ?', indexed.member.id);
        if (row === undefined) continue;
        this.file.run(
          "INSERT INTO search (search, rowid, terms) VALUES ('delete', CAST(? AS INTEGER), ?)",
          row,
          ftsText(indexed),
        );
        this.file.run('DELETE FROM members WHERE row = ?', row);
        this.file.run('DELETE FROM briefs WHERE row = ?', row);
      }
      this.file.execute(new RosterRows().add(added).take());
    });
  }

  async scrub(): Promise<void> {
    this.file.scrub();
  }

  async get(ids: string[]): Promise<Member[]> {
    return this.file.jsonRows(
      'SELECT json FROM members WHERE id IN (SELECT value FROM json_each(?))',
      JSON.stringify(ids),
    );
  }

  async search(searches: Search[]): Promise<Member[][]> {
    return searches.map((search) => (search.expectsAll && this.everyMatch(search)) || this.bestMatches(search));
  }

  async scan(query: Query | undefined, limit: number, after?: string): Promise<MemberPage> {
    const [from] = after ? decodeCursor(after, ['number']) : [0];
    const columns = "'[' || row || ',' || members.json || ']' AS json";
    const rows = query
      ? this.file.jsonRows<[number, Member]>(
          `SELECT ${columns} FROM search CROSS JOIN members ON members.row = search.rowid
           WHERE search MATCH ? AND search.rowid > CAST(? AS INTEGER) ORDER BY search.rowid LIMIT ?`,
          ftsQuery(query),
          from!,
          limit + 1,
        )
      : this.file.jsonRows<[number, Member]>(
          `SELECT ${columns} FROM members WHERE row > ? ORDER BY row LIMIT ?`,
          from!,
          limit + 1,
        );
    const page = rows.slice(0, limit);
    const next = rows.length > limit ? encodeCursor([page.at(-1)![0]]) : undefined;
    return { members: page.map(([, member]) => member), next };
  }

  async countFacets(query: Query, fields: FacetField[]): Promise<FacetCounts> {
    const rows = this.file.jsonRows<(string | null)[]>(
      `SELECT json_array(${FACET_FIELDS.join(', ')}) AS json
       FROM search CROSS JOIN briefs ON briefs.row = search.rowid WHERE search MATCH ? LIMIT ?`,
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

  async removeAttachments(names: string[]): Promise<void> {
    for (const name of names) this.file.run('DELETE FROM attachments WHERE name = ?', name);
  }

  /** Nothing where there are more than the limit. */
  private everyMatch({ query, limit }: Search): Member[] | undefined {
    const members = this.file.jsonRows<Member>(
      'SELECT json FROM search CROSS JOIN members ON members.row = search.rowid WHERE search MATCH ? LIMIT ?',
      ftsQuery(query),
      limit + 1,
    );
    return members.length <= limit ? members : undefined;
  }

  private bestMatches({ query, limit, sample }: Search): Member[] {
    return this.file.jsonRows(
      `SELECT members.json FROM (
         SELECT row, standing FROM (SELECT rowid FROM search WHERE search MATCH ?1 LIMIT ?2) AS hits
         CROSS JOIN briefs ON briefs.row = hits.rowid ORDER BY standing DESC, row LIMIT ?3
       ) AS best CROSS JOIN members USING (row) ORDER BY standing DESC, row`,
      ftsQuery(query),
      sample ?? Math.max(SORTED_FOR_EACH_RESULT * limit, MIN_SORTED),
      limit,
    );
  }
}
