import path from 'node:path';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import { findColumn } from '../../roster/columns/column-map';
import { readLayout, type LayoutColumn } from '../../roster/files/layout';
import { checkBadRows, shrinkage } from '../../roster/load/guards';
import { importMembers, type LoadOptions } from '../../roster/load/import-members';
import { notesOn } from '../../roster/load/notes';
import { countOf, formatCount } from '../../roster/refusal';
import { RosterFiles } from '../../roster/load/roster-files';
import { openDatabase } from '../../sources/open-database';
import { updateMembers } from '../../roster/load/update-members';
import { readVocabulary } from '../../roster/load/vocabulary-file';
import { signupCaution } from '../../signup/proof/identifying';
import type { Store } from '../../store/store';
import { loadVocabulary } from '../../suggest/vocabularies';
import { auditCommand } from '../audit';
import type { ImportFlags } from '../flags';
import { RELOADS, warnIfFollowing } from '../following/follow-status';
import { describeColumns, describeMembers, describeTable } from './preview';
import { giveWayToServers } from '../priority';
import { Report, USUAL_REPORT } from './report';
import { sourceIn } from '../following/source';
import { Progress, say } from '../terminal';
import { withStore } from '../with-store';

const PREVIEWED = 5;

export const fileOptionsIn = async ({
  sheet,
  layout,
}: ImportFlags): Promise<{ sheets?: string[]; layout: LayoutColumn[] | undefined }> => ({
  sheets: sheet,
  layout: layout === undefined ? undefined : await readLayout(layout),
});

async function loadList(store: Store, paths: string[], flags: ImportFlags, { problems }: Report): Promise<string> {
  const rows = await readVocabulary(paths, { ...flags, ...(await fileOptionsIn(flags)) }, problems);
  if (!flags.force) {
    checkBadRows(rows.length, problems);
    if (rows.length === 0)
      throw new RollcallError('invalid_input', 'There are no entries. To empty the list, give --force.');
  }
  if (flags.dryRun) say('The first entries:', ...rows.slice(0, PREVIEWED).map((row) => `  ${JSON.stringify(row)}`));
  const count = flags.dryRun ? rows.length : await loadVocabulary(store, flags.vocabulary!, rows);
  const entries = `${formatCount(count)} ${count === 1 ? 'entry' : 'entries'}`;
  return `${flags.dryRun ? 'Would load' : 'Loaded'} ${entries} into the vocabulary ${flags.vocabulary}.`;
}

async function storeMembers(
  store: Store,
  files: RosterFiles,
  flags: ImportFlags,
  options: LoadOptions,
): Promise<string> {
  const { live } = await store.status();
  if (!files.isPartial) {
    const count = await importMembers(store, files, { ...options, ruleColumns: flags.ruleColumn });
    if (!flags.dryRun) return `Imported ${countOf(count, 'member')}.`;
    // Only a warning, since a dry run is often of a sample.
    const warning = flags.force ? undefined : shrinkage(count, live);
    return warning ? `${warning} Importing it needs --force.` : `Would import ${countOf(count, 'member')}.`;
  }
  if (flags.ruleColumn?.some((name) => findColumn(live.ruleColumns, name) < 0)) {
    throw new RollcallError(
      'invalid_input',
      'A change file cannot add a rule column. Give --rule-column with a full file.',
    );
  }
  const { added, changed, unchanged } = await updateMembers(store, files, options);
  const parts = `${formatCount(added)} added, ${formatCount(changed)} changed, ${formatCount(unchanged)} already the same`;
  return `${flags.dryRun ? 'Would update' : 'Updated'} ${countOf(added + changed, 'member')}: ${parts}.`;
}

async function loadMembers(store: Store, paths: string[], flags: ImportFlags, { problems }: Report): Promise<string> {
  const { force, dryRun } = flags;
  const { live } = await store.status();
  const progress = new Progress('Read');
  const database = sourceIn(paths, flags);
  progress.show(database ? `Asking ${database.name}…` : 'Opening the files…');
  const open = async (): Promise<RosterFiles> =>
    RosterFiles.open(database ? [await openDatabase(database, flags)] : paths, {
      ...flags,
      ...(await fileOptionsIn(flags)),
      partial: flags.update,
      ruleColumns: flags.ruleColumn ?? live.ruleColumns,
      privateFields: live.privateFields,
    });
  const files = await open().finally(() => progress.clear());
  const first: Member[] = [];
  const onMembers = (members: Member[]): void => {
    first.push(...members.slice(0, PREVIEWED - first.length));
    progress.update(files.tally.count, files.shareRead);
  };
  try {
    const result = await storeMembers(store, files, flags, { problems, force, dryRun, onMembers }).finally(() =>
      progress.clear(),
    );
    if (!dryRun) say(...files.tables.map(describeTable), ...notesOn(files));
    if (!dryRun && !files.isPartial) await warnIfFollowing(store, RELOADS);
    return result;
  } finally {
    // A dry run that fails is when it matters most how the columns were understood.
    if (dryRun)
      say(
        ...files.tables.flatMap((table) => [describeTable(table), ...describeColumns(table)]),
        ...describeMembers(first),
        ...notesOn(files),
      );
    await files.close();
  }
}

export async function runImport(paths: string[], flags: ImportFlags): Promise<void> {
  const database = sourceIn(paths, flags);
  if (!database && paths.length === 0) {
    throw new RollcallError('invalid_input', "Name a file to import, a database's URL, or - for standard input.");
  }
  if (database && flags.vocabulary !== undefined) {
    throw new RollcallError('invalid_input', 'A vocabulary is loaded from a file, not from a database.');
  }
  if (paths.some((file) => flags.report && path.resolve(file) === path.resolve(flags.report))) {
    throw new RollcallError('invalid_input', '--report names a file that is being imported.');
  }
  giveWayToServers();
  await withStore(async (store, settings) => {
    const usualFile = flags.dryRun ? undefined : path.join(settings.dataFolder, USUAL_REPORT);
    const report = new Report(flags.report ?? usualFile, flags.report !== undefined);
    const load = flags.vocabulary === undefined ? loadMembers : loadList;
    try {
      const result = await load(store, paths, flags, report).finally(() => report.finish());
      say(...report.summary(), flags.dryRun ? `${result} Nothing was changed.` : result);
      if (flags.dryRun || flags.vocabulary !== undefined) return;
      await auditCommand(store, settings, 'import');
      const caution = await signupCaution(await store.live(), settings.signup);
      if (caution) console.error(caution);
    } catch (error) {
      if (!(error instanceof RollcallError) || report.problems.total('skipped') === 0) throw error;
      if (flags.dryRun) say(...report.summary());
      throw new RollcallError(error.code, `${error.message} ${report.whereabouts ?? ''}`.trim());
    }
  });
}
