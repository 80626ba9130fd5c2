import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import { TextCounts } from '../../store/catalog/text-counts';
import { listColumns, parseColumnMap, scoreHeaderWith } from '../columns/column-map';
import { recognise } from '../columns/headers';
import type { Columns } from '../columns/plan-columns';
import { inheritedFields, planWithPrivacy, type Privacy, type PrivacyOptions } from '../columns/privacy';
import { adviseOnId } from '../columns/unique-columns';
import { openInput, type Input } from '../files/input';
import { openTables, type FileOptions, type HeadedTable } from '../files/open-tables';
import type { Row } from '../files/table';
import { hasName } from '../rows/identity';
import { IMPORT_LIMITS } from '../limits';
import type { Problems, ReportProblem } from '../problems';
import { badFile, formatCount, pastLimit, quoted } from '../refusal';
import { RowReader } from '../rows/row-reader';
import { rowShapeCheck } from '../rows/row-shape';
import { Tally } from '../rows/tally';
import type { ColumnOrder } from '../values/date-column';

// Small batches keep an import's garbage young; each batch of an update is a round trip, so there few are better.
const BATCH = { rows: 250, updatedRows: 2000, chunks: 32 };

export interface ReadOptions extends FileOptions, PrivacyOptions {
  /** `FIELD=COLUMN` pairs. */
  map?: string[];
  dateOrder?: ColumnOrder;
  /** The rows change members that exist, so they need no name. */
  partial?: boolean;
  /** The rows are to be matched, and not stored. */
  needsNoId?: boolean;
}

/** A table that is no file, such as a database's. */
export interface OpenTable {
  table: HeadedTable;
  /** As a file's `Input` has them. */
  progress: Progress;
  close(): Promise<void>;
}

type Progress = Pick<Input, 'size' | 'shareRead'>;

export interface RosterTable {
  progress: Progress;
  table: HeadedTable;
  columns: Columns;
  privacy: Privacy;
  /** The order that each date column turned out to have, once the table has been read. */
  dateOrders: Map<string, ColumnOrder>;
}

export interface ReadBatch {
  members: Member[];
  /** In a partial reading, the row of each member. */
  rows: Row[];
  source: RosterTable;
  report: ReportProblem;
}

/** What to say of a table that has no column for a name, if it has none. */
export function namesAdvice(roles: Columns['roles'], columns = ''): string | undefined {
  if (roles.has('firstName') || roles.has('lastName') || roles.has('fullName')) return undefined;
  const advice = 'Name them with --map firstName=COLUMN --map lastName=COLUMN, or --map fullName=COLUMN.';
  return ['no column holds the names.', columns, advice].filter(Boolean).join(' ');
}

/** A slip in `--drop` or `--private` would publish the very column that was meant to be hidden. */
export function checkNamedColumns(tables: Pick<RosterTable, 'table' | 'privacy'>[], options: PrivacyOptions): void {
  for (const option of ['drop', 'private'] as const) {
    const missing = options[option]?.find(
      (name) => name && !tables.some(({ privacy }) => privacy.found.includes(name)),
    );
    if (missing === undefined) continue;
    const columns = listColumns(tables[0]!.table.header);
    throw new RollcallError(
      'invalid_input',
      `--${option} names the column ${quoted(missing)}, which is not there. ${columns}`,
    );
  }
}

async function requireColumns(
  { table, columns: { roles } }: RosterTable,
  partial: boolean,
  needsId: boolean,
): Promise<void> {
  const { name, header } = table;
  if (needsId && !roles.has('id')) {
    throw badFile(name, `no column holds the member ID. ${listColumns(header)} ${await adviseOnId(table)}`);
  }
  const advice = partial ? undefined : namesAdvice(roles, listColumns(header));
  if (advice) throw badFile(name, advice);
}

/** The files of one import, opened and understood before any row is taken from them. */
export class RosterFiles {
  readonly tables: RosterTable[] = [];
  /** Of the members read so far. */
  readonly tally = new Tally();
  private readonly opened: Pick<OpenTable, 'close'>[] = [];
  private reading = 0;

  private constructor(private readonly options: ReadOptions) {}

  /** An input that is already open is closed with the rest. */
  static async open(sources: (string | Input | OpenTable)[], options: ReadOptions = {}): Promise<RosterFiles> {
    const files = new RosterFiles(options);
    try {
      for (const source of sources) await files.add(typeof source === 'string' ? await openInput(source) : source);
      await files.check();
      return files;
    } catch (error) {
      await files.close();
      throw error;
    }
  }

  /** Whether the rows change the roster in place: because that was asked for, or because the files say so. */
  get isPartial(): boolean {
    return this.options.partial || this.tables.some(({ table }) => table.holdsChanges);
  }

  get privateFields(): string[] {
    const own = this.tables.flatMap(({ privacy }) => privacy.privateFields);
    return [...new Set([...inheritedFields(this.options), ...own])];
  }

  /** How far `read` has come, from 0 to 1. */
  get shareRead(): number {
    const sum = (tables: RosterTable[]): number => tables.reduce((bytes, { progress }) => bytes + progress.size, 0);
    const { size = 0, shareRead = 0 } = this.tables[this.reading]?.progress ?? {};
    return (sum(this.tables.slice(0, this.reading)) + size * shareRead) / sum(this.tables);
  }

  /** Of the rows that share an ID, the first is kept, except in a file of changes. */
  async *read(problems: Problems): AsyncGenerator<ReadBatch> {
    const seenIds = new TextCounts();
    for (const source of this.tables) {
      for await (const batch of this.readTable(source, problems.reporterFor(source.table), seenIds)) {
        this.tally.add(batch.members);
        yield batch;
      }
      this.reading++;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.opened.map((source) => source.close()));
  }

  private async add(source: Input | OpenTable): Promise<void> {
    const isFile = 'handle' in source;
    this.opened.push(isFile ? source.handle : source);
    const map = parseColumnMap(this.options.map ?? []);
    const scoreHeader = scoreHeaderWith(map);
    const isOfUse = (header: string): boolean => recognise(header) !== undefined || scoreHeader([header]) > 0;
    const progress = isFile ? source : source.progress;
    for (const table of isFile ? await openTables(source, { ...this.options, isOfUse }, scoreHeader) : [source.table]) {
      this.tables.push({ progress, table, ...planWithPrivacy(table, map, this.options), dateOrders: new Map() });
    }
  }

  private async check(): Promise<void> {
    const { tables, options } = this;
    const whole = tables.find(({ table }) => !table.holdsChanges);
    if (whole && this.isPartial && !options.partial) {
      throw badFile(
        whole.table.name,
        'this is a whole roster, and another file holds changes. Import them one after the other.',
      );
    }
    for (const source of tables) await requireColumns(source, this.isPartial, !options.needsNoId);
    checkNamedColumns(tables, options);
  }

  private async *readTable(source: RosterTable, report: ReportProblem, seenIds: TextCounts): AsyncGenerator<ReadBatch> {
    const { table, columns, dateOrders } = source;
    const { isPartial } = this;
    const reader = new RowReader(table, columns, report, this.options.dateOrder);
    const hasFurniture = !columns.isExport && !table.namesFields && !table.onlyData;
    const isWellShaped = rowShapeCheck(table, report, { hasFurniture });
    let batch: ReadBatch = { members: [], rows: [], source, report };
    let chunks = 0;
    const batchRows = isPartial ? BATCH.updatedRows : BATCH.rows;
    for await (const rows of table.body()) {
      for (const column of reader.dates.values()) await column.prepare(rows);
      for (const row of rows) {
        const member = isWellShaped(row) && reader.read(row);
        if (!member) continue;
        if (!isPartial && !hasName(member)) report(row.line, 'no name');
        else if (!seenIds.addIsNew(member.id) && !table.holdsChanges) report(row.line, 'repeated ID');
        else {
          batch.members.push(member);
          if (isPartial) batch.rows.push(row);
        }
        // Counting chunks as well keeps a batch of very long rows small.
        if (batch.members.length < batchRows && chunks < BATCH.chunks) continue;
        if (batch.members.length > 0) yield batch;
        batch = { members: [], rows: [], source, report };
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
