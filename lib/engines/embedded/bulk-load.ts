import fs from 'node:fs';
import AsyncDatabase from 'libsql/promise';
import { FORMAT_VERSION } from '../engine';
import { createPrivateFile, explainFailure } from './sqlite-file';

/**
 * Fills a new file on another thread while this one prepares the next rows. Nobody reads the file yet and any
 * failure throws it away, so it does without a journal.
 */
export class BulkLoad {
  private readonly database: { exec(sql: string): Promise<void>; close(): void };
  private underWay: Promise<void> = Promise.resolve();
  private isOpen = true;

  constructor(
    private readonly file: string,
    schema: string,
  ) {
    try {
      createPrivateFile(file);
      this.database = new AsyncDatabase(file, {});
    } catch (error) {
      throw explainFailure(error, file);
    }
    // `secure_delete` here too, or pages freed by the merge would keep terms that a purge must erase.
    const settings =
      'PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA secure_delete = ON; PRAGMA cache_size = -12000';
    this.start(`${settings}; BEGIN; ${schema}; PRAGMA user_version = ${FORMAT_VERSION}`);
  }

  /** Resolves once the statements before these are done. */
  async run(sql: string): Promise<void> {
    await this.underWay;
    this.start(sql);
  }

  async finish(sql: string): Promise<void> {
    await this.run(`${sql}; COMMIT; PRAGMA journal_mode = WAL`);
    await this.underWay;
    await this.close();
    const handle = await fs.promises.open(this.file, 'r+');
    try {
      await handle.sync();
    } catch (error) {
      throw explainFailure(error, this.file);
    } finally {
      await handle.close();
    }
  }

  async close(): Promise<void> {
    await this.underWay.catch(() => undefined);
    if (this.isOpen) this.database.close();
    this.isOpen = false;
  }

  private start(sql: string): void {
    this.underWay = this.database.exec(sql).catch((error: unknown) => {
      throw explainFailure(error, this.file);
    });
    // Its failure is thrown by whoever awaits it next.
    this.underWay.catch(() => undefined);
  }
}
