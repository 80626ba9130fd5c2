import { parseColumnMap } from '../columns/column-map';
import { headerKey } from '../columns/headers';
import { IMPORT_LIMITS } from '../limits';
import { badFile, quoted } from '../refusal';
import { csvTable, type TextFile } from './csv';
import { detectEncoding, readText } from './encoding';
import { fhirTable, looksLikeFhir } from './fhir';
import type { Input } from './input';
import { jsonTables, looksLikeJson, type ColumnTest } from './json';
import { fixedWidthTable, type LayoutColumn } from './layout';
import { refuseOtherBytes, refuseOtherText } from './other-formats';
import { commonestWidth, isBlank, type HeaderScore, type Row, type Table } from './table';
import { x12Table } from './x12/enrolment';
import { looksLikeX12 } from './x12/segments';
import { xlsxTables } from './xlsx';

const SAMPLE = { rows: 300, chunks: 16 };

export interface FileOptions {
  /** `FIELD=COLUMN` pairs. */
  map?: string[];
  encoding?: string;
  /** The columns of a file that has no header, or is fixed-width. */
  layout?: LayoutColumn[];
  /** The sheets of a workbook, or the lists of a JSON object, to read. */
  sheets?: string[];
  /** Which values inside JSON lists are worth a column of their own. By default none. */
  isOfUse?: ColumnTest;
  /** The file holds rows that a program handed over, written as JSON Lines. */
  fromCode?: boolean;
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
  const start = await input.head(16);
  if (start.toString('hex', 0, 4) === '504b0304') return xlsxTables(input);
  refuseOtherBytes(input.name, start);

  const { isOfUse = () => false, fromCode } = options;
  const encoding = await detectEncoding(input, options.encoding);
  const file: TextFile = { name: input.name, encoding, head: '', read: () => readText(input, encoding) };
  for await (file.head of file.read()) break;
  if (options.layout?.[0]?.width) return [fixedWidthTable(file, options.layout)];
  if (looksLikeX12(file.head)) return [await x12Table(file)];
  if (looksLikeFhir(file.head))
    return [
      fhirTable(
        file,
        [...parseColumnMap(options.map ?? []).values()].flatMap((text) => text.split('+')),
      ),
    ];
  if (fromCode)
    return (await jsonTables(file, isOfUse, true)).map((table) => ({ ...table, unit: 'row', namesFields: true }));
  refuseOtherText(file);
  return looksLikeJson(file.head) ? jsonTables(file, isOfUse) : [csvTable(file, scoreHeader)];
}

export async function firstRows(table: Pick<Table, 'rows'>): Promise<Row[]> {
  const rows: Row[] = [];
  let chunks = 0;
  for await (const batch of table.rows()) {
    for (const row of batch) if (!isBlank(row)) rows.push(row);
    if (rows.length >= SAMPLE.rows || (rows.length > 1 && ++chunks >= SAMPLE.chunks)) break;
  }
  return rows;
}

/** A file may have a header of its own as well, which is passed over. */
function headerFrom(layout: LayoutColumn[], early: Row[], scoreHeader: HeaderScore): Row {
  const names = layout.map(({ name }) => name);
  const isHeader = ({ cells }: Row): boolean =>
    scoreHeader(cells) * 2 > names.length ||
    names.filter((name, at) => name && headerKey(name) === headerKey(cells[at] ?? '')).length > 1;
  // Only titles may stand above it, and those fill at most half of the columns.
  const first = early.find(
    (row) => isHeader(row) || row.cells.filter((cell) => cell?.trim()).length * 2 > names.length,
  );
  return { line: first && isHeader(first) ? first.line : 0, cells: names };
}

/** The header is the early row with the most known column names; failing any, the first that fills the table. */
async function findHeader(
  table: Table,
  scoreHeader: HeaderScore,
  layout?: LayoutColumn[],
): Promise<HeadedTable | undefined> {
  const rows = await firstRows(table);
  const early = rows.slice(0, IMPORT_LIMITS.rowsAboveHeader + 1);
  const scores = early.map(({ cells }) => scoreHeader(cells));
  const score = Math.max(0, ...scores);
  const { width } = commonestWidth(rows.map(({ cells }) => cells));
  const fillsTable = ({ cells }: Row): boolean => cells.filter((cell) => cell?.trim()).length > width / 2;
  const found = score > 0 ? early[scores.indexOf(score)] : (early.find(fillsTable) ?? early[0]);
  if (!found) return undefined;
  const header = layout ? headerFrom(layout, early, scoreHeader) : found;
  const isBody = (row: Row): boolean => row.line > header.line && !isBlank(row);
  return {
    ...table,
    header: header.cells.map((cell = '') => cell.trim()),
    headerLine: header.line,
    score: layout ? scoreHeader(header.cells) : score,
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
  if (options.layout && all.some(({ positional, unit }) => !positional && unit !== 'row')) {
    throw badFile(input.name, 'this file names its own columns, so it takes no --layout.');
  }
  const names = all[0]?.sheet === undefined ? [] : (options.sheets ?? []);
  const tables: HeadedTable[] = [];
  for (const table of names.length > 0 ? namedSheets(input, all, names) : all) {
    const headed = await findHeader(table, scoreHeader, options.layout);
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
