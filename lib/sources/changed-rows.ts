// Rows that arrive one by one are read as the whole table was: nothing is decided anew from the few that changed.
import type { Member } from '../contract/member';
import type { Columns } from '../roster/columns/plan-columns';
import type { Role } from '../roster/columns/synonyms';
import type { Row } from '../roster/files/table';
import { hasName } from '../roster/rows/identity';
import type { ReportProblem } from '../roster/problems';
import type { RosterTable } from '../roster/load/roster-files';
import { habitsOf, RowReader, type Habits } from '../roster/rows/row-reader';
import type { ColumnOrder } from '../roster/values/date-column';
import { typedTable } from './typed-table';

/** All that was decided about a table's columns, as JSON. It holds no value from any row. */
export interface Layout {
  header: string[];
  columns: Omit<Columns, 'roles'> & { roles: [Role, number[]][] };
  habits: Habits;
  dateOrders: Record<string, ColumnOrder>;
}

export function layoutOf({ table, columns, dateOrders }: Omit<RosterTable, 'progress' | 'privacy'>): Layout {
  return {
    header: table.header,
    columns: { ...columns, roles: [...columns.roles] },
    habits: habitsOf(table, columns),
    dateOrders: Object.fromEntries(dateOrders),
  };
}

export class ChangedRows {
  readonly columns: Columns;
  private readonly reader: RowReader;

  constructor(
    { header, columns, habits, dateOrders }: Layout,
    private readonly report: ReportProblem,
    dateOrder?: ColumnOrder,
  ) {
    this.columns = { ...columns, roles: new Map(columns.roles) };
    this.reader = new RowReader(typedTable({ name: '', header }), this.columns, report, dateOrder, habits);
    for (const [role, column] of this.reader.dates) column.settle(dateOrder ?? dateOrders[role]);
  }

  /** Nothing, after reporting why, for a row that an import would skip. */
  read(row: Row): Member | undefined {
    const member = this.reader.read(row);
    if (!member || hasName(member)) return member;
    this.report(row.line, 'no name');
    return undefined;
  }

  idOf(row: Row): string | undefined {
    return this.reader.readId(row);
  }
}
