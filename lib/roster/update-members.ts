import { isDeepStrictEqual } from 'node:util';
import type { Member } from '../contract/member';
import type { Store } from '../store/store';
import { checkBadRows } from './guards';
import { hasName } from './identity';
import type { LoadOptions } from './import-members';
import { Problems } from './problems';
import type { RosterFiles } from './roster-files';
import type { RowReader } from './row-reader';

export interface UpdateCounts {
  added: number;
  changed: number;
  unchanged: number;
}

function merge(stored: Member, given: Member, blanks: ReturnType<RowReader['blanks']>): Member {
  const kept = { ...stored, extra: { ...stored.extra } };
  for (const field of blanks.fields) delete kept[field];
  for (const name of blanks.extras) delete kept.extra[name];
  return {
    ...kept,
    ...given,
    firstName: given.firstName || kept.firstName || '',
    lastName: given.lastName || kept.lastName || '',
    extra: { ...kept.extra, ...given.extra },
  };
}

async function runThrough(store: Store, files: RosterFiles, options: LoadOptions): Promise<UpdateCounts> {
  const counts: UpdateCounts = { added: 0, changed: 0, unchanged: 0 };
  for await (const { members, rows, reader, report } of files.read(options.problems)) {
    const found = await (await store.live()).get(members.map(({ id }) => id));
    const storedById = new Map(found.map((member) => [member.id, member]));
    const put: Member[] = [];
    for (const [index, given] of members.entries()) {
      const [row, stored] = [rows[index]!, storedById.get(given.id)];
      const member = stored ? merge(stored, given, reader.blanks(row)) : given;
      if (!hasName(member)) report(row.line, stored ? 'no name' : 'new ID with no name');
      else if (isDeepStrictEqual(member, stored)) counts.unchanged++;
      else {
        counts[stored ? 'changed' : 'added']++;
        put.push(member);
      }
    }
    options.onMembers?.(put);
    if (!options.dryRun && put.length > 0) await store.change({ put });
  }
  return counts;
}

/**
 * Adds and changes members in place. A column that the files lack is left alone, and an empty cell clears its value.
 * The files are read through once first, so that a fault near their end changes nothing.
 */
export async function updateMembers(store: Store, files: RosterFiles, options: LoadOptions): Promise<UpdateCounts> {
  const { problems, force, dryRun } = options;
  const planned = await runThrough(store, files, dryRun ? options : { problems, dryRun: true });
  if (!force) checkBadRows(planned.added + planned.changed + planned.unchanged, problems);
  return dryRun ? planned : runThrough(store, files, { ...options, problems: new Problems() });
}
