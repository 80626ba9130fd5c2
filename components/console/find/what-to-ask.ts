import type { LookupResponse } from '../../../lib/contract/lookup';
import type { MemberField } from '../../../lib/contract/member';

/** In the order in which a caller has them ready. */
const DETAILS: [MemberField, string][] = [
  ['lastName', 'last name'],
  ['firstName', 'first name'],
  ['birthDate', 'birth date'],
  ['postalCode', 'ZIP code'],
  ['phone', 'phone number'],
  ['email', 'email'],
];

/** When too many people fit: the details that are not typed yet, and that this roster has to tell them apart by. */
export function whatToAsk({ more, results }: LookupResponse): string | undefined {
  if (!more) return undefined;
  const isTyped = (field: MemberField): boolean => results.some(({ match }) => match.fields.includes(field));
  const differs = (field: MemberField): boolean =>
    new Set(results.map(({ member }) => member[field]).filter(Boolean)).size > 1;
  const useful = DETAILS.filter(([field]) => !isTyped(field) && differs(field)).map(([, words]) => words);
  const choices = new Intl.ListFormat('en-GB', { type: 'disjunction' });
  const asked = useful.slice(0, 3);
  return `Ask for the caller’s ${choices.format(asked.length > 0 ? asked : ['member ID'])}.`;
}
