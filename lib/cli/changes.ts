import { RollcallError } from '../contract/errors';
import { countOf, quoted } from '../roster/refusal';
import { eraseMembers } from '../server/erase';
import { auditCommand, commandAgent } from './audit';
import { COMES_BACK, RELOADS, warnIfFollowing } from './following/follow-status';
import { say } from './terminal';
import { withStore } from './with-store';

const NAMED_IN_MESSAGE = 10;

function refuseUnknown(ids: string[], problem: string): void {
  if (ids.length === 0) return;
  const others = ids.length > NAMED_IN_MESSAGE ? ` and ${ids.length - NAMED_IN_MESSAGE} more` : '';
  throw new RollcallError('not_found', `${problem} ${ids.slice(0, NAMED_IN_MESSAGE).map(quoted).join(', ')}${others}.`);
}

export async function runRemove(ids: string[]): Promise<void> {
  await withStore(async (store, settings) => {
    const distinct = [...new Set(ids)];
    const outcomes = await store.change({ remove: distinct });
    const removed = new Set(outcomes.flatMap(({ before }) => before?.id ?? []));
    if (removed.size > 0) {
      say(`Removed ${countOf(removed.size, 'member')}.`);
      await auditCommand(store, settings, 'delete', [...removed]);
      await warnIfFollowing(store, COMES_BACK);
    }
    refuseUnknown(
      distinct.filter((id) => !removed.has(id)),
      'No member has the ID',
    );
  });
}

export async function runRollback(): Promise<void> {
  await withStore(async (store, settings) => {
    const { count, importedAt } = await store.rollback();
    say(
      `Rolled back to the roster of ${countOf(count, 'member')} imported at ${importedAt}. Another rollback undoes this.`,
    );
    await auditCommand(store, settings, 'rollback');
    await warnIfFollowing(store, RELOADS);
  });
}

export async function runPurge(ids: string[]): Promise<void> {
  const erasures = await withStore(async (store, settings) => {
    await warnIfFollowing(store, COMES_BACK);
    return eraseMembers(store, settings, ids, commandAgent());
  });
  const unknown: string[] = [];
  for (const { id, rosters, records, kept } of erasures) {
    if (rosters + records === 0) unknown.push(id);
    else say(`Erased ${id} from ${countOf(rosters, 'roster')} and ${countOf(records, 'other record')}.`);
    if (rosters === 0 && records > 0) say(`${id} was on no roster any more.`);
    for (const reference of kept) {
      say(`Kept signup ${reference}, of an earlier holder of that ID. To erase it: rollcall purge ${reference}`);
    }
  }
  refuseUnknown(unknown, 'Nothing is stored under the ID');
}
