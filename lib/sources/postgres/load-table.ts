// Loads a followed table from the very snapshot at which a new slot starts, so that nothing falls between the two.
import { RollcallError } from '../../contract/errors';
import { checkSizeOfTable } from '../../roster/load/guards';
import { RosterFiles } from '../../roster/load/roster-files';
import { layoutOf } from '../changed-rows';
import type { Loaded } from '../follow-state';
import type { Turn } from '../follower';
import { Database, sqlStateOf } from './database';
import { idColumnsOf, type FollowedTable } from './followed-table';
import { readRows } from './read-table';
import { orderOf, problemWith, shapeQuery, type Shape } from './shape';
import { dropSlot, newSlotName, publish, withDatabase } from './slot';

const RECOUNT_SECONDS = 4;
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

function refuseUnfit({ database, name }: FollowedTable, shape: Shape, files: RosterFiles): void {
  const problem = problemWith(name, shape, idColumnsOf(layoutOf(files.tables[0]!)));
  if (problem) throw database.address.refusal(problem);
}

/** Counting is cheaper than a load that is refused at its end. A table that was truncated is often about to be refilled. */
async function checkSize({ store, record }: Turn, table: FollowedTable): Promise<void> {
  const { live } = await store.status();
  const { results } = await table.look(
    `SELECT count(*) FROM (SELECT FROM ${table.name} LIMIT ${live.count}) AS some_rows`,
  );
  try {
    checkSizeOfTable(Number(results[0]!.rows[0]![0]), live);
  } catch (error) {
    const message = `${table.name} has too few rows. ${(error as Error).message.replace(' under the header', '')}`;
    throw new RollcallError(record.hasEverLoaded ? 'busy' : 'invalid_input', message, {
      retryAfterSeconds: RECOUNT_SECONDS,
    });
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

async function loadFromNewSlot(turn: Turn, table: FollowedTable, slot: string): Promise<Loaded> {
  const { store, options } = turn;
  // From before the snapshot: if the table is altered later, the first comparison shows it.
  const { shape, fingerprint } = await table.look();
  const replication = await Database.connect(options.address, { replication: true, signal: options.signal });
  let files: RosterFiles | undefined;
  try {
    const { position, snapshot } = await makeSlot(replication, slot);
    const inStepAt = Date.now();
    files = await openRows(turn, table, shape, snapshot);
    replication.close();
    refuseUnfit(table, shape, files);
    await options.load(files);
    const { generation } = (await store.status()).live;
    const loaded = { generation, fingerprint, position, layout: layoutOf(files.tables[0]!) };
    await turn.report({ loaded, hasEverLoaded: true, inStepAt });
    return loaded;
  } finally {
    replication.close();
    await files?.close();
  }
}

export async function loadTable(turn: Turn, table: FollowedTable, reason: string): Promise<Loaded> {
  const { options } = turn;
  const { database, name } = table;
  // A mistake in the command must cost neither the slot that there is, nor the source its updates.
  const shape = (await database.json<Shape>(shapeQuery(name)))!;
  const trial = await openRows(turn, table, shape);
  await trial.close();
  refuseUnfit(table, shape, trial);
  await publish(database, name);

  const slot = turn.record.slot ?? newSlotName();
  await turn.begin({
    state: 'loading',
    table: name,
    slot,
    loaded: undefined,
    lagBytes: undefined,
    keptBytes: undefined,
  });
  await dropSlot(database, slot);
  if (!options.force) await checkSize(turn, table);
  options.say(`Loading ${name}, since ${reason}.`);
  try {
    return await loadFromNewSlot(turn, table, slot);
  } catch (error) {
    // The next try starts from a new one, and there may be no next try.
    await turn.lease
      .confirm()
      .then(() => withDatabase(options.address, (another) => dropSlot(another, slot)))
      .catch(() => undefined);
    throw error;
  }
}
