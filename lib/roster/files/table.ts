import type { RollcallError } from '../../contract/errors';
import { IMPORT_LIMITS } from '../limits';
import type { Cause } from '../problems';
import { formatCount, pastLimit } from '../refusal';
import type { CoverageChange } from '../rows/coverage-lines';

export interface Row {
  /** Counted from 1, in the table's `unit`. */
  line: number;
  /** `undefined` where the row says nothing, as a JSON record does of a key that it lacks. */
  cells: (string | undefined)[];
  /** The file ends in this row, with no line end. */
  unterminated?: boolean;
  /** The row could not be split into cells. */
  unreadable?: boolean;
  /** It is past the limit for a row, but comes from where one large value must not stop the rest. */
  mayBeLong?: boolean;
  /** What was wrong in the record that the cells were made from. */
  problem?: Cause;
  /** What a row of an 834 says beyond its cells. */
  change?: RowChange;
}

export interface RowChange {
  /** The ID that the member had before this row's correction. */
  formerId?: string;
  kinship?: Kinship;
  coverage?: CoverageChange;
  /** The subscriber's eligibility ends, and with it their dependants'. */
  endsFamily?: boolean;
}

/** What a member can be found by on the roster, where the row's ID may not be theirs there. */
export interface Kinship {
  /** `REF*0F`: the family's number, or a dependant's own. */
  number: string;
  /** Stands for that number in IDs, if it is a Social Security number. */
  mark?: string;
  /** As they were before this row's correction. */
  person: { firstName: string; lastName: string; birthDate: string };
  /** What a dependant's ID was taken from, and the ID that they would have without it. */
  reference?: string;
  madeUp?: string;
  /** The dependant's subscriber is not before them in the file. */
  isAlone?: boolean;
  /** Who the dependant is if `number`, which was taken for their own, proves to be another family's. */
  apart?: { id: string; subscriberId: string } & RowChange;
}

/** A file of any format, or one sheet of a workbook, as rows of text. */
export interface Table {
  name: string;
  sheet?: string;
  /** How it was read, such as `CSV, utf-8, separated by ","`. */
  description: string;
  unit: 'line' | 'row' | 'record' | 'segment';
  /** Cells are told apart only by their order, so one too many or too few moves the others. */
  positional: boolean;
  /** Its headers are the names of a member's fields, or start with `extra.`. */
  namesFields?: boolean;
  /** It has no totals, comments or repeated headers among its rows. */
  onlyData?: boolean;
  /** Its rows change a roster, and are not a whole one. */
  holdsChanges?: boolean;
  /** Columns that only repeat a part of another, as `phones.1.number` does of `phones`. They are not stored. */
  repeated?: Set<number>;
  /** The headers of columns that are stored only on request. */
  withheld?: string[];
  /** What the user should be told. It grows while the rows are read. */
  notes?: Set<string>;
  /** The addresses of the pages of a search that it holds, and of those that they name as next. */
  pages?: { self: Set<string>; next: Set<string> };
  /** Reads from the start on each call. */
  rows(): AsyncIterable<Row[]>;
}

/** Says how many of these cells are names of columns that the caller knows. */
export type HeaderScore = (cells: Row['cells']) => number;

export const placeOf = ({ name, unit }: Pick<Table, 'name' | 'unit'>, line: number): string =>
  `${name}, ${unit} ${line}`;

export const rowTooLong = (place: string): RollcallError =>
  pastLimit(place, `longer than the limit of ${formatCount(IMPORT_LIMITS.rowCharacters)} characters for a row.`);

export const tooManyColumns = (place: string): RollcallError =>
  pastLimit(place, `more than the limit of ${IMPORT_LIMITS.columns} columns.`);

export function isTooLong(cells: Row['cells']): boolean {
  let characters = 0;
  for (const cell of cells) characters += cell?.length ?? 0;
  return characters > IMPORT_LIMITS.rowCharacters;
}

export function checkRowLimits(table: Pick<Table, 'name' | 'unit'>, { line, cells }: Row): void {
  if (cells.length > IMPORT_LIMITS.columns) throw tooManyColumns(placeOf(table, line));
  if (isTooLong(cells)) throw rowTooLong(placeOf(table, line));
}

export const isBlank = ({ cells, unreadable }: Row): boolean => !unreadable && !cells.some((cell) => cell?.trim());

export function commonestWidth(rows: Row['cells'][]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [];
  return { width, rows: count };
}

/** A record of a format with fixed fields, by the headers of its table. */
export type FieldValues<Header extends readonly string[]> = Record<Header[number], string | unknown[] | undefined>;

export function cellsOf<Header extends readonly string[]>(
  header: Header,
  values: Partial<FieldValues<Header>>,
): Row['cells'] {
  return header.map((column: Header[number]) => {
    const value: string | unknown[] | undefined = values[column];
    if (!Array.isArray(value)) return value;
    return value.length > 0 ? JSON.stringify(value) : '';
  });
}
