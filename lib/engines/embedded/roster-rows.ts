import { FACET_FIELDS } from '../../contract/lookup';
import type { Draft, IndexedMember, IndexedRow, MemberRow, Packer } from '../engine';
import type { BulkLoad } from './bulk-load';
import { TOKENIZER, ftsText } from './fts-query';
import { JsonRows, tableOf } from './json-rows';

/** Taking a row's terms out of the index at once costs ten times as much as marking them for the next merge. */
const MAX_ERASED_AT_ONCE = 10;

const configureSearch = (options: Record<string, number>): string =>
  Object.entries(options)
    .map(([name, value]) => `INSERT INTO search (search, rank) VALUES ('${name}', ${value})`)
    .join('; ');

// `briefs` repeats the little that sorting and counting need, in rows narrow enough to stay in the page cache.
// `retired` is a table of its own, so that retiring a row rewrites no page of those two.
// During an import FTS5 merges once, at the end.
export const ROSTER_SCHEMA = `
  CREATE TABLE members (row INTEGER PRIMARY KEY, since INTEGER NOT NULL, id TEXT NOT NULL, json TEXT NOT NULL);
  CREATE INDEX members_added ON members (since) WHERE since > 0;
  CREATE TABLE briefs (row INTEGER PRIMARY KEY, since INTEGER NOT NULL, standing INTEGER NOT NULL, ${FACET_FIELDS.join(', ')});
  CREATE TABLE retired (row INTEGER PRIMARY KEY, until INTEGER NOT NULL);
  CREATE INDEX retired_by_revision ON retired (until);
  CREATE TABLE attachments (name TEXT PRIMARY KEY, bytes BLOB NOT NULL);
  CREATE VIRTUAL TABLE search USING fts5(terms, content='', detail=none, columnsize=0, tokenize=${TOKENIZER});
  ${configureSearch({ hashsize: 24_000_000, automerge: 0, crisismerge: 500 })}`;

const FINISH_IMPORT = `
  INSERT INTO search (search) VALUES ('optimize');
  CREATE UNIQUE INDEX members_by_id ON members (id, since);
  ${configureSearch({ automerge: 4, crisismerge: 16, 'secure-delete': 1 })}`;

/** Members on their way into the three tables. */
export class RosterRows implements Packer {
  private readonly members = new JsonRows('{}');
  private readonly briefs = new JsonRows();
  private readonly terms = new JsonRows();

  constructor(private readonly since: number) {}

  add(members: IndexedMember[]): void {
    this.members.add(
      members.map(({ member, json = JSON.stringify(member) }) => `${JSON.stringify(member.id)}:${json}`),
    );
    const briefs = members.map(({ member, standing }) => [standing, ...FACET_FIELDS.map((field) => member[field])]);
    this.briefs.add(briefs.map((brief) => JSON.stringify(brief)));
    this.terms.add(members.map((indexed) => JSON.stringify(ftsText(indexed))));
  }

  /** Gives the statements that insert the rows, and starts again empty. */
  take(): string {
    const { since } = this;
    const row = 'key + 1 + (SELECT coalesce(max(row), 0) FROM members)';
    const brief = ['standing', ...FACET_FIELDS].map((_, column) => `value ->> ${column}`).join(', ');
    return `
      INSERT INTO search (rowid, terms) SELECT ${row}, value FROM ${this.terms.take()};
      INSERT INTO briefs SELECT ${row}, ${since}, ${brief} FROM ${this.briefs.take()};
      INSERT INTO members (since, id, json) SELECT ${since}, key, value FROM ${this.members.take()}`;
  }
}

/** The stored rows for some lists that start with an ID and a `since`, with each list as `value`. */
function rowsFor(keys: unknown[][]): string {
  return `${tableOf(keys)} AS keys CROSS JOIN members INDEXED BY members_by_id ON members.id = value ->> 0 AND since = value ->> 1`;
}

const keyOf = ({ member, since }: MemberRow): unknown[] => [member.id, since];

/** A writer that was overtaken while it paused must not undo what a later revision did. */
export function retirement(rows: MemberRow[], until: number): string {
  return `INSERT INTO retired SELECT row, ${until} FROM ${rowsFor(rows.map(keyOf))} ORDER BY row
    ON CONFLICT DO UPDATE SET until = max(until, excluded.until)`;
}

/** While `secure-delete` is off, the index may hold terms of deleted rows. This takes them out, and turns it on. */
export const MERGE_SEARCH = `INSERT INTO search (search) VALUES ('optimize'); ${configureSearch({ 'secure-delete': 1 })}`;

export function deletion(rows: IndexedRow[]): string {
  if (rows.length === 0) return '';
  const distinct = [...new Map(rows.map((row) => [JSON.stringify(keyOf(row)), row])).values()];
  const withTerms = rowsFor(distinct.map((row) => [...keyOf(row), ftsText(row)]));
  const numbers = `SELECT row FROM ${rowsFor(distinct.map(keyOf))}`;
  return [
    ...(rows.length > MAX_ERASED_AT_ONCE ? [configureSearch({ 'secure-delete': 0 })] : []),
    // Out of order, each row would make a segment of its own.
    `INSERT INTO search (search, rowid, terms) SELECT 'delete', row, value ->> 2 FROM ${withTerms} ORDER BY row`,
    ...['retired', 'briefs', 'members'].map((table) => `DELETE FROM ${table} WHERE row IN (${numbers})`),
  ].join(';');
}

export function rosterDraft(load: BulkLoad): Draft<string> {
  return { append: (parcels) => load.run(parcels.join(';')), finish: () => load.finish(FINISH_IMPORT) };
}
