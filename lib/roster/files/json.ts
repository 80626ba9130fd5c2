import { remembering } from '../../names/remember';
import { isObject } from '../is-object';
import { IMPORT_LIMITS } from '../limits';
import { badFile, pastLimit } from '../refusal';
import type { TextFile } from './csv';
import { parseLine, readLines, readValues, type JsonRecord } from './json-records';
import { checkRowLimits, placeOf, tooManyColumns, type Row, type Table } from './table';

const DEEPEST_NESTING = 16;
const OPENED_LIST_ITEMS = 5;

/** Whether the caller has a use for a column. */
export type ColumnTest = (header: string) => boolean;

type CellVisitor = (column: string, text: string, isRepeated: boolean) => void;

function isJsonLines({ name, head }: TextFile): boolean {
  const [first = '', second] = head.split('\n').filter((line) => line.trim());
  if (!/^\s*\{.*\S/.test(first)) return false;
  const record = parseLine(first, name);
  if (second !== undefined) return isObject(record) || isObject(parseLine(second, name));
  return isObject(record) && !Object.values(record).some((value) => Array.isArray(value) && isObject(value[0]));
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > DEEPEST_NESTING || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

const isPreferred = (item: Record<string, unknown>): boolean => item.primary === true || item.isPrimary === true;

/**
 * Gives `{ name: { first: 'Ann' } }` the column `name.first`. A list is one cell of JSON, and the objects in it are
 * repeated as columns such as `phones.1.number`.
 */
function forEachCell(record: object, visit: CellVisitor, prefix = '', isRepeated = false): void {
  for (const [key, value] of Object.entries(record) as [string, unknown][]) {
    const column = prefix + key;
    if (isObject(value)) forEachCell(value, visit, `${column}.`, isRepeated);
    else if (typeof value === 'string') visit(column, value.replace(/\r\n?/g, '\n').replaceAll('\0', ''), isRepeated);
    else visit(column, value === null ? '' : JSON.stringify(value), isRepeated);
    if (!Array.isArray(value) || isRepeated) continue;
    const items = value.filter(isObject).sort((a, b) => Number(isPreferred(b)) - Number(isPreferred(a)));
    for (const [index, item] of items.slice(0, OPENED_LIST_ITEMS).entries()) {
      // A list of phones often has a fax among them.
      if (!/fax/i.test(String(item.type))) forEachCell(item, visit, `${column}.${index + 1}.`, true);
    }
  }
}

interface ListColumns {
  positions: Map<string, number>;
  repeated: Set<number>;
}

/** Records need not have the same keys, so the columns are known only after reading them all. */
async function findColumns(
  table: Pick<Table, 'name' | 'unit'>,
  batches: AsyncIterable<JsonRecord[]>,
  isOfUse: ColumnTest,
): Promise<Map<string, ListColumns>> {
  const lists = new Map<string, ListColumns>();
  const isWanted = remembering(10_000, isOfUse);
  for await (const records of batches) {
    for (const { line, value, list } of records) {
      if (isTooDeep(value)) throw pastLimit(placeOf(table, line), `nested more than ${DEEPEST_NESTING} deep.`);
      if (!isObject(value)) continue;
      const columns = lists.get(list) ?? { positions: new Map<string, number>(), repeated: new Set<number>() };
      const { positions, repeated } = columns;
      lists.set(list, columns);
      forEachCell(value, (column, _, isRepeated) => {
        if (positions.has(column) || (isRepeated && !isWanted(column))) return;
        if (isRepeated) repeated.add(positions.size);
        positions.set(column, positions.size);
      });
      if (Math.max(positions.size, lists.size) > IMPORT_LIMITS.columns) throw tooManyColumns(placeOf(table, line));
    }
  }
  return lists;
}

export const looksLikeJson = (head: string): boolean => /^\s*(\{\s*["}]|\[\s*([{[\]]|$))/.test(head);

/** One table for each list of objects in the file. Its first row holds the keys. */
export async function jsonTables(file: TextFile, isOfUse: ColumnTest, byLine = isJsonLines(file)): Promise<Table[]> {
  const path = file.head.trimStart().startsWith('{') ? '$.*.*' : '$.*';
  const read = (): AsyncIterable<JsonRecord[]> => (byLine ? readLines(file) : readValues(file, [path]));
  const source = { name: file.name, unit: byLine ? 'line' : 'record' } as const;
  const lists = await findColumns(source, read(), isOfUse);
  if (lists.size === 0) throw badFile(file.name, 'the JSON holds no list of objects.');

  return [...lists].map(([list, { positions, repeated }]) => {
    const toRow = ({ line, value }: JsonRecord): Row => {
      if (!isObject(value)) return { line, cells: [], unreadable: true };
      const row: Row = { line, cells: [] };
      forEachCell(value, (column, text) => {
        if (positions.has(column)) row.cells[positions.get(column)!] = text;
      });
      checkRowLimits(source, row);
      return row;
    };
    return {
      ...source,
      sheet: list || undefined,
      description: `${byLine ? 'JSON Lines' : 'JSON'} in ${file.encoding}`,
      positional: false,
      repeated,
      async *rows() {
        yield [{ line: 0, cells: [...positions.keys()] }];
        for await (const records of read()) yield records.filter((record) => record.list === list).map(toRow);
      },
    };
  });
}
