// The log names an updated or deleted row by its key alone. Where the member ID is not part of that, the follower
// remembers each row's ID. Having the log carry whole rows would need a change to the table that can stop its writes.
import { quoteName, type Database, type Values } from './database';
import { MustReload } from './must-reload';
import { beginReading, seesAll } from './snapshot';
import type { Shape } from './shape';

const ROWS_AT_ONCE = 5000;

/** A value is `undefined` where the log leaves it out. */
export type LoggedRow = Record<string, string | null | undefined>;

export interface LoggedChange {
  transaction: number;
  /** The table's OID. */
  table: number;
  /** Nothing for an insert. */
  before?: LoggedRow;
  /** Nothing for a delete. */
  after?: LoggedRow;
}

/** As the log writes it, which a cast does not do for every type. */
const asLogged = (column: string): string =>
  `CASE WHEN ${quoteName(column)} IS NOT NULL THEN format('%s', ${quoteName(column)}) END`;

export class RowIds {
  private readonly ids = new Map<string, string>();
  /** Where they were read later than the slot's start: the snapshot that they were read in. */
  private readIn?: string;

  constructor(
    private readonly shape: Shape,
    private readonly idColumns: string[],
  ) {}

  /** `snapshot` is the one that the slot exported. */
  async read(database: Database, table: string, snapshot?: string): Promise<this> {
    const { rowKey } = this.shape;
    const columns = [...rowKey!, ...this.idColumns].map(asLogged).join(', ');
    const declare = `DECLARE row_ids NO SCROLL CURSOR FOR SELECT tableoid, ${columns} FROM ${table}`;
    const begun = await database.run(...beginReading(snapshot), declare, 'SELECT pg_current_snapshot()');
    this.readIn = snapshot ? undefined : begun.at(-1)!.rows[0]![0]!;
    for (let rows: Values[]; (rows = (await database.run(`FETCH ${ROWS_AT_ONCE} FROM row_ids`))[0]!.rows).length;) {
      for (const [oid, ...values] of rows)
        this.ids.set(this.keyOf(Number(oid), values.splice(0, rowKey!.length)), JSON.stringify(values));
    }
    await database.run('COMMIT');
    return this;
  }

  /** Takes the log's changes in their order, and gives the ID that the row had before this one. */
  note({ transaction, table, before, after }: LoggedChange): Values | undefined {
    if (before && this.readIn && seesAll(this.readIn, [transaction]))
      throw new MustReload('rows changed while no follower ran, and the log does not have their member IDs');
    const keyIn = (row: LoggedRow): string =>
      this.keyOf(
        table,
        this.shape.rowKey!.map((column) => row[column] ?? before?.[column] ?? null),
      );
    const stored = before && this.ids.get(keyIn(before));
    const former = stored ? (JSON.parse(stored) as Values) : undefined;
    if (before) this.ids.delete(keyIn(before));
    if (after) {
      const id = this.idColumns.map((column, at) => (after[column] === undefined ? former?.[at] : after[column]));
      this.ids.set(keyIn(after), JSON.stringify(id));
    }
    return former;
  }

  /** A key is unique among partitions, but not among the children of a table. */
  private keyOf(table: number, values: Values): string {
    return JSON.stringify(this.shape.kind === 'p' ? values : [table, ...values]);
  }
}
