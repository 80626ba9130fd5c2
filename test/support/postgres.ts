import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { freePort } from './free-port';
import { givenServer, PASSWORD, programOf, ServerProcess, type ServerKind, type SourceServer } from './source-server';

export const POSTGRES = {
  name: 'PostgreSQL',
  variable: 'TEST_POSTGRES_URL',
  programs: ['postgres'],
  spec: 'postgresql=18',
} satisfies ServerKind;

/** Only from 18 on can a generated column stop a published table's writes. */
export const NEWEST_POSTGRES: ServerKind = { ...POSTGRES, needsItsVersion: true };

/** On a connection of its own, which no restart can have broken. Gives the rows of the last statement. */
export async function runSql(url: string, sql: string, values?: unknown[]) {
  const client = new pg.Client(url).on('error', () => undefined);
  try {
    await client.connect();
    return [await client.query(sql, values)].flat().at(-1)!.rows;
  } finally {
    await client.end();
  }
}

/** With logical replication, passwords and TLS. `folder` is an empty one for its data. */
export async function startPostgres(folder?: string, kind: ServerKind = POSTGRES): Promise<SourceServer> {
  const given = givenServer(kind);
  if (given) return given;
  const program = fs.realpathSync(programOf(kind)!);
  const [server, port] = [new ServerProcess(() => ({ password: PASSWORD }), folder), await freePort()];
  const setUp = '-D data -U postgres -A scram-sha-256 --pwfile password -E UTF8 --no-sync';
  await server.prepare(path.join(path.dirname(program), 'initdb'), setUp.split(' '));
  const url = `postgres://postgres:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/postgres`;
  const settings = [
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'wal_level=logical',
    'max_replication_slots=40',
    'track_activity_query_size=16384',
    'ssl=on',
    `ssl_cert_file=${server.file('node.pem')}`,
    `ssl_key_file=${server.file('node.key')}`,
  ];
  const start = (...more: string[]) => {
    const args = ['-D', 'data', '-p', String(port), ...[...settings, ...more].flatMap((setting) => ['-c', setting])];
    return server.launch(program, args, () => runSql(url, 'SELECT'));
  };
  await start();
  // Unlike SIGKILL, this frees its shared memory.
  return server.serving(url, start, 'SIGQUIT');
}

/** Updates and deletes every row of every table, and takes that back. It throws where a publication is in the way. */
const WRITE_EVERYWHERE = `BEGIN; DO $$ DECLARE one record; BEGIN
  FOR one IN SELECT oid::regclass AS name, (SELECT attname FROM pg_attribute WHERE attrelid = pg_class.oid AND attnum = 1)
    FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace
  LOOP EXECUTE format('UPDATE ONLY %1$s SET %2$I = %2$I; DELETE FROM ONLY %1$s', one.name, one.attname); END LOOP;
END $$; ROLLBACK`;

/** An empty database on the server. */
export async function scratchDatabase(server: SourceServer) {
  const name = `test_${randomUUID().slice(0, 8)}`;
  await runSql(server.url, `CREATE DATABASE ${name}`);
  const url = Object.assign(new URL(server.url), { pathname: name }).href;
  return {
    name,
    url,
    sql: (sql: string, values?: unknown[]) => runSql(url, sql, values),
    version: Number((await runSql(url, 'SHOW server_version_num'))[0].server_version_num.slice(0, 2)),
    writeAsOwner: () => runSql(url, WRITE_EVERYWHERE),
    /** Makes a user who may follow `members` and no more, and gives their URL. */
    async reader() {
      const username = `${name}_reader`;
      await runSql(
        url,
        `CREATE ROLE ${username} LOGIN REPLICATION PASSWORD '${PASSWORD}'; GRANT SELECT ON members TO ${username}`,
      );
      return Object.assign(new URL(url), { username, password: encodeURIComponent(PASSWORD) }).href;
    },
    slots: () => runSql(url, 'SELECT * FROM pg_replication_slots WHERE database = current_database()'),
    remove: () => runSql(server.url, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}

export type ScratchDatabase = Awaited<ReturnType<typeof scratchDatabase>>;
