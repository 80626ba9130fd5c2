import type { Row } from '../../roster/files/table';
import type { OpenTable } from '../../roster/load/roster-files';
import type { Address } from '../address';
import { rowOf, sampledTable, type Selection } from '../typed-table';
import { cellsOf, Database, sqlStateOf, type Result } from './database';
import { findTable } from './find-table';
import { hiddenRows, isForHiddenRows, REFUSE_HIDDEN_ROWS } from './row-security';
import { beginReading } from './snapshot';

const ROWS_AT_ONCE = 500;
/** The size of a query is not known, and a progress bar must not say that it is done. */
const MOST_SHOWN = 0.99;

interface Reading {
  name: string;
  sql: string;
  /** About how many rows there are, if that is known. */
  rows?: number;
  /** The name of a snapshot that another connection has exported. */
  snapshot?: string;
  /** Stops where row-level security applies to any table that is read. */
  refusesPolicies?: boolean;
}

/** Takes the connection over. However often the rows are read, they are those of one snapshot. */
export async function readRows(database: Database, reading: Reading): Promise<OpenTable> {
  const { name, sql, rows = 0, snapshot, refusesPolicies } = reading;
  const progress = { size: 1, shareRead: 0 };
  let cursors = 0;
  async function declare(): Promise<string> {
    const cursor = `rows_${++cursors}`;
    await database.runOne(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${sql}`);
    return cursor;
  }
  function fetchNext(cursor: string): Promise<Result[]> {
    const fetching = database.run(`FETCH ${ROWS_AT_ONCE} FROM ${cursor}`);
    // A reader may stop before it asks for these.
    fetching.catch(() => undefined);
    return fetching;
  }
  // One query at a time: a second reader starts while the first has rows on their way.
  let next: Promise<Result[]> = Promise.resolve([]);
  async function* read(): AsyncGenerator<Row[]> {
    await next;
    const cursor = await declare();
    for (let line = 0, mine = (next = fetchNext(cursor)); ;) {
      const fetched = (await mine)[0]!.rows;
      await next;
      // The server finds the next rows while these are worked on.
      if (fetched.length === ROWS_AT_ONCE) mine = next = fetchNext(cursor);
      yield fetched.map((values) => rowOf(cellsOf(values), ++line));
      if (rows > 0) progress.shareRead = Math.min(line / rows, MOST_SHOWN);
      if (fetched.length < ROWS_AT_ONCE) return;
    }
  }

  try {
    await database.run(...beginReading(snapshot), ...(refusesPolicies ? [REFUSE_HIDDEN_ROWS] : []));
    const [{ fields }] = (await database.run(`FETCH 0 FROM ${await declare()}`)) as [Result];
    const header = fields.map((field) => field.name);
    const table = await sampledTable({
      name,
      header,
      description: `PostgreSQL at ${database.address.name}`,
      rows: read,
    });
    return { table, progress, close: async () => database.close() };
  } catch (error) {
    database.close();
    throw isForHiddenRows(error) ? hiddenRows(database, name) : error;
  }
}

export async function openPostgres(address: Address, { table, query, force }: Selection): Promise<OpenTable> {
  const database = await Database.connect(address);
  try {
    if (query) return await readRows(database, { name: 'the query', sql: query, refusesPolicies: !force });
    const { name, rows, showsEveryRow } = await findTable(database, table!);
    return await readRows(database, {
      name,
      rows,
      sql: `SELECT * FROM ${name}`,
      refusesPolicies: !force && !showsEveryRow,
    });
  } catch (error) {
    database.close();
    const isSyntax = query && sqlStateOf(error) === '42601';
    throw isSyntax
      ? address.refusal(`--query must be one SELECT (${((error as Error).cause as Error).message})`)
      : error;
  }
}
