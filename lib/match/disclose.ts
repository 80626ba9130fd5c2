import type { Match } from '../contract/match';
import { valuesOf, type Member, type MemberField } from '../contract/member';
import type { Roster } from '../store/roster';
import { scoreOf } from './weigh/scale';

const holds = (member: Member, field: MemberField, value: string): boolean =>
  [member, ...(member.otherNames ?? [])].some((record) => valuesOf(record, field).some((own) => own.includes(value)));

/**
 * A match as it may be sent. The account of a private field goes with its value: `slip` would lead a caller to the
 * value digit by digit, and a weight, alone or in the score, tells how many members share it.
 */
export function disclose(roster: Roster, match: Match): Match {
  const { privateFields = [] } = roster.info;
  if (privateFields.length === 0) return match;
  const member = roster.shown(match.member);
  const isPrivate = (field: string): boolean =>
    privateFields.includes(field) ||
    (field.startsWith('identifiers.') && ['identifiers', field.replace('identifiers', 'extra')].some(isPrivate)) ||
    (field === 'birthYear' && !member.birthYear && isPrivate('birthDate'));
  const fields = Object.fromEntries(Object.entries(match.fields).filter(([field]) => !isPrivate(field)));
  const found = Object.entries(match.foundBy ?? {}).filter(([field, value]) =>
    holds(member, field as MemberField, value),
  );
  return {
    member,
    score: scoreOf(fields),
    grade: match.grade,
    fields,
    ...(found.length > 0 && { foundBy: Object.fromEntries(found) }),
  };
}
