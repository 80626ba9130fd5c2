import type { Draft } from '../engine';
import { bulk, type Operation } from './bulk';
import type { Cluster } from './cluster';

const CONCURRENCY = 2;

/** Fills a new index, keeping the cluster busy with one batch while the next is being read. */
export class IndexDraft<T> implements Draft<T> {
  private readonly underWay: Promise<void>[] = [];

  constructor(
    private readonly cluster: Cluster,
    private readonly index: string,
    private readonly operationFor: (item: T) => Operation,
  ) {}

  async append(items: T[]): Promise<void> {
    if (this.underWay.length >= CONCURRENCY) await this.underWay.shift();
    const sent = bulk(this.cluster, this.index, items.map(this.operationFor), { patient: true });
    // Its failure is thrown by whoever awaits it next.
    sent.catch(() => undefined);
    this.underWay.push(sent);
  }

  async finish(): Promise<void> {
    while (this.underWay.length > 0) await this.underWay.shift();
    await this.cluster.finishImport(this.index);
  }

  /** A batch that arrived after its index was dropped would create the index again. */
  async settle(): Promise<void> {
    await Promise.allSettled(this.underWay.splice(0));
  }
}
