import type { Member } from '../contract/member';
import { listColumns, parseColumnMap, planColumns, scoreHeaderWith, type Columns } from './columns';
import type { ColumnOrder } from './date-column';
import { openInput, type Input } from './files/input';
import { openTables, type FileOptions, type HeadedTable } from './files/open-tables';
import type { Row } from './files/table';
import { IdSet } from './id-set';
import { hasName } from './identity';
import { IMPORT_LIMITS } from './limits';
import type { Problems, ReportProblem } from './problems';
import { badFile, formatCount, pastLimit } from './refusal';
import { RowReader } from './row-reader';
import { rowShapeCheck } from './row-shape';

// Small batches keep an import's garbage young; each batch of an update is a write, so there few are better.
const BATCH = { rows: 250, updatedRows: 2000, chunks: 32 };

export interface ReadOptions extends FileOptions {
  /** `FIELD=COLUMN` pairs. */
  map?: string[];
  dateOrder?: ColumnOrder;
  /** The rows change members that exist, so they need no name. */
  partial?: boolean;
}

export interface RosterTable {
  table: HeadedTable;
  columns: Columns;
  /** The order that each date column turned out to have, once the table has been read. */
  dateOrders: Map<string, ColumnOrder>;
}

export interface ReadBatch {
  members: Member[];
  /** In a partial reading, the row of each member. */
  rows: Row[];
  reader: RowReader;
  report: ReportProblem;
}

function requireColumns({ name, header }: HeadedTable, { roles }: Columns, partial = false): void {
  if (!roles.has('id')) {
    throw badFile(name, `no column holds the member ID. ${listColumns(header)} Name one with --map id=COLUMN.`);
  }
  if (!partial && !roles.has('firstName') && !roles.has('lastName') && !roles.has('fullName')) {
    const advice = 'Name them with --map firstName=COLUMN --map lastName=COLUMN, or --map fullName=COLUMN.';
    throw badFile(name, `no column holds the names. ${listColumns(header)} ${advice}`);
  }
}

/** The files of one import, opened and understood before any row is taken from them. */
export class RosterFiles {
  readonly tables: RosterTable[] = [];
  private readonly inputs: Input[] = [];

  private constructor(private readonly options: ReadOptions) {}

  static async open(paths: string[], options: ReadOptions = {}): Promise<RosterFiles> {
    const map = parseColumnMap(options.map ?? []);
    const files = new RosterFiles(options);
    try {
      for (const path of paths) {
        const input = await openInput(path);
        files.inputs.push(input);
        for (const table of await openTables(input, options, scoreHeaderWith(map))) {
          const columns = planColumns(table.name, table.header, map);
          requireColumns(table, columns, options.partial);
          files.tables.push({ table, columns, dateOrders: new Map() });
        }
      }
      return files;
    } catch (error) {
      await files.close();
      throw error;
    }
  }

  /** Reads from the start. Of the rows that share an ID, the first is kept. */
  async *read(problems: Problems): AsyncGenerator<ReadBatch> {
    const seenIds = new IdSet();
    for (const source of this.tables) yield* this.readTable(source, problems.reporterFor(source.table), seenIds);
  }

  async close(): Promise<void> {
    await Promise.all(this.inputs.map(({ handle }) => handle.close()));
  }

  private async *readTable(source: RosterTable, report: ReportProblem, seenIds: IdSet): AsyncGenerator<ReadBatch> {
    const { table, columns, dateOrders } = source;
    const reader = new RowReader(table, columns, report, this.options.dateOrder);
    const isWellShaped = rowShapeCheck(table, report, { hasFurniture: !columns.isExport });
    let batch: ReadBatch = { members: [], rows: [], reader, report };
    let chunks = 0;
    const batchRows = this.options.partial ? BATCH.updatedRows : BATCH.rows;
    for await (const rows of table.body()) {
      for (const column of reader.dates.values()) await column.prepare(rows);
      for (const row of rows) {
        const member = isWellShaped(row) && reader.read(row);
        if (!member) continue;
        if (!this.options.partial && !hasName(member)) report(row.line, 'no name');
        else if (!seenIds.add(member.id)) report(row.line, 'repeated ID');
        else {
          batch.members.push(member);
          if (this.options.partial) batch.rows.push(row);
        }
        // Counting chunks as well keeps a batch of very long rows small.
        if (batch.members.length < batchRows && chunks < BATCH.chunks) continue;
        if (batch.members.length > 0) yield batch;
        batch = { members: [], rows: [], reader, report };
        chunks = 0;
      }
      chunks++;
      if (seenIds.size > IMPORT_LIMITS.members) {
        throw pastLimit(table.name, `more than the limit of ${formatCount(IMPORT_LIMITS.members)} members.`);
      }
    }
    if (batch.members.length > 0) yield batch;
    for (const [role, { order }] of reader.dates) if (order) dateOrders.set(role, order);
  }
}
