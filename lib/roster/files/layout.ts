// Files with no header, and fixed-width files: a layout says what their columns are.
import Papa from 'papaparse';
import { parseJson } from '../../contract/json';
import { headerKey } from '../columns/headers';
import { isObject } from '../is-object';
import { IMPORT_LIMITS } from '../limits';
import { badFile, pastLimit, quoted } from '../refusal';
import type { TextFile } from './csv';
import { detectEncoding, readText } from './encoding';
import { openInput } from './input';
import { placeOf, rowTooLong, tooManyColumns, type Row, type Table } from './table';

/** In a fixed-width file, every column has a `start`, counted from 1, and a `width`, both in characters. */
export interface LayoutColumn {
  name: string;
  start?: number;
  width?: number;
}

const LARGEST_LAYOUT = 256 * 1024;
const PARTS = {
  name: /^(name|column|field|(column|field)name)$/,
  start: /^(start|from|begin|pos|position|startposition)$/,
  width: /^(width|length|len|size)$/,
  end: /^(end|to|thru|endposition)$/,
};

type Entry = Partial<Record<keyof typeof PARTS, unknown>>;

const partOf = (key: string): string | undefined =>
  Object.entries(PARTS).find(([, names]) => names.test(headerKey(key)))?.[0];
const entryOf = (pairs: [string, unknown][]): Entry =>
  Object.fromEntries(pairs.map(([key, value]) => [partOf(key) ?? '', value]));

function entriesIn(text: string, file: string): Entry[] {
  if (/^\s*\[/.test(text)) {
    const items = parseJson(text, file) as unknown[];
    return items.map((item) => (isObject(item) ? entryOf(Object.entries(item)) : { name: item }));
  }
  const rows = Papa.parse<string[]>(text.trim(), { skipEmptyLines: 'greedy' }).data;
  const [first = [], ...others] = rows;
  if (others.length > 0 && first.some((cell) => partOf(cell) === 'name') && first.length > 1) {
    return others.map((cells) => entryOf(first.map((key, at) => [key, cells[at]])));
  }
  if (others.length === 0 || rows.every(({ length }) => length === 1)) return rows.flat().map((name) => ({ name }));
  throw badFile(file, 'a layout with positions needs a first line such as name,start,width or name,start,end.');
}

/** A line of names, a name on each line, or a table of names and positions, as CSV or as a JSON list. */
export function parseLayout(text: string, file: string): LayoutColumn[] {
  const entries = entriesIn(text, file);
  if (entries.length === 0) throw badFile(file, 'the layout names no columns.');
  if (entries.length > IMPORT_LIMITS.columns) throw tooManyColumns(file);
  const isFixed = entries.some(({ start, width, end }) => (start ?? width ?? end) !== undefined);
  const numberIn = (value: unknown): number =>
    (typeof value === 'string' || typeof value === 'number') && /^\s*\d{1,5}\s*$/.test(String(value))
      ? Number(value)
      : NaN;
  // Counted from 0, an end is the place after the last character.
  const shift = entries.some(({ start }) => numberIn(start) === 0) ? 1 : 0;
  let next = 1;
  return entries.map((entry) => {
    if (typeof entry.name !== 'string') throw badFile(file, 'each column of a layout needs a name.');
    const name = entry.name.trim();
    if (!isFixed) return { name };
    const start = entry.start === undefined ? next : numberIn(entry.start) + shift;
    const width = entry.width === undefined ? numberIn(entry.end) - start + 1 : numberIn(entry.width);
    if (!(start > 0 && width > 0))
      throw badFile(file, `the column ${quoted(name)} needs a start, and a width or an end.`);
    next = start + width;
    return { name, start, width };
  });
}

export async function readLayout(file: string): Promise<LayoutColumn[]> {
  const input = await openInput(file);
  try {
    if (input.size > LARGEST_LAYOUT) throw pastLimit(file, `a layout may have at most ${LARGEST_LAYOUT / 1024} kB.`);
    let text = '';
    for await (const piece of readText(input, await detectEncoding(input))) text += piece;
    return parseLayout(text, file);
  } finally {
    await input.handle.close();
  }
}

export function fixedWidthTable(file: TextFile, layout: LayoutColumn[]): Table {
  function toRow(text: string, line: number): Row {
    if (text.length > IMPORT_LIMITS.rowCharacters) throw rowTooLong(placeOf(table, line));
    const characters = /[\ud800-\udbff]/.test(text) ? [...text] : undefined;
    const cut = (from: number, to: number): string => characters?.slice(from, to).join('') ?? text.slice(from, to);
    return { line, cells: layout.map(({ start = 1, width = 0 }) => cut(start - 1, start - 1 + width)) };
  }
  const table: Table = {
    name: file.name,
    description: `fixed-width text in ${file.encoding}`,
    unit: 'line',
    positional: true,
    async *rows() {
      let [pending, line, shortest] = ['', 0, Infinity];
      for await (const piece of file.read()) {
        const lines = (pending + piece).split('\n');
        pending = lines.pop()!;
        if (pending.length > IMPORT_LIMITS.rowCharacters) throw rowTooLong(placeOf(table, line + lines.length + 1));
        for (const { length } of lines) if (length > 0) shortest = Math.min(shortest, length);
        yield lines.map((text) => toRow(text, ++line));
      }
      if (!pending.trim()) return;
      // Where no other line lacks its padding, a short last one was cut.
      const whole = Math.max(...layout.map(({ start = 1, width = 0 }) => start + width - 1));
      if (line > 1 && shortest >= whole && pending.length < whole) {
        throw badFile(placeOf(table, line + 1), 'the file is truncated: its last line is shorter than the others.');
      }
      yield [toRow(pending, line + 1)];
    },
  };
  return table;
}
