// What a search thread runs. It has its own connection to the engine, and reads the server's catalog in place.
import { parentPort, workerData } from 'node:worker_threads';
import { openEngine } from '../../engines/open-engine';
import { Catalog, type CatalogTables } from '../../store/catalog/catalog';
import { collectSoon } from '../../store/catalog/memory';
import { Roster } from '../../store/roster';
import { loadNicknames } from '../settings/nicknames-file';
import { failureOf, type Job, type Order, type Report, type ThreadSetup } from './messages';
import { findHere } from './tasks';

const port = parentPort!;
const setup = workerData as ThreadSetup;
const engine = openEngine(setup.engine);
const find = findHere(loadNicknames(setup.nicknamesFile));
let catalog: Catalog | undefined;

function takeCatalog(parts: Partial<CatalogTables>): void {
  if (catalog && parts.snapshot) collectSoon();
  catalog = new Catalog({ ...catalog?.parts, ...parts } as CatalogTables);
}

async function reportOn({ id, task, request, info, revision, tenants }: Job): Promise<Report> {
  try {
    return { id, answer: await find(task, new Roster(engine, info, catalog!, revision, tenants), request as never) };
  } catch (error) {
    return { id, failure: failureOf(error) };
  }
}

port.on('message', (order: Order) => {
  if (order === 'close') void engine.close().finally(() => port.close());
  else if ('catalog' in order) takeCatalog(order.catalog);
  else void reportOn(order).then((report) => port.postMessage(report));
});
