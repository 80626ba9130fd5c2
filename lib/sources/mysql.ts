// MySQL and MariaDB have no cursors that outlast a statement, so the rows go to a nameless file and are read from there.
import { once } from 'node:events';
import net from 'node:net';
import mysql, { type Connection, type FieldPacket } from 'mysql2';
import { spool, type Input } from '../roster/files/input';
import { readText } from '../roster/files/encoding';
import { readLines } from '../roster/files/json-records';
import type { Row } from '../roster/files/table';
import { IMPORT_LIMITS } from '../roster/limits';
import type { OpenTable } from '../roster/load/roster-files';
import type { Address } from './address';
import { tlsOf, type Tls } from './tls';
import { rowOf, sampledTable, textOfBytes, type Selection } from './typed-table';

const DEFAULT_PORT = 3306;
const WRITTEN_AT_ONCE = 64 * 1024;
const BINARY = 63;
const UUID_BYTES = 16;
const SESSION = [
  "SET time_zone = '+00:00', net_write_timeout = 600, sql_select_limit = 18446744073709551615",
  'SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY',
  'START TRANSACTION WITH CONSISTENT SNAPSHOT',
];
const NO_PRIVILEGE = ['ER_TABLEACCESS_DENIED_ERROR', 'ER_COLUMNACCESS_DENIED_ERROR'];
const GOING_AWAY = ['ER_SERVER_SHUTDOWN', 'ER_CON_COUNT_ERROR', 'ER_QUERY_INTERRUPTED'];

const quoteTable = (name: string): string => mysql.escapeId(name.replaceAll('`', ''));

function explain(address: Address, error: unknown, { table }: Selection): Error {
  const { code = '', sqlMessage } = error as { code?: string; sqlMessage?: string };
  if (code === 'HANDSHAKE_NO_SSL_SUPPORT') return address.refusal('the server does not offer TLS');
  if (!sqlMessage || GOING_AWAY.includes(code)) return address.networkFailure(error);
  if (!table || !NO_PRIVILEGE.includes(code)) return address.refusal(sqlMessage);
  const user = mysql.escape(decodeURIComponent(address.url.username));
  return address.refusal(`${sqlMessage}. Run: GRANT SELECT ON ${quoteTable(table)} TO ${user};`);
}

async function connect(address: Address, tls: Tls | undefined): Promise<Connection> {
  const { hostname, port, username, password, pathname, searchParams } = address.url;
  const host = hostname.replace(/^\[|\]$/g, '') || 'localhost';
  const path = searchParams.get('socket') ?? searchParams.get('socketPath');
  const connection = mysql.createConnection({
    host,
    user: decodeURIComponent(username),
    password: decodeURIComponent(password) || (searchParams.get('password') ?? process.env.MYSQL_PWD),
    database: decodeURIComponent(pathname.slice(1)) || undefined,
    ssl: tls && { ...tls.options, verifyIdentity: tls.checksName },
    // Without TLS, the server is trusted anyway.
    allowPublicKeyRetrieval: true,
    flags: ['-LOCAL_FILES'],
    // The driver would check the certificate of an IP address against "localhost". TLS takes the name from `_host`.
    stream: () =>
      Object.assign(net.connect(path ? { path } : { host, port: Number(port || DEFAULT_PORT) }), {
        _host: host,
      }).setKeepAlive(true, 10_000),
  });
  try {
    await once(connection, 'connect');
    return connection.on('error', () => undefined);
  } catch (error) {
    connection.destroy();
    if (!tls?.isOptional || (error as { code?: string }).code !== 'HANDSHAKE_NO_SSL_SUPPORT') throw error;
    return connect(address, undefined);
  }
}

/** The server sends each value as text, which no time zone or rounding has touched. */
function decoderOf({ columnType, characterSet, columnLength }: FieldPacket): (bytes: Buffer) => string {
  if (columnType === mysql.Types.BIT) return (bytes) => BigInt(`0x${bytes.toString('hex')}`).toString();
  if (characterSet !== BINARY) return (bytes) => bytes.toString().replaceAll('\0', '');
  const isUuid = columnType === mysql.Types.STRING && columnLength === UUID_BYTES;
  return isUuid ? (bytes) => bytes.toString('hex') : textOfBytes;
}

async function* linesOf(connection: Connection, sql: string, header: string[]): AsyncGenerator<Buffer> {
  let [decoders, text]: [ReturnType<typeof decoderOf>[], string] = [[], ''];
  const query = connection.query({ sql, rowsAsArray: true, typeCast: false });
  query.on('fields', (fields?: FieldPacket[]) => {
    header.push(...(fields ?? []).map(({ name }) => name));
    decoders = fields?.map(decoderOf) ?? [];
  });
  const rows = query.stream({ highWaterMark: 500 });
  // The driver tells only the connection when it breaks, and the rows would seem to have ended.
  connection.once('error', (error: Error) => rows.destroy(error));
  for await (const values of rows as AsyncIterable<(Buffer | null)[]>) {
    const cells = decoders.map((decode, at) => (values[at] ? decode(values[at]) : ''));
    // One character past the limit is enough for the reader to say that a value is too long.
    text += `${JSON.stringify(cells.map((cell) => cell.slice(0, IMPORT_LIMITS.rowCharacters + 1)))}\n`;
    if (text.length < WRITTEN_AT_ONCE) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

async function* rowsIn(input: Input): AsyncGenerator<Row[]> {
  const file = { name: input.name, encoding: 'utf-8', head: '', read: () => readText(input, 'utf-8') };
  for await (const records of readLines(file, Infinity))
    yield records.map(({ line, value }) => rowOf(value as string[], line));
}

export async function openMysql(address: Address, selection: Selection): Promise<OpenTable> {
  const { table, query } = selection;
  const [name, header]: [string, string[]] = [table ?? 'the query', []];
  let connection: Connection | undefined;
  let input: Input | undefined;
  try {
    connection = await connect(address, tlsOf(address));
    for (const sql of SESSION) await connection.promise().query(sql);
    const spooled = (input = await spool(
      name,
      linesOf(connection, query ?? `SELECT * FROM ${quoteTable(table!)}`, header),
    ));
    if (header.length === 0) throw address.refusal('--query must be one SELECT');
    const description = `MySQL at ${address.name}`;
    const sampled = await sampledTable({ name, header, description, rows: () => rowsIn(spooled) });
    await connection.promise().end();
    return { table: sampled, progress: spooled, close: () => spooled.handle.close() };
  } catch (error) {
    connection?.destroy();
    await input?.handle.close();
    throw explain(address, error, selection);
  }
}
