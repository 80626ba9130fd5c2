// A form's rows carry keys in place of member IDs, which are proofs. A key is a place in a list, and tells nothing.
import type { DependantEntry, SignupDependant, SignupValues } from '../../contract/signup';
import { describes, isSamePerson } from '../../match/same-person';
import type { Nicknames } from '../../names/nicknames';

const rosterKey = (index: number): string => `roster-${index}`;

export const keyed = (dependants: SignupDependant[]): DependantEntry[] =>
  dependants.map(({ values }, index) => ({ key: String(index), values }));

export function notYetNamed(onRoster: SignupDependant[], named: SignupDependant[]): DependantEntry[] {
  const isNamed = ({ memberId, values }: SignupDependant): boolean =>
    named.some((one) => (one.memberId === undefined ? describes(one.values, values) : one.memberId === memberId));
  return onRoster.flatMap((one, index) => (isNamed(one) ? [] : { key: rosterKey(index), values: one.values }));
}

export const byKey = (named: SignupDependant[], onRoster: SignupDependant[]): Map<string, SignupDependant> =>
  new Map([
    ...named.map((one, index) => [String(index), one] as const),
    ...onRoster.map((one, index) => [rosterKey(index), one] as const),
  ]);

/** A corrected name or birth date leaves a row its member's. With both changed, it was typed over with someone else. */
function isCorrected(before: SignupValues, values: SignupValues, nicknames?: Nicknames): boolean {
  if (values.birthDate && values.birthDate === before.birthDate) return true;
  return isSamePerson({ ...before, birthDate: undefined }, { ...values, birthDate: undefined }, nicknames);
}

/** Whose a row is. Someone on the roster who was typed in by hand is theirs too. */
export function memberIdOf(
  values: SignupValues,
  prefilled: SignupDependant | undefined,
  onRoster: SignupDependant[],
  nicknames?: Nicknames,
): string | undefined {
  const described = onRoster.filter((one) => describes(values, one.values, nicknames));
  if (described.length === 1) return described[0]!.memberId;
  return prefilled && isCorrected(prefilled.values, values, nicknames) ? prefilled.memberId : undefined;
}
