import { existsSync } from 'node:fs';
import path from 'node:path';
import type { AuditAction } from '../agents/audit';
import { cannotWrite } from '../engines/common';
import { allowUnlockedReads } from '../engines/embedded/sqlite-file';
import { readSettings, type Settings } from '../server/settings/settings';
import { Store } from '../store/store';
import { auditCommand } from './audit';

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

/** For a command that must work on a full disk and in a read-only folder. */
export const withStoreToRead: typeof withStore = (work) => {
  allowUnlockedReads();
  return withStore(work);
};

/** For taking data out, which matters most when the disk has failed. Whoever runs it can read the store in any case. */
export async function auditIfWritable(store: Store, settings: Settings, action: AuditAction): Promise<void> {
  await auditCommand(store, settings, action).catch((error: unknown) => {
    if (!cannotWrite(error)) throw error;
    console.error(`${store.engine.location} is full or read-only, so this command is not in the audit log.`);
  });
}
