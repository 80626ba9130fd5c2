import { IMPORT_LIMITS } from '../limits';
import { badFile, quoted } from '../refusal';
import { csvTable, type TextFile } from './csv';
import { detectEncoding, readText } from './encoding';
import type { Input } from './input';
import { jsonTables, looksLikeJson } from './json';
import { commonestWidth, isBlank, type HeaderScore, type Row, type Table } from './table';
import { xlsxTables } from './xlsx';

const SAMPLE = { rows: 300, chunks: 16 };

const OTHER_FORMATS = [
  ['d0cf11e0', 'this is an old .xls workbook, or one with a password. Save it as xlsx without one, or as CSV.'],
  ['25504446', 'this is a PDF, not a CSV, xlsx or JSON file.'],
] as const;

export interface FileOptions {
  encoding?: string;
  /** The sheets of a workbook, or the lists of a JSON object, to read. */
  sheets?: string[];
}

/** A table whose header has been found. */
export interface HeadedTable extends Table {
  header: string[];
  headerLine: number;
  /** How many of its columns the caller knows. */
  score: number;
  /** The first rows under the header. */
  sample: Row[];
  /** The rows under the header that are not blank. */
  body(): AsyncIterable<Row[]>;
}

async function tablesIn(input: Input, options: FileOptions, scoreHeader: HeaderScore): Promise<Table[]> {
  const signature = (await input.head(4)).toString('hex');
  if (signature === '504b0304') return xlsxTables(input);
  const otherFormat = OTHER_FORMATS.find(([start]) => start === signature);
  if (otherFormat) throw badFile(input.name, otherFormat[1]);

  const encoding = await detectEncoding(input, options.encoding);
  const file: TextFile = { name: input.name, encoding, head: '', read: () => readText(input, encoding) };
  for await (file.head of file.read()) break;
  if (/^\s*<[!?a-z][^>]*>\s*</i.test(file.head))
    throw badFile(input.name, 'this is HTML or XML. Save it as xlsx or CSV.');
  const comment = /^(\s*(\/[/*]|#|```).*\n)+/.exec(file.head.slice(0, 1000))?.[0];
  if (comment && looksLikeJson(file.head.slice(comment.length))) {
    throw badFile(input.name, 'a comment stands before the JSON. Take it out.');
  }
  return looksLikeJson(file.head) ? jsonTables(file) : [csvTable(file, scoreHeader)];
}

async function firstRows(table: Table): Promise<Row[]> {
  const rows: Row[] = [];
  let chunks = 0;
  for await (const batch of table.rows()) {
    for (const row of batch) if (!isBlank(row)) rows.push(row);
    if (rows.length >= SAMPLE.rows || (rows.length > 1 && ++chunks >= SAMPLE.chunks)) break;
  }
  return rows;
}

/** The header is the early row with the most known column names; failing any, the first that fills the table. */
async function findHeader(table: Table, scoreHeader: HeaderScore): Promise<HeadedTable | undefined> {
  const rows = await firstRows(table);
  const early = rows.slice(0, IMPORT_LIMITS.rowsAboveHeader + 1);
  const scores = early.map(({ cells }) => scoreHeader(cells));
  const score = Math.max(0, ...scores);
  const { width } = commonestWidth(rows.map(({ cells }) => cells));
  const fillsTable = ({ cells }: Row): boolean => cells.filter((cell) => cell?.trim()).length > width / 2;
  const header = score > 0 ? early[scores.indexOf(score)] : (early.find(fillsTable) ?? early[0]);
  if (!header) return undefined;
  const isBody = (row: Row): boolean => row.line > header.line && !isBlank(row);
  return {
    ...table,
    header: header.cells.map((cell = '') => cell.trim()),
    headerLine: header.line,
    score,
    sample: rows.filter(isBody),
    async *body() {
      for await (const batch of table.rows()) yield batch.filter(isBody);
    },
  };
}

const sheetNames = (tables: Table[]): string => tables.map(({ sheet = '' }) => quoted(sheet)).join(', ');

function namedSheets(input: Input, tables: Table[], names: string[]): Table[] {
  return names.map((name) => {
    const table = tables.find(({ sheet }) => sheet?.trim().toLowerCase() === name.trim().toLowerCase());
    if (!table) throw badFile(input.name, `there is no sheet ${quoted(name)}. The sheets are ${sheetNames(tables)}.`);
    return table;
  });
}

/** The tables to import from a file of any format, which is told by its content and not by its name. */
export async function openTables(input: Input, options: FileOptions, scoreHeader: HeaderScore): Promise<HeadedTable[]> {
  const all = await tablesIn(input, options, scoreHeader);
  const names = all[0]?.sheet === undefined ? [] : (options.sheets ?? []);
  const tables: HeadedTable[] = [];
  for (const table of names.length > 0 ? namedSheets(input, all, names) : all) {
    const headed = await findHeader(table, scoreHeader);
    if (headed) tables.push(headed);
  }
  if (tables.length === 0) throw badFile(input.name, 'the file is empty.');
  if (names.length > 0) return tables;

  const best = Math.max(...tables.map(({ score }) => score));
  const likely = tables.filter(({ score, sample }) => score >= Math.min(best, 2) && sample.length > 0);
  if (best > 0 && likely.length > 1) {
    throw badFile(
      input.name,
      `the sheets ${sheetNames(likely)} could each be meant. Give --sheet NAME for each to read.`,
    );
  }
  return [likely[0] ?? tables[0]!];
}
