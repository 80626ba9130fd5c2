import { RollcallError } from '../../contract/errors';
import type { MatchRequest } from '../../contract/match';
import type { Row } from '../../roster/files/table';
import type { RosterTable } from '../../roster/load/roster-files';
import type { ReportProblem } from '../../roster/problems';
import { roleText } from '../../roster/rows/row-cells';
import { RowReader } from '../../roster/rows/row-reader';
import { rowShapeCheck } from '../../roster/rows/row-shape';
import type { ColumnOrder } from '../../roster/values/date-column';
import { birthIn } from '../read/birth';

export interface FileRow {
  cells: Row['cells'];
  /** Absent for a row that is no person's, or cannot be trusted to stand under its headers. */
  person?: MatchRequest;
}

class AnyRowReader extends RowReader {
  override readId(row: Row): string {
    return (this.hasIds && super.readId(row)) || '';
  }

  hasIds = false;
}

/** Every row of a table, in order, read as an import would read it. It needs no ID, and no name. */
export async function* fileRows(
  { table, columns }: RosterTable,
  report: ReportProblem,
  dateOrder?: ColumnOrder,
): AsyncGenerator<FileRow[]> {
  const reportBadValue: ReportProblem = (line, cause, column) => {
    if (cause !== 'no ID') report(line, cause, column);
  };
  const reader = new AnyRowReader(table, columns, reportBadValue, dateOrder);
  reader.hasIds = columns.roles.has('id');
  const hasFurniture = !columns.isExport && !table.namesFields && !table.onlyData;
  const isWellShaped = rowShapeCheck(table, report, { hasFurniture });

  function read(row: Row): MatchRequest | undefined {
    // The reader may empty a cell that is too long, and the row is still to be printed whole.
    const person = isWellShaped(row) ? reader.read(row.mayBeLong ? { ...row, cells: [...row.cells] } : row) : undefined;
    if (!person || person.birthDate) return person;
    const month = birthIn(roleText(columns, row, 'birthDate') ?? '')?.birthMonth;
    return month ? { ...person, birthDate: month } : person;
  }

  for await (const rows of table.body()) {
    for (const column of reader.dates.values()) await column.prepare(rows);
    yield rows.map((row) => ({ cells: row.cells, person: read(row) }));
  }
}

/** Whether a file was refused because its dates could have the day or the month first. */
export const lacksDateOrder = (error: unknown): boolean =>
  error instanceof RollcallError && error.message.includes('--date-order');
