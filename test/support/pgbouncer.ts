import { freePort } from './free-port';
import { runSql } from './postgres';
import { programOf, ServerProcess, type ServerKind, type SourceServer } from './source-server';

export const PGBOUNCER: ServerKind = {
  name: 'PgBouncer',
  programs: ['pgbouncer'],
  spec: 'pgbouncer',
  isFromDebian: true,
};

/** In transaction mode, with one connection to the database at `url`, which all clients therefore share. */
export async function startPgbouncer(url: string): Promise<SourceServer> {
  const { hostname, port, username, password, pathname } = new URL(url);
  const pooled = Object.assign(new URL(url), { hostname: '127.0.0.1', port: await freePort(), search: '' });
  const server = new ServerProcess(() => ({
    users: `"${username}" "${decodeURIComponent(password)}"\n`,
    'pgbouncer.ini': `[databases]
${pathname.slice(1)} = host=${hostname} port=${port || 5432}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${pooled.port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = transaction
default_pool_size = 1
`,
  }));
  const start = () => server.launch(programOf(PGBOUNCER)!, ['pgbouncer.ini'], () => runSql(pooled.href, 'SELECT'));
  await start();
  return server.serving(pooled.href, start);
}
