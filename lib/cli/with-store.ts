import { readSettings, type Settings } from '../server/settings';
import { Store } from '../store/store';

export async function withStore<T>(work: (store: Store, settings: Settings) => Promise<T>): Promise<T> {
  const settings = readSettings();
  const { engine } = settings;
  const store = new Store(engine.kind === 'elasticsearch' ? { ...engine, patient: true } : engine);
  try {
    return await work(store, settings);
  } finally {
    await store.close();
  }
}
