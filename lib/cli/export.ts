import { pipeline } from 'node:stream/promises';
import { auditTable } from '../agents/audit-export';
import { toCsv } from '../roster/cells';
import { withoutExtraPrefix } from '../roster/columns/column-map';
import { exportMembers } from '../roster/export-members';
import { quoted } from '../roster/refusal';
import { loadNicknames } from '../server/settings/nicknames-file';
import { signupTable } from '../signup/export';
import type { Roster } from '../store/roster';
import { auditIfWritable, withStoreToRead } from './with-store';

async function* csvOf({ columns, rows }: ReturnType<typeof auditTable>): AsyncGenerator<string> {
  yield toCsv([columns]);
  for await (const row of rows) yield toCsv([columns.map((column) => row[column] ?? '')]);
}

export async function print(csv: AsyncIterable<string>): Promise<void> {
  await pipeline(csv, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

async function printMembers(roster: Roster): Promise<void> {
  await print(exportMembers(roster));
  const hidden = roster.info.privateFields?.map(withoutExtraPrefix).map(quoted).join(', ');
  if (hidden)
    console.error(`The export holds private columns: ${hidden}. To import it elsewhere, give --private for each.`);
}

export async function runExport(what: 'members' | 'signups' | 'audit', { bom }: { bom?: boolean }): Promise<void> {
  await withStoreToRead(async (store, settings) => {
    await auditIfWritable(store, settings, `export-${what}`);
    const roster = await store.live();
    if (bom) process.stdout.write('\ufeff');
    if (what === 'members') await store.frozen(({ live }) => printMembers(live ?? roster));
    else if (what === 'audit') await print(csvOf(auditTable(roster)));
    else await print(csvOf(await signupTable(roster, loadNicknames(settings.nicknamesFile))));
  });
}
