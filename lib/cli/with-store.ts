import { existsSync } from 'node:fs';
import path from 'node:path';
import { readSettings, type Settings } from '../server/settings/settings';
import { Store } from '../store/store';

// Run from its sources, the command has no such file.
const built = path.join(import.meta.dirname, 'import-thread.js');
const importThreadFile = existsSync(built) ? built : undefined;

export async function withStore<T>(work: (store: Store, settings: Settings) => Promise<T>): Promise<T> {
  const settings = readSettings();
  const { engine } = settings;
  const store = new Store(engine.kind === 'elasticsearch' ? { ...engine, patient: true } : engine, {
    importThreadFile,
  });
  try {
    return await work(store, settings);
  } finally {
    await store.close();
  }
}
