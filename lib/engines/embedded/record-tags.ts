// What keeps a page or a count of records as quick among many as among few. Triggers keep it in step, so an earlier
// release can still write to the file.
import { RollcallError } from '../../contract/errors';
import type { SqliteFile } from './sqlite-file';

/** Fewer records than this are counted each time. */
const WORTH_A_TALLY = 1000;
/** Each costs every write to its collection a little. */
const MOST_TALLIES = 50;

/** `tags` is a JSON list, or '' for any record. */
const hasAnyTag = (record: string, tags: string): string => `(${tags} = '' OR EXISTS (
  SELECT 1 FROM json_each(${tags}) WHERE value IN (SELECT value FROM json_each(${record}.json, '$.tags'))))`;

const tallied = (record: string, sign: string): string => `UPDATE tallies SET count = count ${sign} 1
  WHERE collection = ${record}.collection AND ${hasAnyTag(record, 'tallies.tags')}`;

export const TAGS_SCHEMA = `
  CREATE TABLE IF NOT EXISTS tags (
    tag TEXT, collection TEXT, at INTEGER, row INTEGER, PRIMARY KEY (tag, collection, at, row)) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS tallies (collection TEXT, tags TEXT, count INTEGER, UNIQUE (collection, tags));
  CREATE TRIGGER IF NOT EXISTS add_tags AFTER INSERT ON records BEGIN
    INSERT OR IGNORE INTO tags SELECT value, new.collection, new.at, new.row FROM json_each(new.json, '$.tags');
    ${tallied('new', '+')};
  END;
  CREATE TRIGGER IF NOT EXISTS remove_tags AFTER DELETE ON records BEGIN
    DELETE FROM tags WHERE collection = old.collection AND at = old.at AND row = old.row
      AND tag IN (SELECT value FROM json_each(old.json, '$.tags'));
    ${tallied('old', '-')};
  END`;

const withTimes = (tags: string): string => `SELECT tag, collection, at, row FROM ${tags} JOIN records USING (row)`;

const REBUILD = `
  DROP TRIGGER add_tags; DROP TRIGGER remove_tags; ALTER TABLE tags RENAME TO bare_tags;
  ${TAGS_SCHEMA};
  INSERT INTO tags ${withTimes('bare_tags')};
  DROP TABLE bare_tags`;

/** Slower, and seen by this connection alone. */
const STAND_INS = `
  CREATE TEMP VIEW tags AS ${withTimes('main.tags')};
  CREATE TEMP VIEW tallies (collection, tags, count) AS SELECT 0, 0, 0 WHERE 0`;

/** Earlier releases kept tags without times. Where the file cannot be written to, it is read as it is. */
export function orderTags(file: SqliteFile): void {
  const areOrdered = (): boolean => file.value("SELECT 1 FROM pragma_table_info('tags') WHERE name = 'at'") === 1;
  if (areOrdered()) return;
  try {
    file.transaction(() => areOrdered() || file.execute(REBUILD));
  } catch (error) {
    if (!(error instanceof RollcallError) || error.code === 'busy') throw error;
    file.execute(STAND_INS);
  }
}

/** With those that have expired. */
function countStored(file: SqliteFile, collection: string, tags: string): number {
  const known = file.value<number>('SELECT count FROM tallies WHERE collection = ? AND tags = ?', collection, tags);
  if (known !== undefined) return known;
  const counting = tags
    ? 'SELECT count(DISTINCT row) FROM tags WHERE collection = ?1 AND tag IN (SELECT value FROM json_each(?2))'
    : "SELECT count(*) FROM records WHERE collection = ?1 AND ?2 = ''";
  const count = file.value<number>(counting, collection, tags)!;
  function keepTally(): void {
    file.run(`INSERT OR IGNORE INTO tallies VALUES (?1, ?2, (${counting}))`, collection, tags);
    file.run('DELETE FROM tallies WHERE rowid <= (SELECT max(rowid) FROM tallies) - ?', MOST_TALLIES);
  }
  try {
    if (count >= WORTH_A_TALLY) file.transaction(keepTally, { quick: true });
  } catch {
    // The count is right without a tally, which a file that cannot be written to does not get.
  }
  return count;
}

export function countRecords(file: SqliteFile, collection: string, anyTag?: string[]): number {
  orderTags(file);
  const tags = anyTag ? JSON.stringify(anyTag) : '';
  const expired = `SELECT count(*) FROM records INDEXED BY records_by_expiry
    WHERE expires_at <= ?3 AND collection = ?1 AND ${hasAnyTag('records', '?2')}`;
  return Math.max(0, countStored(file, collection, tags) - file.value<number>(expired, collection, tags, Date.now())!);
}
