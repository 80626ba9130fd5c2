import type { Change } from '../../store/write/changes';
import { Address } from '../address';
import { REPORT_EVERY_MS, type Loaded } from '../follow-state';
import type { Turn } from '../follower';
import { ChangeStream, positionText, positionValue, type Chunk } from './change-stream';
import { Database } from './database';
import { findTable } from './find-table';
import { FollowedTable, idColumnsOf, MustReload, RESHAPED } from './followed-table';
import { loadTable } from './load-table';
import { checkServer, type Shape } from './shape';
import { backlogOf, dropSlotSql, publicationOf, slotsIn, type Slot } from './slot';

const CHECK_EVERY_MS = 1000;
/** A backlog is applied in few, large revisions, which other writers must wait for. */
const REVISION = { chunks: 50, ms: 10_000 };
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
      await stream.arrivals.until(() => stream.next.keys.size > 0, CHECK_EVERY_MS);
      const position = await this.applyNext();
      if (position > this.applied) this.applied = position;
      if (Date.now() - this.checkedAt >= CHECK_EVERY_MS) await this.checkAndConfirm();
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
      const deadline = Date.now() + REVISION.ms;
      for (let count = 1; chunk.isFull && count < REVISION.chunks && Date.now() < deadline; count++) {
        await stream.arrivals.until(() => stream.next.isFull, NEXT_CHUNK_MS);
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
    await turn.store.apply(batches());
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
    if (position !== turn.record.loaded!.position || now - turn.record.reportedAt >= REPORT_EVERY_MS) {
      const backlog = await backlogOf(table.database, turn.record.slot!, position);
      const inStepAt = stream.next.committedAt ?? now;
      await turn.report({ loaded: { ...turn.record.loaded!, position }, inStepAt, ...backlog });
    }
    stream.confirm(this.applied);
  }
}

async function reasonToLoad({ store, record }: Turn, table: FollowedTable, slot?: Slot): Promise<string | undefined> {
  const { loaded, hasEverLoaded } = record;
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

async function replay(turn: Turn, table: FollowedTable, loaded: Loaded): Promise<void> {
  const { address, signal } = turn.options;
  const { shape, fingerprint } = await table.look();
  if (fingerprint !== loaded.fingerprint) throw new MustReload(RESHAPED);
  const replication = await Database.connect(address, { replication: true, signal });
  const stream = new ChangeStream(replication, publicationOf(table.name), idColumnsOf(loaded.layout));
  try {
    await stream.start(turn.record.slot!);
    await turn.announce(table.name, { table: table.name });
    await new Replay(turn, table, stream, { ...loaded, shape }).run();
  } finally {
    stream.close();
  }
}

export async function followTable(turn: Turn): Promise<void> {
  const { address, signal } = turn.options;
  const database = await Database.connect(address, { signal });
  try {
    await checkServer(database);
    const table = new FollowedTable(database, (await findTable(database, turn.options.table!)).name, turn.options);
    const slots = await slotsIn(database);
    warnOfOtherSlots(turn, slots);
    const reason = await reasonToLoad(
      turn,
      table,
      slots.find(({ name }) => name === turn.record.slot),
    );
    await replay(turn, table, reason ? await loadTable(turn, table, reason) : turn.record.loaded!);
  } catch (error) {
    // The next call finds the same reason, and loads.
    if (!(error instanceof MustReload)) throw error;
  } finally {
    database.close();
  }
}
