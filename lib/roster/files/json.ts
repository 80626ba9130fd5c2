import { Tokenizer, TokenParser } from '@streamparser/json';
import { isObject } from '../is-object';
import { IMPORT_LIMITS } from '../limits';
import { badFile, pastLimit } from '../refusal';
import type { TextFile } from './csv';
import { checkRowLimits, placeOf, rowTooLong, tooManyColumns, type Row, type Table } from './table';

/** Leaves room for keys, escapes and indentation. */
const LONGEST_RAW_RECORD = IMPORT_LIMITS.rowCharacters * 8;
const DEEPEST_NESTING = 16;

interface JsonRecord {
  line: number;
  value: unknown;
  /** The key of the list that holds it, in a file such as `{ "members": [...] }`. */
  list: string;
}

/** A JavaScript number would round a long ID. */
class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    return (/\d{16}/.test(text) ? text : Number(text)) as number;
  }
}

function parseLine(text: string): unknown {
  const quoteLongNumber = (token: string): string => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token);
  try {
    return JSON.parse(/\d{16}/.test(text) ? text.replace(/"(?:[^"\\]|\\.)*"?|[-+.\deE]+/g, quoteLongNumber) : text);
  } catch {
    return undefined;
  }
}

async function* readLines(file: TextFile): AsyncGenerator<JsonRecord[]> {
  let pending = '';
  let line = 1;
  for await (const piece of file.read()) {
    const lines = (pending + piece).split('\n');
    pending = lines.pop()!;
    yield lines.flatMap((text, index) => (text.trim() ? { line: line + index, value: parseLine(text), list: '' } : []));
    line += lines.length;
    if (pending.length > LONGEST_RAW_RECORD) throw rowTooLong(`${file.name}, line ${line}`);
  }
  if (!pending.trim()) return;
  const value = parseLine(pending);
  if (value === undefined) throw badFile(`${file.name}, line ${line}`, 'the file is truncated in mid-record.');
  yield [{ line, value, list: '' }];
}

async function* readDocument(file: TextFile): AsyncGenerator<JsonRecord[]> {
  const isWrapped = file.head.trimStart().startsWith('{');
  const tokenizer = new ExactTokenizer();
  const parser = new TokenParser({ paths: [isWrapped ? '$.*.*' : '$.*'], keepStack: false });
  const records: JsonRecord[] = [];
  let [sinceLastValue, lastRecord] = [0, 0];
  tokenizer.onToken = (token) => parser.write(token);
  parser.onValue = ({ value, key, stack }) => {
    sinceLastValue = 0;
    if (typeof key !== 'number' || (isWrapped && !isObject(value))) return;
    lastRecord = key + 1;
    records.push({ line: lastRecord, value, list: isWrapped ? String(stack[1]!.key) : '' });
  };
  const place = (): string => `${file.name}, record ${lastRecord + 1}`;
  for await (const piece of file.read()) {
    sinceLastValue += piece.length;
    try {
      tokenizer.write(piece);
    } catch {
      throw badFile(place(), 'this is not valid JSON.');
    }
    if (sinceLastValue > LONGEST_RAW_RECORD) throw rowTooLong(place());
    yield records.splice(0);
  }
  if (!parser.isEnded) throw badFile(place(), 'the file is truncated: its JSON does not end.');
}

function isJsonLines(head: string): boolean {
  const [first = '', second] = head.split('\n').filter((line) => line.trim());
  if (!/^\s*\{.*\S/.test(first)) return false;
  const record = parseLine(first);
  if (second !== undefined) return isObject(record) || isObject(parseLine(second));
  return isObject(record) && !Object.values(record).some((value) => Array.isArray(value) && isObject(value[0]));
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > DEEPEST_NESTING || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

/** Gives `{ name: { first: 'Ann' } }` the column `name.first`. */
function forEachCell(record: object, visit: (column: string, text: string) => void, prefix = ''): void {
  for (const [key, value] of Object.entries(record) as [string, unknown][]) {
    if (isObject(value)) forEachCell(value, visit, `${prefix}${key}.`);
    else if (typeof value === 'string') visit(prefix + key, value.replace(/\r\n?/g, '\n').replaceAll('\0', ''));
    else visit(prefix + key, value === null ? '' : JSON.stringify(value));
  }
}

/** Records need not have the same keys, so the columns are known only after reading them all. */
async function findColumns(
  table: Pick<Table, 'name' | 'unit'>,
  batches: AsyncIterable<JsonRecord[]>,
): Promise<Map<string, Map<string, number>>> {
  const lists = new Map<string, Map<string, number>>();
  for await (const records of batches) {
    for (const { line, value, list } of records) {
      if (isTooDeep(value)) throw pastLimit(placeOf(table, line), `nested more than ${DEEPEST_NESTING} deep.`);
      if (!isObject(value)) continue;
      const columns = lists.get(list) ?? new Map<string, number>();
      lists.set(list, columns);
      forEachCell(value, (column) => columns.has(column) || columns.set(column, columns.size));
      if (Math.max(columns.size, lists.size) > IMPORT_LIMITS.columns) throw tooManyColumns(placeOf(table, line));
    }
  }
  return lists;
}

export const looksLikeJson = (head: string): boolean => /^\s*(\{\s*["}]|\[\s*([{[\]]|$))/.test(head);

/** One table for each list of objects in the file. Its first row holds the keys. */
export async function jsonTables(file: TextFile): Promise<Table[]> {
  const byLine = isJsonLines(file.head);
  const read = byLine ? readLines : readDocument;
  const source = { name: file.name, unit: byLine ? 'line' : 'record' } as const;
  const lists = await findColumns(source, read(file));
  if (lists.size === 0) throw badFile(file.name, 'the JSON holds no list of objects.');

  return [...lists].map(([list, columns]) => {
    const toRow = ({ line, value }: JsonRecord): Row => {
      if (!isObject(value)) return { line, cells: [], unreadable: true };
      const row: Row = { line, cells: [] };
      forEachCell(value, (column, text) => (row.cells[columns.get(column)!] = text));
      checkRowLimits(source, row);
      return row;
    };
    return {
      ...source,
      sheet: list || undefined,
      description: `${byLine ? 'JSON Lines' : 'JSON'} in ${file.encoding}`,
      positional: false,
      async *rows() {
        yield [{ line: 0, cells: [...columns.keys()] }];
        for await (const records of read(file)) yield records.filter((record) => record.list === list).map(toRow);
      },
    };
  });
}
