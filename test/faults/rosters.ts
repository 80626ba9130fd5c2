import { MEMBER_FIELDS } from '../../lib/contract/fields';
import { toCsv } from '../../lib/roster/cells';
import { demoMembers } from '../../lib/roster/demo/members';

/** On every roster that `rosterCsv` makes. */
export const MARGARET = { id: 'PG0412087', query: 'margaret weatherby' };

/** Every member has this plan, which tells one roster from another in any answer. */
export function rosterCsv(count: number, plan: string): string {
  const members = [...demoMembers(count)].flat().map((member) => ({ ...member, plan }));
  return toCsv([[...MEMBER_FIELDS], ...members.map((member) => MEMBER_FIELDS.map((field) => member[field] ?? ''))]);
}
