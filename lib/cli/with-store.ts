import { readSettings, type Settings } from '../server/settings';
import { Store } from '../store/store';

export async function withStore<T>(work: (store: Store, settings: Settings) => Promise<T>): Promise<T> {
  const settings = readSettings();
  const store = new Store(settings.engine);
  try {
    return await work(store, settings);
  } finally {
    await store.close();
  }
}
