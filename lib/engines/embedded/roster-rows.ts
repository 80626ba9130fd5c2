import { FACET_FIELDS } from '../../contract/lookup';
import type { Draft, IndexedMember } from '../engine';
import { jsonTable, type BulkLoad } from './bulk-load';
import { TOKENIZER, ftsText } from './fts-query';

const configureSearch = (options: Record<string, number>): string =>
  Object.entries(options)
    .map(([name, value]) => `INSERT INTO search (search, rank) VALUES ('${name}', ${value})`)
    .join('; ');

// `briefs` repeats the little that sorting and counting need, in rows narrow enough to stay in the page cache.
// During an import FTS5 merges once, at the end.
export const ROSTER_SCHEMA = `
  CREATE TABLE members (row INTEGER PRIMARY KEY, id TEXT NOT NULL, json TEXT NOT NULL);
  CREATE TABLE briefs (row INTEGER PRIMARY KEY, standing INTEGER NOT NULL, ${FACET_FIELDS.join(', ')});
  CREATE TABLE attachments (name TEXT PRIMARY KEY, bytes BLOB NOT NULL);
  CREATE VIRTUAL TABLE search USING fts5(terms, content='', detail=none, columnsize=0, tokenize=${TOKENIZER});
  ${configureSearch({ hashsize: 24_000_000, automerge: 0, crisismerge: 400 })}`;

const FINISH_IMPORT = `
  INSERT INTO search (search) VALUES ('optimize');
  CREATE UNIQUE INDEX members_by_id ON members (id);
  ${configureSearch({ hashsize: 1_000_000, automerge: 4, crisismerge: 16, 'secure-delete': 1 })}`;

/** FTS5 writes a segment for each statement, so few and large ones are cheapest. */
const CHARACTERS_PER_STATEMENT = 3_000_000;

/** Members on their way into the three tables. */
export class RosterRows {
  characters = 0;
  private readonly members: string[] = [];
  private readonly briefs: string[] = [];
  private readonly terms: string[] = [];

  add(members: IndexedMember[]): this {
    for (const indexed of members) {
      const { member, standing } = indexed;
      const json = JSON.stringify(member);
      this.members.push(json);
      this.briefs.push(JSON.stringify([standing, ...FACET_FIELDS.map((field) => member[field])]));
      this.terms.push(JSON.stringify(ftsText(indexed)));
      this.characters += json.length;
    }
    return this;
  }

  insertion(): string {
    const row = 'key + 1 + (SELECT coalesce(max(row), 0) FROM members)';
    const brief = ['standing', ...FACET_FIELDS].map((_, column) => `value ->> ${column}`).join(', ');
    return `
      INSERT INTO search (rowid, terms) SELECT ${row}, value FROM ${jsonTable(this.terms)};
      INSERT INTO briefs SELECT ${row}, ${brief} FROM ${jsonTable(this.briefs)};
      INSERT INTO members (id, json) SELECT value ->> 'id', value FROM ${jsonTable(this.members)}`;
  }
}

export function rosterDraft(load: BulkLoad): Draft<IndexedMember> {
  let rows = new RosterRows();
  return {
    async append(members) {
      if (rows.add(members).characters < CHARACTERS_PER_STATEMENT) return;
      const sql = rows.insertion();
      rows = new RosterRows();
      await load.run(sql);
    },
    finish: () => load.finish(`${rows.insertion()}; ${FINISH_IMPORT}`),
  };
}
