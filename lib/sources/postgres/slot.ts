// Each store has a replication slot, in which the server keeps its log until the store has the changes.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Address } from '../address';
import type { Backlog } from '../follow-state';
import { Database, sqlStateOf } from './database';
import { dropPublicationSql } from './publication';

const PREFIX = 'rollcall_';
const OURS = `slot_name LIKE '${PREFIX}%' AND database = current_database()`;
const IN_USE = '55006';
const RELEASE_MS = { step: 50, longest: 3000 };

export interface Slot {
  name: string;
  isActive: boolean;
  /** The server has deleted log that the slot needed. */
  isLost: boolean;
  confirmed: string | null;
}

export const newSlotName = (): string => PREFIX + randomBytes(6).toString('hex');

/** Those of every store that follows this database. */
export async function slotsIn(database: Database): Promise<Slot[]> {
  const slots = await database.json<Slot[]>(`
    SELECT json_agg(json_build_object(
      'name', slot_name, 'isActive', active, 'confirmed', confirmed_flush_lsn,
      'isLost', restart_lsn IS NULL OR wal_status = 'lost' OR to_jsonb(slot) ->> 'invalidation_reason' IS NOT NULL))
    FROM pg_replication_slots slot WHERE ${OURS}`);
  return slots ?? [];
}

/** Nothing where the slot is gone or lost. `applied` is a position that it is about to be told. */
export function backlogOf(database: Database, slot: string, applied = '0/0'): Promise<Backlog | undefined> {
  return database.json<Backlog>(`
    SELECT json_build_object('keptBytes', pg_current_wal_lsn() - restart_lsn,
      'lagBytes', greatest(0, pg_current_wal_lsn() - greatest(confirmed_flush_lsn, '${applied}')))
    FROM pg_replication_slots WHERE slot_name = '${slot}' AND restart_lsn IS NOT NULL AND wal_status <> 'lost'`);
}

export const dropSlotSql = (slot: string): string => `SELECT pg_drop_replication_slot('${slot}')`;

/** The server takes a moment to notice that a slot's reader has gone. */
export async function dropSlot(database: Database, slot: string): Promise<void> {
  for (const deadline = performance.now() + RELEASE_MS.longest; ; await sleep(RELEASE_MS.step)) {
    try {
      return void (await database.run(`${dropSlotSql(slot)} FROM pg_replication_slots WHERE slot_name = '${slot}'`));
    } catch (error) {
      if (sqlStateOf(error) !== IN_USE || performance.now() > deadline) throw error;
    }
  }
}

export async function withDatabase<T>(
  address: Address,
  work: (database: Database) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const database = await Database.connect(address, { signal });
  return work(database).finally(() => database.close());
}

/** Drops the slot, and the publication unless another store may need it. Says what it did. */
export function unpublish(address: Address, slot: string, table: string): Promise<string[]> {
  return withDatabase(address, async (database) => {
    const slots = await slotsIn(database);
    await dropSlot(database, slot);
    const said = [
      slots.some(({ name }) => name === slot) ? `Dropped the slot ${slot}.` : `The slot ${slot} was not there.`,
    ];
    const drop = dropPublicationSql(table);
    if (slots.some(({ name }) => name !== slot))
      return [...said, `Other stores follow this database. If none follows ${table}, run: ${drop};`];
    return database.run(drop).then(
      () => said,
      () => [...said, `This user may not drop the publication. As an administrator, run: ${drop};`],
    );
  });
}
