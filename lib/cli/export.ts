import { pipeline } from 'node:stream/promises';
import { auditTable } from '../agents/audit-export';
import { toCsv } from '../roster/cells';
import { exportMembers } from '../roster/export-members';
import { loadNicknames } from '../server/nicknames-file';
import { signupTable } from '../signup/export';
import { withStore } from './with-store';

async function* csvOf({ columns, rows }: ReturnType<typeof auditTable>): AsyncGenerator<string> {
  yield toCsv([columns]);
  for await (const row of rows) yield toCsv([columns.map((column) => row[column] ?? '')]);
}

export async function runExport(what: 'members' | 'signups' | 'audit', { bom }: { bom?: boolean }): Promise<void> {
  await withStore(async (store, settings) => {
    const roster = await store.live();
    const writers = {
      members: () => exportMembers(roster),
      signups: async () => csvOf(await signupTable(roster, loadNicknames(settings.nicknamesFile))),
      audit: () => csvOf(auditTable(roster)),
    };
    if (bom) process.stdout.write('\ufeff');
    await pipeline(await writers[what](), process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  });
}
