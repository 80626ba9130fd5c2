import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { RosterInfo } from '../../store/roster';
import type { Store } from '../../store/store';
import { findColumn } from '../columns/column-map';
import { checkBadRows, checkNames, checkNewSize, checkSizeOfTable, GUARDS, unless, type Guard } from './guards';
import type { Problems } from '../problems';
import { quoted } from '../refusal';
import type { RosterFiles } from './roster-files';

export interface LoadOptions {
  problems: Problems;
  /** Goes on past too many bad rows, or a much smaller roster. */
  force?: boolean;
  /** Reads and checks everything, and stores nothing. */
  dryRun?: boolean;
  /** For a table that will fill up later: it may be empty if the roster is. */
  mayStartEmpty?: boolean;
  onMembers?(members: Member[]): void;
}

function resolveRuleColumns(files: RosterFiles, names: string[]): string[] {
  const extras = [...new Set(files.tables.flatMap(({ columns }) => columns.extras.map(({ name }) => name)))];
  return names.filter(Boolean).map((name) => {
    const column = extras[findColumn(extras, name)];
    if (column !== undefined) return column;
    const known = extras.length > 0 ? `They are ${extras.map(quoted).join(', ')}.` : 'There are none.';
    throw new RollcallError('invalid_input', `--rule-column ${quoted(name)} is not one of the extra columns. ${known}`);
  });
}

/** Replaces the roster with the files' members, all or nothing, and says how many there were. */
export async function importMembers(
  store: Store,
  files: RosterFiles,
  options: LoadOptions & { ruleColumns?: string[]; waived?: readonly Guard[] },
): Promise<number> {
  const { problems } = options;
  const waived = options.force ? GUARDS : (options.waived ?? []);
  const ruleColumns = options.ruleColumns && resolveRuleColumns(files, options.ruleColumns);
  const { tally, privateFields } = files;

  async function* batches(): AsyncGenerator<Member[]> {
    for await (const { members } of files.read(problems)) {
      options.onMembers?.(members);
      yield members;
    }
    unless(waived, () => checkBadRows(tally.count, problems));
    if (!files.tables.every(({ columns }) => columns.isExport))
      unless(waived, () => checkNames(tally, { isWhole: true }));
  }

  if (options.dryRun) {
    const reading = batches();
    while (!(await reading.next()).done);
    unless(waived, () => checkNewSize(tally.count));
  } else {
    const checkSize = options.mayStartEmpty ? checkSizeOfTable : checkNewSize;
    const approve = (count: number, live: RosterInfo): void => unless(waived, () => checkSize(count, live));
    await store.replace(batches(), { ruleColumns, privateFields, approve });
  }
  return tally.count;
}
