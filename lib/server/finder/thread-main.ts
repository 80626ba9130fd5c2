// What a search thread runs. It has its own connection to the engine, and reads the server's catalog in place.
import { parentPort, workerData } from 'node:worker_threads';
import { openEngine } from '../../engines/open-engine';
import { answerCalls } from '../../flow/thread-calls';
import { Catalog, type CatalogTables } from '../../store/catalog/catalog';
import { collectSoon } from '../../store/catalog/memory';
import { Roster } from '../../store/roster';
import { loadNicknames } from '../settings/nicknames-file';
import type { Order, ThreadSetup } from './messages';
import { findHere } from './tasks';

const setup = workerData as ThreadSetup;
const engine = openEngine(setup.engine);
const find = findHere(loadNicknames(setup.nicknamesFile));
let catalog: Catalog | undefined;

function takeCatalog(parts: Partial<CatalogTables>): void {
  if (catalog && parts.snapshot) collectSoon();
  catalog = new Catalog({ ...catalog?.parts, ...parts } as CatalogTables);
}

answerCalls((order: Order) => {
  if (order === 'close') return engine.close().finally(() => parentPort!.close());
  if ('catalog' in order) return takeCatalog(order.catalog);
  const { task, request, info, revision, tenants } = order;
  return find(task, new Roster(engine, info, catalog!, revision, tenants), request as never);
});
