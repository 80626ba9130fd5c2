import path from 'node:path';
import { IMPORT_LIMITS } from '../limits';
import { badFile, quoted } from '../refusal';
import type { Input } from './input';
import { checkRowLimits, placeOf, rowTooLong, tooManyColumns, type Row, type Table } from './table';
import { formatNumber, readStyles, SharedTexts, unescapeCellText, type NumberStyle } from './xlsx-values';
import { XmlArchive } from './xml-archive';

const MOST_ENTRIES = 10_000;

interface Workbook {
  archive: XmlArchive;
  sheets: { name: string; part: string }[];
  texts: SharedTexts;
  styles: NumberStyle[];
  countsFrom1904: boolean;
}

async function readRelations(archive: XmlArchive): Promise<{ id?: string; kind: string; part: string }[]> {
  const relations: { id?: string; kind: string; part: string }[] = [];
  await archive.read('xl/_rels/workbook.xml.rels', {
    open(name, { Id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const part = path.posix.resolve('/xl', Target).slice(1);
      if (relations.push({ id: Id, kind: path.posix.basename(Type), part }) > MOST_ENTRIES) {
        throw new Error('it has too many parts');
      }
    },
  });
  return relations;
}

async function openWorkbook(input: Input): Promise<Workbook> {
  const archive = await XmlArchive.open(input);
  if (!archive.has('xl/workbook.xml')) {
    throw badFile(input.name, 'this zip file is not an xlsx workbook. Unpack it, or save it as xlsx or CSV.');
  }
  const relations = await readRelations(archive);
  const book: Workbook = { archive, sheets: [], texts: new SharedTexts(), styles: [], countsFrom1904: false };
  await archive.read('xl/workbook.xml', {
    open(name, attributes) {
      if (name === 'workbookPr') book.countsFrom1904 = /^(1|true)$/.test(attributes.date1904 ?? '');
      if (name !== 'sheet' || /hidden/i.test(attributes.state ?? '')) return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const index = relations.findIndex((relation) => relation.id === id && relation.kind === 'worksheet');
      if (index >= 0) book.sheets.push({ name: attributes.name ?? '', part: relations.splice(index, 1)[0]!.part });
    },
  });
  const partOf = (kind: string): string | undefined =>
    relations.find((relation) => relation.kind === kind && archive.has(relation.part))?.part;
  const [texts, styles] = [partOf('sharedStrings'), partOf('styles')];
  if (texts) await book.texts.load(archive, texts, input.name);
  if (styles) book.styles = await readStyles(archive, styles);
  return book;
}

/** `C7` is column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++)
    column = column * 26 + reference.charCodeAt(index) - 64;
  return column - 1;
}

function cellText(book: Workbook, stored: string, type = 'n', style = '0'): string {
  if (type === 'n') return formatNumber(stored, book.styles[Number(style)], book.countsFrom1904);
  if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
  if (type !== 's') return unescapeCellText(stored);
  const text = book.texts.get(Number(stored));
  if (text === undefined) throw new Error('a cell refers to text that is not there');
  return text;
}

async function* readSheet(book: Workbook, part: string, table: Table): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let row: Row = { line: 0, cells: [] };
  let cell: Record<string, string | undefined> = {};
  let [column, stored, widest, isPronunciation] = [-1, '', 0, false];

  function endCell(): void {
    if (!stored) return;
    if (column >= IMPORT_LIMITS.columns) throw tooManyColumns(placeOf(table, row.line));
    row.cells[column] = cellText(book, stored, cell.t, cell.s);
  }

  function endRow(): void {
    if (row.cells.length === 0) return;
    // A workbook leaves empty cells out, but they are there for whoever looks at the sheet.
    widest = Math.max(widest, row.cells.length);
    for (let index = 0; index < widest; index++) row.cells[index] ??= '';
    checkRowLimits(table, row);
    rows.push(row);
  }

  const chunks = book.archive.stream(part, {
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes;
        stored = '';
        column = attributes.r ? columnOf(attributes.r) : column + 1;
      } else if (name === 'row') {
        row = { line: Number(attributes.r) || row.line + 1, cells: [] };
        column = -1;
      } else if (name === 'rPh') isPronunciation = true;
    },
    close(name, text) {
      if (name === 'v' || (name === 't' && !isPronunciation)) stored += text;
      else if (name === 'c') endCell();
      else if (name === 'row') endRow();
      else if (name === 'rPh') isPronunciation = false;
      if (stored.length > IMPORT_LIMITS.rowCharacters) throw rowTooLong(placeOf(table, row.line));
    },
  });
  try {
    while (!(await chunks.next()).done) yield rows.splice(0);
  } finally {
    await chunks.return(undefined);
  }
}

/** One table for each sheet that is not hidden. */
export async function xlsxTables(input: Input): Promise<Table[]> {
  const book = await openWorkbook(input);
  return book.sheets.map(({ name, part }) => {
    const table: Table = {
      name: book.sheets.length > 1 ? `${input.name}, sheet ${quoted(name)}` : input.name,
      sheet: name,
      description: 'xlsx workbook',
      unit: 'row',
      positional: false,
      rows: () => readSheet(book, part, table),
    };
    return table;
  });
}
