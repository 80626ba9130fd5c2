import { constants } from 'node:os';
import { backUp } from '../backup/back-up';
import { writeBackupFile, writeBackupTo } from '../backup/backup-file';
import { holdsAnything, type Contents } from '../backup/contents';
import type { Part } from '../backup/parts';
import { checkBackup, restore } from '../backup/restore';
import { RollcallError } from '../contract/errors';
import { openInput } from '../roster/files/input';
import { countOf, formatCount } from '../roster/refusal';
import { auditCommand } from './audit';
import { printable, Progress, say } from './terminal';
import { auditIfWritable, withStore, withStoreToRead } from './with-store';

function describe({ copies: { live, previous }, vocabularies, records }: Contents): string {
  return [
    live ? countOf(live.count, 'member') : 'no roster',
    ...(previous ? [`a rollback copy of ${formatCount(previous.count)}`] : []),
    `${vocabularies.size} ${vocabularies.size === 1 ? 'vocabulary' : 'vocabularies'} and ${countOf(records, 'other record')}`,
  ].join(', ');
}

export async function runBackup(file: string): Promise<void> {
  const isPiped = file === '-' || file === '/dev/stdout';
  if (isPiped && process.stdout.isTTY) {
    throw new RollcallError('invalid_input', 'A backup is not text. Name a file, or send it down a pipe.');
  }
  // An orderly exit takes the unfinished file away.
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  const write = (parts: AsyncIterable<Part>): Promise<void> =>
    isPiped ? writeBackupTo(process.stdout, parts) : writeBackupFile(file, parts);

  await withStoreToRead(async (store, settings) => {
    // With a mistaken setting, an empty backup would otherwise take the place of a good one.
    if (!(await holdsAnything(store))) {
      throw new RollcallError('not_found', `Nothing is stored at ${store.engine.location}, so no backup was written.`);
    }
    await auditIfWritable(store, settings, 'backup');
    const progress = new Progress('Saved');
    const contents = await backUp(store, write, (count, share) => progress.update(count, share)).finally(() =>
      progress.clear(),
    );
    if (isPiped) console.error(`Backed up ${describe(contents)}.`);
    else say(`Backed up ${describe(contents)} to ${file}.`);
  });
}

export async function runRestore(file: string, { dryRun }: { dryRun?: boolean }): Promise<void> {
  const input = await openInput(file, { asItIs: true });
  const progress = new Progress('Restored');
  try {
    progress.show(`Checking ${printable(input.name)}…`);
    const backup = await checkBackup(input);
    const made = `made at ${backup.madeAt.slice(0, 16).replace('T', ' ')} UTC`;
    if (!dryRun) {
      await withStore(async (store, settings) => {
        await restore(store, input, backup, (count, share) => progress.update(count, share));
        await auditCommand(store, settings, 'restore');
      });
    }
    progress.clear();
    say(
      dryRun
        ? `The backup ${made} is whole. It holds ${describe(backup.contents)}. Nothing was changed.`
        : `Restored ${describe(backup.contents)}, from the backup ${made}.`,
    );
  } finally {
    progress.clear();
    await input.handle.close();
  }
}
