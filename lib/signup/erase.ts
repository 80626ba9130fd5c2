import type { Roster } from '../store/roster';
import { likelyOwners } from './likeness';
import { removeMailTo } from './outbox';
import { eachRecord } from './records';
import { listTags, signupsOf } from './signups';
import { DAY } from './time';

/**
 * Erases what a purge cannot find by the member's tag, and says how much: mail in the outbox folder, and unverified
 * signups that were made before the member was on the roster. The member must still be there to match against.
 */
export async function eraseSignupTraces(roster: Roster, dataFolder: string, memberId: string): Promise<number> {
  const signups = signupsOf(roster);
  const theirs: string[] = [];
  for await (const { id, value } of eachRecord(signups, { anyTag: listTags('unverified', undefined) })) {
    if (value.about.length > 0) continue;
    if ((await likelyOwners(roster, value.signup.values)).some((owner) => owner.id === memberId)) theirs.push(id);
  }
  if (theirs.length > 0) await signups.remove(theirs);
  return theirs.length + (await removeMailTo(dataFolder, memberId));
}

export async function eraseOldSignups(roster: Roster, retentionDays: number): Promise<void> {
  const signups = signupsOf(roster);
  for (;;) {
    const { records } = await signups.list({ before: Date.now() - retentionDays * DAY, limit: 500 });
    if (records.length === 0) return;
    await signups.remove(records.map(({ id }) => id));
  }
}
