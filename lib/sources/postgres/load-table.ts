// Loads a followed table from the very snapshot at which a new slot starts, so that nothing falls between the two.
import { checkSizeOfTable, GuardStop, unless } from '../../roster/load/guards';
import { columnRolesOf, lostRoles } from '../../roster/load/lost-roles';
import { RosterFiles } from '../../roster/load/roster-files';
import { layoutOf, type Layout } from '../changed-rows';
import type { Loaded } from '../follow-state';
import type { Turn } from '../turn';
import { Database, sqlStateOf } from './database';
import { idColumnsOf, type FollowedTable } from './followed-table';
import { dropPublicationSql, type Publisher } from './publication';
import { readRows } from './read-table';
import { RowIds } from './row-ids';
import { hiddenRows } from './row-security';
import { orderOf, partsWithoutId, problemWithId, type Shape } from './shape';
import { dropSlot, newSlotName, withDatabase } from './slot';

const NO_SLOT_LEFT = '53400';

async function openRows(
  { store, options }: Turn,
  { name }: FollowedTable,
  shape: Shape,
  snapshot?: string,
): Promise<RosterFiles> {
  const { live } = await store.status();
  const database = await Database.connect(options.address, { signal: options.signal });
  const sql = `SELECT * FROM ${name}${shape.primaryKey ? ` ORDER BY ${orderOf(shape)}` : ''}`;
  const ruleColumns = options.ruleColumns ?? live.ruleColumns;
  const rows = await readRows(database, { name, sql, snapshot });
  return RosterFiles.open([rows], { ...options, ruleColumns, privateFields: live.privateFields });
}

/** Nothing where the log has the IDs. */
export async function readRowIds(
  { database, name }: FollowedTable,
  shape: Shape,
  layout: Layout,
  snapshot?: string,
): Promise<RowIds | undefined> {
  const idColumns = idColumnsOf(layout);
  if (partsWithoutId(shape, idColumns).length === 0) return undefined;
  return new RowIds(shape, idColumns).read(database, name, snapshot);
}

/** The guards that need no rows. */
function checkTable({ record, options, waived }: Turn, table: FollowedTable, shape: Shape, files: RosterFiles): void {
  const { database, name } = table;
  const layout = layoutOf(files.tables[0]!);
  if (shape.policies && shape.policies !== record.policies && !waived.includes('row_security'))
    throw hiddenRows(database, name);
  const lost = record.columns && lostRoles(record.columns, columnRolesOf(layout.header, layout.columns), options);
  if (lost && !waived.includes('lost_column')) throw lost;
  const problem = problemWithId(shape, idColumnsOf(layout));
  if (problem) throw database.address.refusal(problem);
}

/** Counting is cheaper than a load that is refused at its end. A table that was truncated is often about to be refilled. */
async function checkSize({ store, record, watch, waived }: Turn, table: FollowedTable): Promise<void> {
  const live = watch.atPeak((await store.status()).live, record.hold?.since);
  const { results } = await table.look(
    `SELECT count(*) FROM (SELECT FROM ${table.name} LIMIT ${live.count}) AS some_rows`,
  );
  try {
    unless(waived, () => checkSizeOfTable(Number(results[0]!.rows[0]![0]), live));
  } catch (error) {
    const { guard, finding, advice } = error as GuardStop;
    throw new GuardStop(guard, `${table.name} has too few rows. ${finding}`, advice);
  }
}

async function makeSlot(replication: Database, slot: string): Promise<{ position: string; snapshot: string }> {
  try {
    const [made] = await replication.run(`CREATE_REPLICATION_SLOT ${slot} LOGICAL pgoutput EXPORT_SNAPSHOT`);
    const [, position, snapshot] = made!.rows[0]!;
    return { position: position!, snapshot: snapshot! };
  } catch (error) {
    if (sqlStateOf(error) !== NO_SLOT_LEFT) throw error;
    const advice = 'Drop one, or run this and restart the server: ALTER SYSTEM SET max_replication_slots = 20;';
    throw replication.address.refusal(`all replication slots are in use. ${advice}`);
  }
}

/** Where the changes are taken up. */
export interface Start {
  loaded: Loaded;
  rowIds?: RowIds;
}

async function loadFromNewSlot(turn: Turn, table: FollowedTable, slot: string): Promise<Start> {
  const { store, options, waived } = turn;
  // From before the snapshot: if the table is altered later, the first comparison shows it.
  const { shape, fingerprint } = await table.look();
  const replication = await Database.connect(options.address, { replication: true, signal: options.signal });
  let files: RosterFiles | undefined;
  try {
    const { position, snapshot } = await makeSlot(replication, slot);
    const inStepAt = Date.now();
    files = await openRows(turn, table, shape, snapshot);
    checkTable(turn, table, shape, files);
    const rowIds = await readRowIds(table, shape, layoutOf(files.tables[0]!), snapshot);
    replication.close();
    const skipped = await options.load(files, waived);
    const { live } = await store.status();
    turn.watch.accept(live, waived.includes('bad_rows') ? 0 : skipped);
    turn.resumed.clear();
    const layout = layoutOf(files.tables[0]!);
    const loaded = { generation: live.generation, fingerprint, position, layout };
    const accepted = { columns: columnRolesOf(layout.header, layout.columns), policies: shape.policies };
    await turn.report({ loaded, ...accepted, hasEverLoaded: true, reasonToLoad: undefined, hold: undefined, inStepAt });
    return { loaded, rowIds };
  } finally {
    replication.close();
    await files?.close();
  }
}

export async function loadTable(
  turn: Turn,
  table: FollowedTable,
  publisher: Publisher,
  reason: string,
): Promise<Start> {
  const { options } = turn;
  const { database, name } = table;
  // A mistake in the command must neither cost the slot that there is, nor leave a publication behind.
  const trial = await openRows(turn, table, publisher.shape);
  await trial.close();
  checkTable(turn, table, publisher.shape, trial);
  (await Database.connect(options.address, { replication: true, signal: options.signal })).close();
  const isNewlyPublished = await publisher.publish();

  const slot = turn.record.slot ?? newSlotName();
  await turn.begin({
    state: 'loading',
    table: name,
    slot,
    loaded: undefined,
    lagBytes: undefined,
    keptBytes: undefined,
  });
  try {
    await dropSlot(database, slot);
    await checkSize(turn, table);
    if (!turn.saidHold || turn.resumed.size > 0) options.say(`Loading ${name}, since ${reason}.`);
    return await loadFromNewSlot(turn, table, slot);
  } catch (error) {
    // The next try starts from a new one, and there may be no next try.
    const leave = async (another: Database): Promise<void> => {
      await dropSlot(another, slot);
      if (isNewlyPublished) await another.run(dropPublicationSql(name));
    };
    await turn.lease
      .confirm()
      .then(() => withDatabase(options.address, leave))
      .catch(() => undefined);
    throw error;
  }
}
