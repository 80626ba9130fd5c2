import { RollcallError } from '../../contract/errors';
import { GuardStop } from '../../roster/load/guards';
import { columnRolesOf } from '../../roster/load/lost-roles';
import type { Change } from '../../store/write/changes';
import { Address } from '../address';
import { REPORT_EVERY_MS, type Loaded } from '../follow-state';
import { anotherSource } from '../one-source';
import { isPassing, type Turn } from '../turn';
import { ChangeStream, positionText, positionValue, type Chunk } from './change-stream';
import { Database } from './database';
import { findTable } from './find-table';
import { FollowedTable, idColumnsOf, RESHAPED } from './followed-table';
import { loadTable, readRowIds, type Start } from './load-table';
import { MustReload } from './must-reload';
import { publicationOf, Publisher } from './publication';
import { checkServer, shapeQuery, type Shape } from './shape';
import { backlogOf, dropSlot, dropSlotSql, slotsIn, withDatabase, type Slot } from './slot';

const CHECK_EVERY_MS = 1000;
/** A backlog is applied in few, large revisions, which other writers must wait for. */
const REVISION = { chunks: 50, ms: 10_000 };
/** A revision takes a transaction whole, so that the guards see all of it. Past this, other writers would wait too long. */
const TRANSACTION_ROWS = 100_000;
const NEXT_CHUNK_MS = 100;
const REPLACED = 'the roster was replaced by other means';

/** Applies a slot's changes to the roster that was loaded at its start. */
class Replay {
  private applied: bigint;
  private checkedAt = 0;

  constructor(
    private readonly turn: Turn,
    private readonly table: FollowedTable,
    private readonly stream: ChangeStream,
    private readonly loaded: Loaded & { shape: Shape },
  ) {
    this.applied = positionValue(loaded.position);
  }

  async run(): Promise<void> {
    const { stream } = this;
    while (!this.turn.options.signal.aborted) {
      await stream.arrivals.until(() => stream.next.keys.size > 0 || stream.next.isSealed, CHECK_EVERY_MS);
      const position = await this.applyNext();
      if (position > this.applied) this.applied = position;
      if (Math.abs(Date.now() - this.checkedAt) >= CHECK_EVERY_MS) await this.checkAndConfirm();
    }
  }

  /** Gives the position up to which the log is then on the roster. */
  private async applyNext(): Promise<bigint> {
    const { stream, turn } = this;
    const read = (chunk: Chunk): Promise<Change[]> => {
      const reading = this.table.changesFor(chunk, this.loaded);
      reading.catch(() => undefined);
      return reading;
    };
    let chunk = stream.take();
    let { position } = chunk;
    if (chunk.keys.size === 0) return position;
    // Before the write lock is taken, since the table may be locked for a while.
    let changes = await read(chunk);
    async function* batches(): AsyncGenerator<Change[]> {
      const deadline = performance.now() + REVISION.ms;
      const takesMore = (count: number): boolean =>
        (chunk.isFull || stream.next.isSealed) && count < REVISION.chunks && performance.now() < deadline;
      for (let count = 1, openRows = 0; chunk.isOpen || takesMore(count); count++) {
        openRows = chunk.isOpen ? openRows + chunk.keys.size : 0;
        if (openRows > TRANSACTION_ROWS) throw new MustReload('one transaction changed a great many rows');
        await stream.arrivals.until(() => stream.next.isSealed, NEXT_CHUNK_MS);
        chunk = stream.take();
        if (chunk.position > position) ({ position } = chunk);
        // The server finds the next rows while these are written.
        const next = read(chunk);
        yield changes;
        changes = await next;
      }
      yield changes;
      await turn.lease.confirm();
    }
    await this.checkRoster();
    await turn.watch.apply(turn.store, batches(), { waived: turn.waived }).catch((error: unknown) => {
      // The changes only raise a suspicion. A load judges the whole table, as an import would.
      throw error instanceof GuardStop ? new MustReload('much of it has changed') : error;
    });
    await this.checkRoster();
    return position;
  }

  private async checkRoster(): Promise<void> {
    const { live } = await this.turn.store.engine.rosters.pointers();
    if (live !== this.loaded.generation) throw new MustReload(REPLACED);
  }

  /** The store has the position before the slot does, so a slot that is ahead of a store shows that it has lost changes. */
  private async checkAndConfirm(): Promise<void> {
    const { turn, table, stream } = this;
    const now = (this.checkedAt = Date.now());
    await this.checkRoster();
    // A TRUNCATE shows here too, before its position can be confirmed.
    if ((await table.look()).fingerprint !== this.loaded.fingerprint) throw new MustReload(RESHAPED);
    const position = positionText(this.applied);
    if (position !== turn.record.loaded!.position || Math.abs(now - turn.record.reportedAt) >= REPORT_EVERY_MS) {
      const backlog = await backlogOf(table.database, turn.record.slot!, position);
      const inStepAt = stream.next.committedAt ?? now;
      await turn.report({ loaded: { ...turn.record.loaded!, position }, inStepAt, ...backlog });
    }
    stream.confirm(this.applied);
  }
}

async function reasonToLoad({ store, record }: Turn, table: FollowedTable, slot?: Slot): Promise<string | undefined> {
  const { loaded, hasEverLoaded } = record;
  if (record.reasonToLoad) return record.reasonToLoad;
  if (!loaded) return hasEverLoaded ? 'the last load did not finish' : 'this store has not followed it before';
  if (!slot || slot.isLost) return 'its replication slot was lost';
  if (positionValue(slot.confirmed!) > positionValue(loaded.position))
    return 'its slot has moved on without this store';
  if ((await store.status()).live.generation !== loaded.generation) return REPLACED;
  return (await table.look()).fingerprint === loaded.fingerprint ? undefined : RESHAPED;
}

function warnOfOtherSlots({ record, options }: Turn, slots: Slot[]): void {
  const former = new Address(record.address).name;
  if (record.slot && former !== options.address.name && !slots.some(({ name }) => name === record.slot)) {
    options.warn(`This store followed ${former}. If that is still running, run there: ${dropSlotSql(record.slot)};`);
  }
  for (const { name } of slots.filter(({ name, isActive }) => !isActive && name !== record.slot)) {
    const problem = `The slot ${name} is another store's and is not in use, so it fills the server's disk.`;
    options.warn(`${problem} If that store is gone, run: ${dropSlotSql(name)};`);
  }
}

async function replay(turn: Turn, table: FollowedTable, { loaded, rowIds }: Start, warning?: string): Promise<void> {
  const { address, signal } = turn.options;
  const { shape, fingerprint } = await table.look();
  if (fingerprint !== loaded.fingerprint) throw new MustReload(RESHAPED);
  const replication = await Database.connect(address, { replication: true, signal });
  const stream = new ChangeStream(replication, publicationOf(table.name), idColumnsOf(loaded.layout), rowIds);
  try {
    await stream.start(turn.record.slot!);
    await turn.announce(table.name, { table: table.name, warning });
    if (warning) turn.options.warn(warning);
    await new Replay(turn, table, stream, { ...loaded, shape }).run();
  } finally {
    stream.close();
  }
}

/** A follower that holds confirms nothing, so its slot would fill the server's disk. It loads the table when it goes on. */
async function giveUpSlot(turn: Turn): Promise<void> {
  const { slot } = turn.record;
  if (!slot) return;
  await turn.report({ loaded: undefined, reasonToLoad: 'it was held', lagBytes: undefined, keptBytes: undefined });
  await withDatabase(turn.options.address, (database) => dropSlot(database, slot)).catch(() => undefined);
}

async function findStart(turn: Turn, table: FollowedTable, publisher: Publisher): Promise<Start> {
  const slots = await slotsIn(table.database);
  if (!turn.saidHold) warnOfOtherSlots(turn, slots);
  const ours = slots.find(({ name }) => name === turn.record.slot);
  const reason = await reasonToLoad(turn, table, ours);
  if (reason) return loadTable(turn, table, publisher, reason);
  const loaded = turn.record.loaded!;
  return { loaded, rowIds: await readRowIds(table, publisher.shape, loaded.layout) };
}

export async function followTable(turn: Turn): Promise<void> {
  const { options, record } = turn;
  const database = await Database.connect(options.address, { signal: options.signal });
  try {
    // An earlier release kept these only with the load, which is about to be forgotten.
    const layout = record.columns ? undefined : record.loaded?.layout;
    if (layout) await turn.report({ columns: columnRolesOf(layout.header, layout.columns) });
    await checkServer(database);
    const { name } = await findTable(database, options.table!);
    if (record.hasEverLoaded && record.table !== name) throw anotherSource(record);
    const publisher = await Publisher.of(database, name, (await database.json<Shape>(shapeQuery(name)))!);
    const warning = await publisher.protectWrites().catch(async (error: unknown) => {
      if (error instanceof RollcallError && !isPassing(error) && !turn.isUnderWay) await giveUpSlot(turn);
      throw error;
    });
    const table = new FollowedTable(database, name, options, () => turn.watch.noteBadRow());
    await replay(turn, table, await findStart(turn, table, publisher), warning);
  } catch (error) {
    if (error instanceof MustReload) return await turn.report({ reasonToLoad: error.message });
    if (turn.holdsFor(error)) await giveUpSlot(turn);
    throw error;
  } finally {
    database.close();
  }
}
