import Papa from 'papaparse';
import type { RollcallError } from '../../contract/errors';
import { IMPORT_LIMITS } from '../limits';
import { badFile } from '../refusal';
import { checkRowLimits, commonestWidth, placeOf, rowTooLong, type HeaderScore, type Row, type Table } from './table';

const SEPARATORS = [',', '\t', ';', '|'];
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[^\S\n]*[,;]*\n/i;

/** Quoting can double the length of a row. */
const LONGEST_RAW_ROW = IMPORT_LIMITS.rowCharacters * 2 + IMPORT_LIMITS.columns * 3;

function parseWholeLines(text: string, delimiter: string): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, true) as Papa.ParseResult<string[]>;
}

function chooseSeparator(head: string, scoreHeader: HeaderScore): string {
  const lines = head.split('\n').filter((line) => line.trim());
  const candidates = SEPARATORS.map((separator) => {
    const rows = lines.slice(0, IMPORT_LIMITS.rowsAboveHeader + 1).map((line) => line.split(separator));
    const usual = commonestWidth(rows);
    const known = Math.max(0, ...rows.map((cells) => scoreHeader(cells.slice(0, IMPORT_LIMITS.columns))));
    return { separator, known, regularity: (usual.width - 1) * usual.rows };
  });
  return candidates.sort((a, b) => b.known - a.known || b.regularity - a.regularity)[0]!.separator;
}

/** Makes strict CSV of two common liberties: spaces before an opening quote, and a cell such as `"Bud" Abbott`. */
function tidyQuotes(text: string, separator: string): string {
  const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const quotedCell = new RegExp(`(?<=^|[\\n${escaped}]) *("[^"]*(?:""[^"]*)*(?:"|$))([^\\n${escaped}]*)`, 'g');
  return text.replace(quotedCell, (_, inQuotes: string, after: string) => {
    const isLiteral = after.trim() && !inQuotes.includes(separator) && !inQuotes.includes('\n');
    return isLiteral ? `"${(inQuotes + after).replaceAll('"', '""')}"` : inQuotes + after;
  });
}

function lineEndsIn(cells: string[]): number {
  let count = 0;
  for (const cell of cells) if (cell.includes('\n')) count += cell.split('\n').length - 1;
  return count;
}

class CsvReader {
  private pending = '';
  private line = 1;

  constructor(
    private readonly table: Table,
    private readonly separator: string,
  ) {}

  write(piece: string): Row[] {
    const text = this.pending + piece;
    const end = text.lastIndexOf('\n') + 1;
    const { rows, rest } = this.parse(text.slice(0, end));
    this.pending = rest + text.slice(end);
    if (this.pending.length <= LONGEST_RAW_ROW) return rows;
    throw rest ? this.unclosedQuote() : rowTooLong(placeOf(this.table, this.line));
  }

  end(): Row[] {
    if (!this.pending) return [];
    const rows = this.write('\n');
    if (this.pending) throw this.unclosedQuote();
    return rows.map((row) => ({ ...row, unterminated: true }));
  }

  private parse(lines: string): { rows: Row[]; rest: string } {
    let text = lines;
    let result = parseWholeLines(text, this.separator);
    const hasQuotes = text.includes('"');
    if (hasQuotes && (result.errors.length > 0 || text.includes(' "'))) {
      text = tidyQuotes(text, this.separator);
      result = parseWholeLines(text, this.separator);
    }
    const rows = result.data.slice(0, result.errors[0]?.row).map((cells) => {
      const row = { line: this.line, cells };
      checkRowLimits(this.table, row);
      this.line += hasQuotes ? 1 + lineEndsIn(cells) : 1;
      return row;
    });
    if (result.errors.length > 0) throw this.unclosedQuote();
    return { rows, rest: text.slice(result.meta.cursor) };
  }

  private unclosedQuote(): RollcallError {
    return badFile(placeOf(this.table, this.line), 'a quote is opened and not closed; the file may be truncated.');
  }
}

export interface TextFile {
  name: string;
  encoding: string;
  head: string;
  read(): AsyncIterable<string>;
}

export function csvTable(file: TextFile, scoreHeader: HeaderScore): Table {
  const stated = SEPARATOR_LINE.exec(file.head);
  const separator = stated?.[1] ?? chooseSeparator(file.head, scoreHeader);
  const table: Table = {
    name: file.name,
    description: `CSV in ${file.encoding}, separated by ${separator === '\t' ? 'tabs' : `"${separator}"`}`,
    unit: 'line',
    positional: true,
    async *rows() {
      const reader = new CsvReader(table, separator);
      let isFirst = true;
      for await (const piece of file.read()) {
        yield reader.write(isFirst ? piece.replace(SEPARATOR_LINE, '\n') : piece);
        isFirst = false;
      }
      yield reader.end();
    },
  };
  return table;
}
