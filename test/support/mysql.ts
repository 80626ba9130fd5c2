import fs from 'node:fs';
import path from 'node:path';
import mysql from 'mysql2/promise';
import { freePort } from './free-port';
import { givenServer, PASSWORD, programOf, ServerProcess, type ServerKind, type SourceServer } from './source-server';

export const MYSQL = {
  name: 'MySQL',
  variable: 'TEST_MYSQL_URL',
  programs: ['mariadbd', 'mysqld'],
  spec: 'mysql-server=9',
} satisfies ServerKind;

/** On a connection of its own, which no restart can have broken. */
export async function runMysql(url: string, sql: string, values?: unknown[]) {
  const connection = await mysql.createConnection({
    uri: url,
    multipleStatements: true,
    dateStrings: true,
    ssl: { rejectUnauthorized: false },
  });
  try {
    return (await connection.query<mysql.RowDataPacket[]>(sql, values))[0];
  } finally {
    connection.destroy();
  }
}

/** MariaDB or MySQL, with a password and TLS. The URL names an empty database. */
export async function startMysql(): Promise<SourceServer> {
  const given = givenServer(MYSQL);
  if (given) return given;
  const program = fs.realpathSync(programOf(MYSQL)!);
  const firstStatements = `CREATE DATABASE IF NOT EXISTS club CHARACTER SET utf8mb4;
    CREATE USER IF NOT EXISTS admin IDENTIFIED BY '${PASSWORD}';
    GRANT ALL ON *.* TO admin WITH GRANT OPTION;\n`;
  const [server, port] = [new ServerProcess(() => ({ 'first.sql': firstStatements })), await freePort()];
  const basedir = path.resolve(program, '../..');
  const place = ['--no-defaults', `--basedir=${basedir}`, `--datadir=${server.file('data')}`, '--skip-name-resolve'];
  if (program.endsWith('mariadbd')) await server.prepare(path.join(basedir, 'bin', 'mariadb-install-db'), place);
  else await server.prepare(program, [...place, '--initialize-insecure']);
  const url = `mysql://admin:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/club`;
  const files = { socket: 'socket', 'init-file': 'first.sql', 'ssl-cert': 'node.pem', 'ssl-key': 'node.key' };
  const args = [
    ...place,
    ...Object.entries(files).map(([option, name]) => `--${option}=${server.file(name)}`),
    ...['--bind-address=127.0.0.1', `--port=${port}`, '--loose-mysqlx=OFF', '--performance-schema=OFF'],
  ];
  const start = (...more: string[]) => server.launch(program, [...args, ...more], () => runMysql(url, 'SELECT 1'));
  await start();
  return server.serving(url, start);
}
