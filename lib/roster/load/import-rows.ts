// Rows from a program. They are written to a nameless file and read from there, like any other.
import { RollcallError } from '../../contract/errors';
import type { Store } from '../../store/store';
import { spool } from '../files/input';
import { importMembers } from './import-members';
import { notesOn } from './notes';
import { Problems, type Outcome, type Problem } from '../problems';
import { badFile } from '../refusal';
import { RosterFiles } from './roster-files';

const NAME = 'importMembers';
const LISTED_PROBLEMS = 100;
const WRITTEN_AT_ONCE = 64 * 1024;

export interface ImportRowsOptions {
  /** For a field, the key that holds it, as in `{ id: 'member_no' }`. */
  map?: Record<string, string>;
  dateOrder?: 'mdy' | 'dmy' | 'ymd';
  /** A value for every row, as in `{ employer: 'Acme' }`. */
  set?: Record<string, string>;
  /** The rows' own statuses for "not covered". */
  inactive?: string[];
  /** Keys that are not stored. */
  drop?: string[];
  /** Keys that are stored for proofs and rules, and sent in no answer. */
  private?: string[];
  ruleColumns?: string[];
  /** Goes on past too many bad rows, names that cannot be right, or a much smaller roster. */
  force?: boolean;
  /** Reads and checks everything, and stores nothing. */
  dryRun?: boolean;
}

export interface ImportResult {
  count: number;
  skipped: number;
  /** The first hundred. Rows are counted from 1. */
  problems: { row: number; reason: string; column?: string; outcome: Outcome }[];
  /** What the command would print: how statuses were read, and which columns are secret or private. */
  notes: string[];
}

/** Database drivers give a day as a midnight, some in UTC and some in the local zone. */
function dateText(date: Date): string | null {
  if (Number.isNaN(date.getTime())) return null;
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  const isLocalMidnight = date.getHours() + date.getMinutes() + date.getSeconds() + date.getMilliseconds() === 0;
  return (isLocalMidnight ? local : date)
    .toISOString()
    .slice(0, isLocalMidnight || date.getTime() % 86_400_000 === 0 ? 10 : undefined);
}

function asJson(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  if (original instanceof Date) return dateText(original);
  return typeof value === 'bigint' ? String(value) : value;
}

function lineOf(row: unknown, position: number): string {
  try {
    return JSON.stringify(row, asJson) ?? 'null';
  } catch {
    throw badFile(`${NAME}, row ${position}`, 'it cannot be written as JSON. Give plain objects.');
  }
}

async function* linesOf(rows: Iterable<object> | AsyncIterable<object>): AsyncGenerator<Buffer> {
  let [text, position] = ['', 0];
  for await (const row of rows) {
    text += `${lineOf(row, ++position)}\n`;
    if (text.length < WRITTEN_AT_ONCE) continue;
    yield Buffer.from(text);
    text = '';
  }
  // With no rows there are no keys, and the reader needs a header.
  yield Buffer.from(position > 0 ? text : '{"id":"","lastName":""}\n');
}

/** The reader's advice names the command's options. */
const inOptions = (text: string): string =>
  text
    .replace(/--map (\w+)=([A-Z+]*)/g, "map: { $1: '$2' }")
    .replace(/--(private|drop) COLUMN/g, "$1: ['COLUMN']")
    .replace(/--date-order (\w+)/g, "dateOrder: '$1'")
    .replaceAll('--date-order', 'dateOrder')
    .replace('--inactive CODE,CODE', "inactive: ['CODE']")
    .replaceAll('--force', 'force: true')
    .replaceAll('--rule-column', 'ruleColumns')
    .replace(/--(map|private|drop|set|inactive)\b/g, '$1');

async function importSpooled(
  store: Store,
  rows: Iterable<object> | AsyncIterable<object>,
  options: ImportRowsOptions,
): Promise<ImportResult> {
  const { live } = await store.status();
  const files = await RosterFiles.open([await spool(NAME, linesOf(rows))], {
    dateOrder: options.dateOrder,
    set: Object.entries(options.set ?? {}).map(([field, value]) => `${field}=${value}`),
    inactive: options.inactive,
    drop: options.drop,
    private: options.private,
    map: Object.entries(options.map ?? {}).map(([field, key]) => `${field}=${key}`),
    ruleColumns: options.ruleColumns ?? live.ruleColumns,
    privateFields: live.privateFields,
    encoding: 'utf-8',
    fromCode: true,
  });
  const listed: ImportResult['problems'] = [];
  const problems = new Problems(({ line, cause, column, outcome }: Problem) => {
    if (listed.length < LISTED_PROBLEMS)
      listed.push({ row: line, reason: inOptions(cause), ...(column && { column }), outcome });
  });
  try {
    const { force, dryRun, ruleColumns } = options;
    const count = await importMembers(store, files, { force, dryRun, ruleColumns, problems });
    return { count, skipped: problems.total('skipped'), problems: listed, notes: notesOn(files).map(inOptions) };
  } finally {
    await files.close();
  }
}

/** Replaces the roster with these rows, all or nothing. What the iterable throws is passed on as it is. */
export async function importRows(
  store: Store,
  rows: Iterable<object> | AsyncIterable<object>,
  options: ImportRowsOptions = {},
): Promise<ImportResult> {
  if (typeof rows !== 'object' || rows === null || !(Symbol.iterator in rows || Symbol.asyncIterator in rows)) {
    throw badFile(NAME, 'give a list of objects, or anything else that can be iterated.');
  }
  try {
    return await importSpooled(store, rows, options);
  } catch (error) {
    if (!(error instanceof RollcallError) || !error.message.includes('--')) throw error;
    throw new RollcallError(error.code, inOptions(error.message), error.details);
  }
}
