// Who a person is. An import can give an ID to someone else, so tokens, signups and erasure all ask here whether the
// holder of an ID is still the person they knew.
import type { Member } from '../contract/member';
import { BUILT_IN_NICKNAMES, type Nicknames } from '../names/nicknames';
import { compareBirths } from './compare/birth';
import { isMiddleName } from './compare/given';
import { agrees, differs, fits, type Comparison, type Knowledge } from './compare/levels';
import { compareNames, ownName } from './compare/names';
import { readNames } from './read/person';
import { knowledgeOf } from './weigh/scale';

export type Identity = Partial<
  Pick<Member, 'firstName' | 'lastName' | 'preferredName' | 'otherNames' | 'suffix' | 'birthDate' | 'birthYear'>
>;

export function identityOf(member: Identity): Identity {
  const { firstName, lastName, preferredName, otherNames, suffix, birthDate, birthYear } = member;
  return { firstName, lastName, preferredName, otherNames, suffix, birthDate, birthYear };
}

/** The same given name, a nickname or a correction of it, and nothing that a twin might be called. */
function isOwnName(name: Comparison): boolean {
  if (name.level === 'sameInitial' || name.isCorrection) return true;
  return fits(name) && !name.doubt && !name.isLoose && !isMiddleName(name);
}

interface Agreement {
  given: boolean;
  family: boolean;
  suffixDiffers: boolean;
}

/** Either may be the one that was written loosely, so each is read against the other. */
function compareBothWays(a: Identity, b: Identity, knowledge: Knowledge): Agreement[] {
  return [[a, b] as const, [b, a] as const].map(([one, other]) => {
    const names = compareNames(
      readNames(one),
      { ...identityOf(other), firstName: other.firstName ?? '', lastName: other.lastName ?? '' },
      knowledge,
    );
    const family = names.isOnlyName || (fits(names.last) && !names.last.isLoose);
    return { given: isOwnName(ownName(names)), family, suffixDiffers: differs(names.suffix) };
  });
}

const isNameless = (person: Identity): boolean =>
  readNames(person).readings.every(({ first, last }) => !first.whole && !last.whole);

/**
 * Whether two holders of one ID are one person. A corrected spelling, a corrected slip in the birth date and a new
 * surname all leave them so. A twin, a spouse or a junior is someone else.
 */
export function isSamePerson(a: Identity, b: Identity, nicknames: Nicknames = BUILT_IN_NICKNAMES): boolean {
  // With no roster's counts, the answer stays the same from one import to the next.
  const knowledge = knowledgeOf(undefined, nicknames);
  const { birthDate, birthYear } = compareBirths(a, b, knowledge.holders);
  if (differs(birthYear) || (differs(birthDate) && birthDate!.level !== 'decadesOff')) return false;
  if (isNameless(a) || isNameless(b)) return true;
  return compareBothWays(a, b, knowledge).some(
    ({ given, family, suffixDiffers }) => given && (agrees(birthDate) || (family && !suffixDiffers)),
  );
}

/** The same question with no ID in common, where the birth date and the whole name must speak for it. */
export function describes(typed: Identity, person: Identity, nicknames: Nicknames = BUILT_IN_NICKNAMES): boolean {
  const knowledge = knowledgeOf(undefined, nicknames);
  return (
    agrees(compareBirths(typed, person, knowledge.holders).birthDate) &&
    compareBothWays(typed, person, knowledge).some(({ given, family }) => given && family)
  );
}
