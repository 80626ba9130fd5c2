// What a followed table is like, and what it must be like for following to work.
import { quoteName, quoteText, type Database } from './database';
import { hidingPoliciesOf } from './row-security';

const OLDEST_VERSION = 13;

/** A table that holds rows: the followed one, or a partition or child of it. */
export interface Part {
  name: string;
  /** It changes with a TRUNCATE, and with any other rewrite of the table. */
  file: string;
  isLogged: boolean;
  isForeign: boolean;
  /** One that the log can name rows by. */
  hasPrimaryKey: boolean;
  hasVirtualColumn: boolean;
  identity: 'd' | 'n' | 'f' | 'i';
  /** The columns that the log has of an updated or deleted row, unless it has them all. */
  keys: string[] | null;
}

/** The log says nothing of a change to any of this, so it is compared each time the table is read. */
export interface Shape {
  /** The server's major version. */
  version: number;
  kind: string;
  columns: { name: string; type: string; isGenerated: boolean }[];
  primaryKey: string[] | null;
  /** What the log names the table's rows by. A partitioned table hands only its primary key on to new partitions. */
  rowKey: string[] | null;
  /** Nothing unless row-level security may hide rows. */
  policies: string | null;
  parts: Part[];
}

const keysOf = (table: string, condition: string): string => `(
  SELECT json_agg(attname ORDER BY array_position(indkey::int2[], attnum)) FROM pg_index
  JOIN pg_attribute ON attrelid = indrelid AND attnum = ANY ((indkey::int2[])[0:indnkeyatts - 1])
  WHERE indrelid = ${table}.oid AND ${condition})`;

const identityOf = (table: string): string =>
  keysOf(
    table,
    `indimmediate AND CASE WHEN ${table}.relkind = 'p' OR ${table}.relreplident = 'd' THEN indisprimary
    WHEN ${table}.relreplident = 'i' THEN indisreplident END`,
  );

export const shapeQuery = (table: string): string => `
  WITH RECURSIVE family (oid) AS (
    SELECT ${quoteText(table)}::regclass::oid UNION SELECT inhrelid FROM pg_inherits JOIN family ON inhparent = oid)
  SELECT json_build_object(
    'version', current_setting('server_version_num')::int / 10000, 'kind', relkind,
    'columns', (
      SELECT json_agg(json_build_object(
        'name', attname, 'type', format_type(atttypid, atttypmod), 'isGenerated', attgenerated <> '') ORDER BY attnum)
      FROM pg_attribute WHERE attrelid = whole.oid AND attnum > 0 AND NOT attisdropped),
    'primaryKey', ${keysOf('whole', 'indisprimary')},
    'rowKey', ${identityOf('whole')},
    'policies', ${hidingPoliciesOf('whole.oid')},
    'parts', (
      SELECT coalesce(json_agg(json_build_object(
        'name', format('%s.%I', relnamespace::regnamespace, relname), 'file', part.oid || '/' || relfilenode,
        'isLogged', relpersistence = 'p', 'isForeign', relkind = 'f', 'identity', relreplident,
        'hasPrimaryKey', EXISTS (SELECT FROM pg_index WHERE indrelid = part.oid AND indisprimary AND indimmediate),
        'hasVirtualColumn', EXISTS (
          SELECT FROM pg_attribute WHERE attrelid = part.oid AND attgenerated = 'v' AND NOT attisdropped),
        'keys', ${identityOf('part')}
      ) ORDER BY part.oid), '[]')
      FROM family JOIN pg_class part USING (oid) WHERE relkind IN ('r', 'f')))
  FROM pg_class whole WHERE oid = ${quoteText(table)}::regclass`;

/** Of the rows that share an ID, the first in this order is the member. */
export const orderOf = ({ primaryKey }: Shape): string => primaryKey?.map(quoteName).join(', ') ?? 'tableoid, ctid';

export async function checkServer(database: Database): Promise<void> {
  const { version, walLevel, isStandby, mayReplicate, user, providerRole } = (await database.json<{
    version: number;
    walLevel: string;
    isStandby: boolean;
    mayReplicate: boolean;
    user: string;
    providerRole: boolean | null;
  }>(`SELECT json_build_object(
      'version', current_setting('server_version_num')::int / 10000, 'walLevel', current_setting('wal_level'),
      'isStandby', pg_is_in_recovery(), 'mayReplicate', rolreplication OR rolsuper, 'user', quote_ident(rolname),
      'providerRole', (SELECT pg_has_role(oid, 'member') FROM pg_roles WHERE rolname = 'rds_replication'))
    FROM pg_roles WHERE rolname = current_user`))!;
  const grant = providerRole === null ? `ALTER ROLE ${user} REPLICATION` : `GRANT rds_replication TO ${user}`;
  const problems = [
    version < OLDEST_VERSION && `following needs PostgreSQL ${OLDEST_VERSION} or later, and this is ${version}.`,
    isStandby && 'this server is a standby. Follow the primary.',
    walLevel !== 'logical' &&
      `wal_level is ${walLevel}. Run this, and restart the server: ALTER SYSTEM SET wal_level = logical;`,
    !mayReplicate && !providerRole && `${user} may not use replication. Run: ${grant};`,
  ].filter(Boolean);
  if (problems.length > 0) throw database.address.refusal(problems.join(' Also, '));
}

/** Says why some of the table's changes would not be in the log, if any would not. */
export function unloggedIn(table: string, { kind, parts }: Shape): string | undefined {
  const advice = '"rollcall import" can read it';
  if (kind !== 'r' && kind !== 'p') return `${table} is no table, so its changes are not logged. ${advice}`;
  const foreign = parts.find(({ isForeign }) => isForeign);
  if (foreign) return `${foreign.name} is a foreign table, so its changes are not logged. ${advice}`;
  const unlogged = parts.find(({ isLogged }) => !isLogged);
  return unlogged && `${unlogged.name} is not logged. Run: ALTER TABLE ${unlogged.name} SET LOGGED;`;
}

/** Those whose updates and deletes reach the log without the member ID that the row had. */
export const partsWithoutId = ({ parts }: Shape, idColumns: string[]): Part[] =>
  parts.filter(({ identity, keys }) => identity !== 'f' && !idColumns.every((id) => keys?.includes(id)));

/** Says why the log would not tell whose row changed, if it would not. */
export function problemWithId(shape: Shape, idColumns: string[]): string | undefined {
  const { columns, rowKey } = shape;
  const blind = partsWithoutId(shape, idColumns);
  const needed = [...idColumns, ...(blind.length > 0 ? (rowKey ?? []) : [])];
  const generated = columns.find(({ name, isGenerated }) => isGenerated && needed.includes(name));
  if (generated)
    return `the log leaves out the generated column ${generated.name}. Name the ID with --map id=COLUMN+COLUMN`;
  const odd = blind.find(({ keys }) => keys?.toSorted().join() !== rowKey?.toSorted().join());
  const problem = `the log would not say whose row was deleted, as the ID (${idColumns.join(', ')}) is not in its key`;
  return odd && `${odd.name} has another key than its parent, and ${problem}. Give both the same key`;
}
