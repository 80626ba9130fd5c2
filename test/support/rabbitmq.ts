import fs from 'node:fs';
import path from 'node:path';
import { connect, type ConfirmChannel } from 'amqplib';
import { freePort } from './free-port';
import { givenServer, PASSWORD, programOf, ServerProcess, type ServerKind, type SourceServer } from './source-server';

export const RABBITMQ = {
  name: 'RabbitMQ',
  variable: 'TEST_AMQP_URL',
  programs: ['rabbitmq-server'],
  spec: 'rabbitmq-server=4.2',
} satisfies ServerKind;

/** On a connection of its own, which no restart can have broken. It waits for the broker to confirm what was sent. */
export async function onChannel<T>(url: string, work: (channel: ConfirmChannel) => T | Promise<T>): Promise<T> {
  const connection = (await connect(url, { noDelay: true })).on('error', () => undefined);
  try {
    const channel = (await connection.createConfirmChannel()).on('error', () => undefined);
    const result = await work(channel);
    await channel.waitForConfirms();
    await channel.close();
    return result;
  } finally {
    await connection.close().catch(() => undefined);
  }
}

/** The `rabbitmq-server` on PATH only changes the user and the folders, and then calls this. */
function realScript(wrapper: string): string {
  const prefix = path.resolve(wrapper, '../..');
  const scripts = ['sbin', 'bin'].map((folder) => path.join(prefix, 'lib/rabbitmq', folder, 'rabbitmq-server'));
  return scripts.find(fs.existsSync) ?? wrapper;
}

/** With a password, and TLS at `secureUrl`. */
export async function startRabbitmq(): Promise<SourceServer & { secureUrl?: string }> {
  const given = givenServer(RABBITMQ);
  if (given) return given;
  const program = programOf(RABBITMQ)!;
  const [port, securePort] = [await freePort(), await freePort()];
  const server = new ServerProcess((folder) => ({
    plugins: '[].',
    'rabbitmq.conf': `listeners.tcp.default = 127.0.0.1:${port}
listeners.ssl.default = 127.0.0.1:${securePort}
ssl_options.certfile = ${folder}/node.pem
ssl_options.keyfile = ${folder}/node.key
ssl_options.verify = verify_none
default_user = admin
default_pass = ${PASSWORD}
`,
  }));
  const clusterPort = await freePort();
  const env = {
    PATH: [path.dirname(program), process.env.PATH].join(path.delimiter),
    RABBITMQ_NODENAME: `rabbit${port}@localhost`,
    RABBITMQ_DIST_PORT: clusterPort,
    RABBITMQ_CONFIG_FILE: server.file('rabbitmq.conf'),
    RABBITMQ_ENABLED_PLUGINS_FILE: server.file('plugins'),
    RABBITMQ_MNESIA_BASE: server.file('data'),
    RABBITMQ_LOG_BASE: server.file('log'),
    // Erlang's name service would otherwise start itself as a daemon, and outlive the tests.
    ERL_EPMD_PORT: await freePort(),
    ERL_EPMD_ADDRESS: '127.0.0.1',
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '+S 1 -kernel inet_dist_use_interface {127,0,0,1}',
  };
  const signIn = `admin:${encodeURIComponent(PASSWORD)}@127.0.0.1`;
  const url = `amqp://${signIn}:${port}`;
  const start = () =>
    server.launch('sh', ['-c', 'epmd & exec "$0"', realScript(program)], () => onChannel(url, () => undefined), env);
  await start();
  return { ...server.serving(url, start), secureUrl: `amqps://${signIn}:${securePort}` };
}
