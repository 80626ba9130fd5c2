import pg from 'pg';
import type { Address } from '../address';
import { TLS_PARAMETERS, tlsOf, type Tls } from '../tls';

const CONNECT_MS = 10_000;
const KEEP_ALIVE_MS = 10_000;
/** Values are written the same way whatever the server's, the role's or this machine's settings. */
const FORMATS = {
  DateStyle: 'ISO',
  TimeZone: 'UTC',
  IntervalStyle: 'iso_8601',
  bytea_output: 'hex',
  extra_float_digits: 1,
  synchronize_seqscans: 'off',
  idle_in_transaction_session_timeout: 0,
};
/** Classes of SQLSTATE: a broken connection, a conflict, no resources, something in use or locked, a shutdown. */
const PASSING = /^(08|40|53|55006|55P03|57|58)/;
const NO_PRIVILEGE = '42501';

const asText = (text: string): string => text;
const asFlag = (text: string): string => (text === 't' ? 'true' : 'false');
const TEXT_TYPES = { getTypeParser: (type: number) => (type === Number(pg.types.builtins.BOOL) ? asFlag : asText) };

export type Values = (string | null)[];
export type Result = pg.QueryArrayResult<Values>;

export const { escapeIdentifier: quoteName, escapeLiteral: quoteText } = pg;

export const cellsOf = (values: Values): string[] => values.map((value) => value ?? '');

export const serverErrorOf = (error: unknown): pg.DatabaseError | undefined =>
  error instanceof Error && error.cause instanceof pg.DatabaseError ? error.cause : undefined;

export const sqlStateOf = (error: unknown): string | undefined => serverErrorOf(error)?.code;

/** Behind a pooler, what is set for a session stays for its next client. Only replication is never pooled. */
export const formatSettings = (scope: 'LOCAL' | 'SESSION'): string[] =>
  Object.entries(FORMATS).map(([name, value]) => `SET ${scope} ${name} = ${value}`);

interface ConnectOptions {
  /** Opens the kind of connection that makes slots and streams from them. */
  replication?: boolean;
  /** Ends the connection, and fails whatever waits for it. */
  signal?: AbortSignal;
}

/** One connection to PostgreSQL. Every value comes as text, and every failure as a `RollcallError`. */
export class Database {
  private constructor(
    readonly address: Address,
    readonly client: pg.Client,
  ) {}

  static connect(address: Address, options: ConnectOptions = {}): Promise<Database> {
    const { PGSSLMODE: mode, PGSSLROOTCERT: ca, PGSSLCERT: cert, PGSSLKEY: key } = process.env;
    return Database.connectWith(address, options, tlsOf(address, { mode, ca, cert, key }));
  }

  private static async connectWith(address: Address, options: ConnectOptions, tls?: Tls): Promise<Database> {
    const { replication, signal } = options;
    signal?.throwIfAborted();
    const { url } = address;
    for (const name of TLS_PARAMETERS) url.searchParams.delete(name);
    const client = new pg.Client({
      connectionString: url.href,
      ssl: tls?.options ?? false,
      fallback_application_name: 'rollcall',
      connectionTimeoutMillis: CONNECT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
      types: TEXT_TYPES,
      ...(replication && { replication: 'database' }),
    });
    const database = new Database(address, client);
    const cut = (): void => void client.connection.stream.destroy();
    signal?.addEventListener('abort', cut);
    // A failure while idle surfaces at the next query.
    client.on('error', () => undefined).connection.once('end', () => signal?.removeEventListener('abort', cut));
    try {
      await client.connect();
      if (replication) await client.query(formatSettings('SESSION').join(';'));
      return database;
    } catch (error) {
      cut();
      const { message } = error as Error;
      if (/password must be a|SASL/.test(message)) throw address.refusal('the server asks for a password');
      if (replication && /unsupported startup parameter/.test(message))
        throw address.refusal('this is a pooler, which cannot pass changes on. Follow the database itself');
      if (!/does not support SSL/.test(message)) throw database.explain(error);
      if (tls?.isOptional) return Database.connectWith(address, options);
      throw address.refusal('the server does not offer TLS');
    }
  }

  /** Runs several statements in one round trip. */
  async run(...statements: string[]): Promise<Result[]> {
    return [await this.send({ text: statements.join(';\n'), rowMode: 'array' })].flat();
  }

  /** For text that a user wrote: the server refuses more than one statement. */
  async runOne(text: string): Promise<void> {
    await this.send({ text, rowMode: 'array', queryMode: 'extended' } as pg.QueryArrayConfig);
  }

  /** The first column of the first row, which holds JSON. */
  async json<T>(sql: string): Promise<T | undefined> {
    const text = (await this.run(sql))[0]!.rows[0]?.[0];
    return text ? (JSON.parse(text) as T) : undefined;
  }

  /** Where the user lacks the privilege, the error says what an administrator must run. */
  async runOrAdvise(sql: string, problem: string): Promise<void> {
    await this.run(sql).catch((error: unknown) => {
      throw sqlStateOf(error) === NO_PRIVILEGE
        ? this.address.refusal(`${problem}. As an administrator, run: ${sql};`)
        : error;
    });
  }

  explain(error: unknown): Error {
    if (!(error instanceof pg.DatabaseError)) return this.address.networkFailure(error);
    const { code = '', message } = error;
    return Object.assign(PASSING.test(code) ? this.address.outage(message) : this.address.refusal(message), {
      cause: error,
    });
  }

  /** It does not wait for a server that may be gone. */
  close(): void {
    this.client.end().catch(() => undefined);
    (this.client.connection.stream as { unref?(): void }).unref?.();
  }

  private send(query: pg.QueryArrayConfig): Promise<Result> {
    return this.client.query<Values>(query).catch((error: unknown) => {
      throw this.explain(error);
    });
  }
}
