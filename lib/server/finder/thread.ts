import { Worker } from 'node:worker_threads';
import type { Catalog, CatalogTables } from '../../store/catalog/catalog';
import { errorOf, type Order, type Report, type ThreadSetup } from './messages';
import type { Find } from './tasks';

/** The server's end of one search thread. */
export class Thread {
  /** Resolves when the thread has ended, with the reason unless it was told to. */
  readonly ended: Promise<Error | undefined>;
  private readonly worker: Worker;
  private readonly jobs = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private lastId = 0;
  private parts?: CatalogTables;
  private whyEnded?: Error;

  constructor(file: string, setup: ThreadSetup) {
    this.worker = new Worker(file, { workerData: setup, execArgv: [] });
    this.worker.on('message', (report: Report) => {
      const job = this.jobs.get(report.id)!;
      this.jobs.delete(report.id);
      if ('failure' in report) job.reject(errorOf(report.failure));
      else job.resolve(report.answer);
    });
    this.ended = new Promise((resolve) => {
      let failure: Error | undefined;
      this.worker.on('error', (error) => (failure = error));
      this.worker.on('exit', () => {
        this.whyEnded = failure ?? new Error('The search thread has ended.');
        for (const job of this.jobs.values()) job.reject(this.whyEnded);
        resolve(failure);
      });
    });
  }

  readonly find: Find = (task, { info, catalog, revision, tenants }, request) =>
    new Promise((resolve, reject) => {
      if (this.whyEnded) throw this.whyEnded;
      this.use(catalog);
      const id = ++this.lastId;
      this.send({ id, task, request, info, revision, tenants });
      this.jobs.set(id, { resolve, reject });
    });

  /** Makes the thread let go of any other catalog. */
  use({ parts }: Catalog): void {
    if (parts === this.parts) return;
    const { snapshot, ...delta } = parts;
    this.send({ catalog: snapshot === this.parts?.snapshot ? delta : parts });
    this.parts = parts;
  }

  async close(): Promise<void> {
    this.send('close');
    await this.ended;
  }

  private send(order: Order): void {
    this.worker.postMessage(order);
  }
}
