// What following leaves on the server: a publication for each table, and a replication slot for each store.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { digest } from '../../names/digest';
import type { Address } from '../address';
import type { Backlog } from '../follow-state';
import { Database, quoteText, sqlStateOf } from './database';

const PREFIX = 'rollcall_';
const OURS = `slot_name LIKE '${PREFIX}%' AND database = current_database()`;
const LONGEST_NAME = 63;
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

/** A name that needs no quotes, and that no other table has. */
export function publicationOf(table: string): string {
  const plain = PREFIX + table.replace(/^public\./, '');
  if (/^[a-z\d_]+$/.test(plain) && plain.length <= LONGEST_NAME) return plain;
  const readable = plain.toLowerCase().replace(/[^a-z\d]+/g, '_');
  return `${readable.slice(0, LONGEST_NAME - 9)}_${digest(table).slice(0, 8)}`;
}

/** Gives something that changes whenever the publication does, and no row unless it sends every change of the table. */
export const publicationQuery = (table: string): string => `
  SELECT listed.oid || '/' || publication.xmin FROM pg_publication publication
  JOIN pg_publication_rel listed ON prpubid = publication.oid AND prrelid = ${quoteText(table)}::regclass
  WHERE pubname = '${publicationOf(table)}' AND pubinsert AND pubupdate AND pubdelete AND pubtruncate
    AND to_jsonb(listed) ->> 'prqual' IS NULL AND to_jsonb(listed) ->> 'prattrs' IS NULL`;

export async function publish(database: Database, table: string): Promise<void> {
  const name = publicationOf(table);
  const [sound, any] = await database.run(
    publicationQuery(table),
    `SELECT FROM pg_publication WHERE pubname = '${name}'`,
  );
  if (sound!.rows.length > 0) return;
  const drop = any!.rows.length > 0 ? `DROP PUBLICATION ${name}; ` : '';
  await database.runOrAdvise(
    `${drop}CREATE PUBLICATION ${name} FOR TABLE ${table} WITH (publish_via_partition_root)`,
    `this user may not publish the changes of ${table}`,
  );
}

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
  for (const deadline = Date.now() + RELEASE_MS.longest; ; await sleep(RELEASE_MS.step)) {
    try {
      return void (await database.run(`${dropSlotSql(slot)} FROM pg_replication_slots WHERE slot_name = '${slot}'`));
    } catch (error) {
      if (sqlStateOf(error) !== IN_USE || Date.now() > deadline) throw error;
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
    if (slots.some(({ name }) => name !== slot)) return said;
    const drop = `DROP PUBLICATION IF EXISTS ${publicationOf(table)}`;
    return database.run(drop).then(
      () => said,
      () => [...said, `The publication costs nothing. Its owner can remove it: ${drop};`],
    );
  });
}
