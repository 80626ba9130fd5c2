import { editDistance, withinOneEdit } from '../../names/edit-distance';
import { MAX_SIMILAR_WORDS, SCAN_PAGE } from '../common';
import type { Completion, Draft, WordEntry, WordList } from '../engine';
import type { BulkLoad } from './bulk-load';
import { tableOf } from './json-rows';
import type { SqliteFile } from './sqlite-file';

export const WORD_LIST_SCHEMA = `
  CREATE TABLE entries (key TEXT PRIMARY KEY, json TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE inputs (section TEXT, input TEXT, key TEXT, weight INTEGER, PRIMARY KEY (section, input, key)) WITHOUT ROWID;
  CREATE TABLE words (word TEXT, key TEXT, PRIMARY KEY (word, key)) WITHOUT ROWID`;

/** Lets a short prefix read its heaviest entries first, instead of sorting a good part of the list. */
const BY_FIRST_LETTER = 'CREATE INDEX inputs_by_weight ON inputs (section, substr(input, 1, 1), weight DESC)';
const SHORT_PREFIX = 2;
const AFTER_ANY_TEXT = 'char(1114111)';
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz0123456789';

function insertion(entries: WordEntry[]): string {
  const table = (rowsOf: (entry: WordEntry) => unknown[]): string => tableOf(entries.flatMap(rowsOf));
  const inputs = table(({ section, inputs, key, weight }) => inputs.map((input) => [section, input, key, weight]));
  const words = table(({ words, key }) => words.map((word) => [word, key]));
  return `
    INSERT INTO entries SELECT value ->> 'key', value FROM ${table((entry) => [entry])};
    INSERT INTO inputs SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3 FROM ${inputs};
    INSERT INTO words SELECT value ->> 0, value ->> 1 FROM ${words}`;
}

function deletion(keys: string[]): string {
  const wanted = `(SELECT value FROM ${tableOf(keys)})`;
  const eachOf = (list: string): string =>
    `entries, json_each(entries.json, '$.${list}') WHERE entries.key IN ${wanted}`;
  return `
    DELETE FROM inputs WHERE (section, input, key) IN
      (SELECT entries.json ->> 'section', value, entries.key FROM ${eachOf('inputs')});
    DELETE FROM words WHERE (word, key) IN (SELECT value, entries.key FROM ${eachOf('words')});
    DELETE FROM entries WHERE key IN ${wanted}`;
}

export function wordListDraft(load: BulkLoad): Draft<WordEntry> {
  return { append: (entries) => load.run(insertion(entries)), finish: () => load.finish(BY_FIRST_LETTER) };
}

export class EmbeddedWordList implements WordList {
  constructor(private readonly file: SqliteFile) {}

  async write(removedKeys: string[], entries: WordEntry[]): Promise<void> {
    const keys = [...removedKeys, ...entries.map(({ key }) => key)];
    await this.file.transactionElsewhere(`${deletion(keys)}; ${insertion(entries)}`);
  }

  async scrub(): Promise<void> {
    this.file.scrub();
  }

  async get(keys: string[]): Promise<WordEntry[]> {
    return this.read(keys);
  }

  async *entries(): AsyncIterable<WordEntry[]> {
    const sql = 'SELECT json FROM entries WHERE key > ? ORDER BY key LIMIT ?';
    for (let after = ''; ;) {
      const page = this.file.jsonRows<WordEntry>(sql, after, SCAN_PAGE);
      if (page.length === 0) return;
      yield page;
      after = page.at(-1)!.key;
    }
  }

  async complete({ section, prefix, limit, fuzzy }: Completion): Promise<WordEntry[]> {
    const heaviest = (keys: string): string =>
      `SELECT entries.json FROM (${keys} LIMIT ?3) AS best CROSS JOIN entries USING (key) ORDER BY weight DESC, key`;
    if (!fuzzy && prefix.length <= SHORT_PREFIX) {
      const keys = `SELECT DISTINCT key, weight FROM inputs INDEXED BY inputs_by_weight
        WHERE section = ?1 AND substr(input, 1, 1) = substr(?2, 1, 1) AND substr(input, 1, length(?2)) = ?2
        ORDER BY weight DESC`;
      return this.file.jsonRows(heaviest(keys), section, prefix, limit);
    }
    const prefixes = fuzzy ? withinOneEdit(prefix.slice(1), ALPHABET).map((rest) => prefix[0] + rest) : [prefix];
    const keys = `SELECT DISTINCT inputs.key, weight FROM json_each(?2) AS prefixes CROSS JOIN inputs
      WHERE section = ?1 AND input >= prefixes.value AND input < prefixes.value || ${AFTER_ANY_TEXT}
      ORDER BY weight DESC, inputs.key`;
    return this.file.jsonRows(heaviest(keys), section, JSON.stringify(prefixes), limit);
  }

  async similarWords(words: string[]): Promise<string[][]> {
    return words.map((word) => {
      // Two edits leave at least one of three pieces of the word whole, which SQLite can test far faster.
      const rest = word.slice(1);
      const third = Math.floor((rest.length - 2) / 3);
      const pieces =
        third < 1
          ? ['', '', '']
          : [rest.slice(0, third), rest.slice(third + 1, 2 * third + 1), rest.slice(2 * third + 2)];
      const candidates = this.file.jsonRows<string>(
        `SELECT DISTINCT json_quote(word) AS json FROM words
         WHERE word >= substr(?1, 1, 1) AND word < substr(?1, 1, 1) || ${AFTER_ANY_TEXT} AND abs(length(word) - length(?1)) <= 2
           AND (instr(word, ?2) OR instr(word, ?3) OR instr(word, ?4))`,
        word,
        ...pieces,
      );
      return candidates
        .map((candidate) => ({ candidate, edits: editDistance(word, candidate) }))
        .filter(({ edits }) => edits === 1 || edits === 2)
        .sort((a, b) => a.edits - b.edits)
        .slice(0, MAX_SIMILAR_WORDS)
        .map(({ candidate }) => candidate);
    });
  }

  private read(keys: string[]): WordEntry[] {
    return this.file.jsonRows(
      'SELECT json FROM entries WHERE key IN (SELECT value FROM json_each(?))',
      JSON.stringify(keys),
    );
  }
}
