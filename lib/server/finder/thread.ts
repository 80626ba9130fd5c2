import { CalledThread } from '../../flow/thread-calls';
import type { Catalog, CatalogTables } from '../../store/catalog/catalog';
import type { Order } from './messages';
import type { Find } from './tasks';

/** The server's end of one search thread. A thread that fails says so through `ended`. */
export class Thread extends CalledThread<Order, unknown> {
  private parts?: CatalogTables;

  readonly find: Find = (task, { info, catalog, revision, tenants }, request) => {
    this.use(catalog);
    return this.call({ task, request, info, revision, tenants }) as Promise<never>;
  };

  /** Makes the thread let go of any other catalog. */
  use({ parts }: Catalog): void {
    if (parts === this.parts) return;
    const { snapshot, ...delta } = parts;
    this.call({ catalog: snapshot === this.parts?.snapshot ? delta : parts }).catch(() => undefined);
    this.parts = parts;
  }

  async close(): Promise<void> {
    this.call('close').catch(() => undefined);
    await this.ended;
  }
}
