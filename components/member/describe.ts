import type { LookupResult } from '../../lib/contract/lookup';
import type { Member, MemberField } from '../../lib/contract/member';

const HAN = /^\p{sc=Han}+$/u;

/** The fields of a name in the order that they are written, and what goes between them. */
export function nameLayout(member: Member): { fields: MemberField[]; separator: string } {
  const isChinese = HAN.test(member.lastName + member.firstName);
  const order: MemberField[] = isChinese
    ? ['lastName', 'middleName', 'firstName', 'suffix']
    : ['firstName', 'middleName', 'lastName', 'suffix'];
  return { fields: order.filter((field) => member[field]), separator: isChinese ? '' : ' ' };
}

export function fullName(member: Member): string {
  const { fields, separator } = nameLayout(member);
  return fields.map((field) => member[field]).join(separator);
}

export function initials({ firstName, lastName }: Member): string {
  const names = HAN.test(lastName + firstName) ? [lastName || firstName] : [firstName, lastName];
  return names.map((name) => /\p{L}/u.exec(name)?.[0].toUpperCase() ?? '').join('');
}

/** A status that is worth a warning. Rosters have statuses of their own, so only the usual words count. */
export function isLapsed({ status = '' }: Member): boolean {
  return /^(inactive|term|cancel|lapsed|expired|suspended|deceased|former)/i.test(status);
}

const USUAL_DETAILS: MemberField[] = ['birthDate', 'city', 'state', 'id'];
/** In the order in which an agent would ask for them. The ID always differs. */
const TELLING_DETAILS: MemberField[] = ['birthDate', 'city', 'postalCode', 'address', 'employer', 'plan', 'id'];
const DETAIL_ORDER: MemberField[] = [
  'birthDate',
  'address',
  'city',
  'state',
  'postalCode',
  'phone',
  'email',
  'employer',
  'plan',
  'id',
];

function isNamesake(a: Member, b: Member): boolean {
  const same = (field: 'firstName' | 'lastName'): boolean =>
    a[field].localeCompare(b[field], 'en', { sensitivity: 'base' }) === 0;
  return a.id !== b.id && same('firstName') && same('lastName');
}

/** What a row shows under the name: the usual details, those that matched, and those that tell it from its namesakes. */
export function detailsToShow(
  { member, match }: LookupResult,
  listed: readonly LookupResult[],
): { field: MemberField; isDistinct: boolean }[] {
  const distinct = listed
    .filter((other) => isNamesake(member, other.member))
    .map((other) => TELLING_DETAILS.find((field) => member[field] && member[field] !== other.member[field]));
  const wanted = [...USUAL_DETAILS, ...match.fields, ...distinct];
  return DETAIL_ORDER.filter((field) => member[field] && wanted.includes(field)).map((field) => ({
    field,
    isDistinct: distinct.includes(field),
  }));
}
