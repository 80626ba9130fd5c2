// A table whose header is known beforehand, as a database's or a message's is.
import { firstRows, type HeadedTable } from '../roster/files/open-tables';
import { isTooLong, tooManyColumns, type Row, type Table } from '../roster/files/table';
import { IMPORT_LIMITS } from '../roster/limits';

/** What to read from a database. Exactly one of `table` and `query` is given. */
export interface Selection {
  table?: string;
  query?: string;
  /** Takes the rows that this user may see, though there may be others. */
  force?: boolean;
}

type Outline = Pick<HeadedTable, 'name' | 'header'> & Partial<Pick<Table, 'description' | 'rows'>>;

export const rowOf = (cells: Row['cells'], line: number): Row =>
  isTooLong(cells) ? { line, cells, mayBeLong: true } : { line, cells };

async function* noRows(): AsyncGenerator<Row[]> {}

/** Without a sample, so its columns are judged by their names alone. */
export function typedTable({ name, header, description = '', rows = noRows }: Outline): HeadedTable {
  if (header.length > IMPORT_LIMITS.columns) throw tooManyColumns(name);
  const kind = { unit: 'row', positional: false, onlyData: true } as const;
  return { name, header, description, ...kind, headerLine: 0, score: 0, sample: [], rows, body: rows };
}

export async function sampledTable(outline: Required<Outline>): Promise<HeadedTable> {
  return { ...typedTable(outline), sample: await firstRows(outline) };
}

/** Bytes that are text, as text, and any others in hexadecimal. */
export function textOfBytes(bytes: Buffer): string {
  const text = bytes.toString();
  return /[^\P{Cc}\t\n\r]|\ufffd/u.test(text) ? bytes.toString('hex') : text;
}
