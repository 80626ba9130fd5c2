import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'libsql';
import AsyncDatabase from 'libsql/promise';
import { RollcallError } from '../../contract/errors';
import { cannotWrite, refuseNewerFormat } from '../common';
import { FORMAT_VERSION } from '../engine';

type Parameter = string | number | Buffer | null;

/** Every thread that has written keeps the memory of its largest cache, and one transaction gains little from it. */
const SMALL_CACHE = 'cache_size = -8000';
const CONNECTION_SETTINGS = ['busy_timeout = 10000', 'temp_store = MEMORY'];
const SETTINGS = ['secure_delete = ON', 'synchronous = FULL', 'cache_size = -32000'];

const SHARED_MEMORY_BYTES = 32 * 1024;

export function createPrivateFile(file: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  fs.writeFileSync(file, '', { flag: 'a', mode: 0o600 });
}

export function explainFailure(error: unknown, file: string): unknown {
  if (error instanceof RollcallError || !(error instanceof Error)) return error;
  const cause = `${(error as NodeJS.ErrnoException).code} ${error.message}`;
  if (/ENOSPC|EDQUOT|SQLITE_FULL|disk is full/.test(cause)) {
    return new RollcallError('storage_full', `The disk that holds ${path.dirname(file)} is full.`, { cause: error });
  }
  if (/SQLITE_BUSY|is locked/.test(cause)) {
    return new RollcallError('busy', `${file} is locked by another process.`, { cause: error, retryAfterSeconds: 5 });
  }
  if (/SQLITE_(IOERR|CORRUPT|NOTADB|CANTOPEN|READONLY)|Unable to open|^E[A-Z]+ /.test(cause)) {
    return new RollcallError('engine_unavailable', `Cannot use ${file}: ${error.message}`, { cause: error });
  }
  return error;
}

let mayReadUnlocked = false;

/**
 * Lets this process read files for whose shared memory there is no room, or no permission. Only for one that reads and
 * then ends: closing a file that was opened so would drop the locks of the process's other connections to it.
 */
export const allowUnlockedReads = (): void => void (mayReadUnlocked = true);

/** Why no file can be added beside this one, if none can. SQLite's own errors do not tell. */
function whyUnwritable(file: string): unknown {
  const trial = `${file}.${process.pid}.trial`;
  try {
    fs.writeFileSync(trial, Buffer.alloc(SHARED_MEMORY_BYTES));
  } catch (error) {
    return cannotWrite(error) ? explainFailure(error, file) : undefined;
  } finally {
    if (fs.existsSync(trial)) fs.rmSync(trial, { force: true });
  }
}

const logBytesOf = (file: string): number => fs.statSync(`${file}-wal`, { throwIfNoEntry: false })?.size ?? 0;
const stampOf = (file: string): string => `${fs.statSync(file).mtimeMs} ${logBytesOf(file)}`;

/** One SQLite file, opened on first use, whose failures read as `RollcallError`s. */
export class SqliteFile {
  private database?: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  /**
   * The driver keeps a connection open until its last statement is garbage, and with it a deleted file's disk space.
   * So a file that can be deleted is attached to an empty database, from which it can be detached at once.
   */
  private readonly name: 'main' | 'attached';

  /** Set while the file is open without locks. It can then only be read. */
  private unlocked?: { why: unknown; stamp: string };

  /** With a `schema`, a missing file is created; without, it is an error. */
  constructor(
    readonly file: string,
    private readonly schema?: string,
  ) {
    this.name = schema ? 'main' : 'attached';
  }

  /** For reads, which should not create a file. */
  get exists(): boolean {
    return this.database !== undefined || fs.existsSync(this.file);
  }

  execute(sql: string): void {
    this.use((database) => database.exec(sql));
  }

  /** Gives the number of rows changed. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.withStatement(sql, (statement) => statement.run(parameters).changes);
  }

  /** The first column of the first row. */
  value<T>(sql: string, ...parameters: Parameter[]): T | undefined {
    const row = this.withStatement(sql, (statement) => statement.raw().get(parameters) as [T | null] | undefined);
    return row?.[0] ?? undefined;
  }

  /**
   * Parses a query's one column, `json`, for every row. The rows cross from SQLite as one string: the driver's row
   * cursors are slow, and hold native memory until they are collected.
   */
  jsonRows<T>(sql: string, ...parameters: Parameter[]): T[] {
    return JSON.parse(`[${this.value<string>(`SELECT group_concat(json) FROM (${sql})`, ...parameters) ?? ''}]`) as T[];
  }

  /** A `quick` one does not wait for the disk. */
  transaction<T>(work: () => T, { quick = false } = {}): T {
    this.openForWriting();
    if (quick) this.execute(`PRAGMA ${this.name}.synchronous = NORMAL`);
    try {
      this.execute('BEGIN IMMEDIATE');
      const result = work();
      this.execute('COMMIT');
      return result;
    } catch (error) {
      if (this.database?.inTransaction) this.execute('ROLLBACK');
      throw error;
    } finally {
      if (quick) this.execute(`PRAGMA ${this.name}.synchronous = FULL`);
    }
  }

  /** Runs plain SQL on another thread, through a connection of its own. A `quick` one does not wait for the disk. */
  async transactionElsewhere(sql: string, { quick = false } = {}): Promise<void> {
    // Opening refuses a newer format, and would make a file anew that was deleted since.
    this.openForWriting();
    this.use(() => fs.accessSync(this.file));
    const settings = [...CONNECTION_SETTINGS, ...SETTINGS, SMALL_CACHE, ...(quick ? ['synchronous = NORMAL'] : [])];
    let database: AsyncDatabase | undefined;
    try {
      database = new AsyncDatabase(this.file, {});
      await database.exec(`PRAGMA ${settings.join('; PRAGMA ')}; BEGIN IMMEDIATE; ${sql}; COMMIT`);
    } catch (error) {
      throw explainFailure(error, this.file);
    } finally {
      // This rolls back what was not committed.
      database?.close();
    }
  }

  /** Waits for the disk without holding up this thread: while a roster's file is deleted, that takes 100 ms or more. */
  async transactionToDisk<T>(work: () => T): Promise<T> {
    const result = this.transaction(work, { quick: true });
    let log: fs.promises.FileHandle | undefined;
    try {
      // Closing any other of SQLite's files would release its locks.
      log = await fs.promises.open(`${this.file}-wal`, 'r+');
      await log.sync();
    } catch (error) {
      // The log is removed only when all of it is safe in the file.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw explainFailure(error, this.file);
    } finally {
      await log?.close();
    }
    return result;
  }

  /** `secure_delete` clears the file itself, but old pages linger in the write-ahead log. */
  scrub(): void {
    if (!this.exists || this.value<number>(`PRAGMA ${this.name}.wal_checkpoint(TRUNCATE)`) === 0) return;
    throw new RollcallError('busy', `${this.file} is being read by another process. Try again.`);
  }

  close(): void {
    this.statements.clear();
    if (this.database) this.release(this.database);
    this.database = this.unlocked = undefined;
  }

  delete(): void {
    this.close();
    for (const ending of ['', '-wal', '-shm', '-journal']) fs.rmSync(this.file + ending, { force: true });
  }

  private withStatement<T>(sql: string, use: (statement: Database.Statement) => T): T {
    return this.use((database) => {
      const statement = this.statements.get(sql) ?? database.prepare(sql);
      // One that failed is left mid-step, so it is not used again.
      this.statements.delete(sql);
      const result = use(statement);
      this.statements.set(sql, statement);
      return result;
    });
  }

  private use<T>(work: (database: Database.Database) => T): T {
    try {
      const result = work((this.database ??= this.openSomehow()));
      if (this.unlocked && this.unlocked.stamp !== stampOf(this.file))
        throw new RollcallError('busy', `${this.file} changed while it was read. Try again.`);
      return result;
    } catch (error) {
      throw explainFailure(error, this.file);
    }
  }

  private openForWriting(): void {
    this.use(() => undefined);
    if (this.unlocked) throw this.unlocked.why;
  }

  private openSomehow(): Database.Database {
    try {
      return this.open(this.file);
    } catch (error) {
      const why =
        mayReadUnlocked && !(error instanceof RollcallError) && fs.existsSync(this.file) && whyUnwritable(this.file);
      if (!why) throw error;
      const stamp = stampOf(this.file);
      // An immutable file's log would be ignored.
      const how = logBytesOf(this.file) > 0 ? 'vfs=unix-none' : 'immutable=1';
      const database = this.open(`${pathToFileURL(this.file).href}?mode=ro&${how}`, 'locking_mode = EXCLUSIVE');
      this.unlocked = { why, stamp };
      return database;
    }
  }

  private open(address: string, ...moreSettings: string[]): Database.Database {
    if (!fs.existsSync(this.file)) {
      if (!this.schema) throw new RollcallError('engine_unavailable', `${this.file} is missing.`);
      createPrivateFile(this.file);
    }
    const { name } = this;
    const database = new Database(name === 'main' ? address : ':memory:');
    try {
      for (const setting of [...CONNECTION_SETTINGS, ...moreSettings]) database.exec(`PRAGMA ${setting}`);
      if (name !== 'main') database.prepare(`ATTACH ? AS ${name}`).run([address]);
      const [version] = database.prepare(`PRAGMA ${name}.user_version`).raw().get([]) as [number];
      refuseNewerFormat(version, this.file);
      for (const setting of SETTINGS) database.exec(`PRAGMA ${name}.${setting}`);
      if (version === 0 && this.schema) database.exec(`${this.schema}; PRAGMA user_version = ${FORMAT_VERSION}`);
      return database;
    } catch (error) {
      this.release(database);
      throw error;
    }
  }

  private release(database: Database.Database): void {
    try {
      if (this.name !== 'main') database.exec(`DETACH ${this.name}`);
    } catch {
      // It was never attached, or a failed statement still holds it. The collector closes it then.
    }
    database.close();
  }
}
