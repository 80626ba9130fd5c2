import type { Member } from '../../contract/member';
import { canonicalSuffix } from '../../names/affixes';
import { fold } from '../../names/fold';
import { namesOf, type PersonName } from '../../names/tokens';
import { readName, type GivenNames, type NameValue } from '../read/name-value';
import type { NameReading, TypedNames } from '../read/person';
import { compareFamily } from './family';
import { compareGiven, compareMiddle } from './given';
import { agrees, at, differs, exactly, heaviest, isMissing, type Comparison, type Knowledge } from './levels';

export interface NameComparisons {
  first: Comparison;
  last: Comparison;
  middle: Comparison;
  suffix: Comparison;
  /** Both sides have a single name. Its comparison is under the field where the roster has it. */
  isOnlyName: boolean;
  /** How many members have this one's first name. */
  firstNameCount: number;
}

type BothNames = Pick<NameComparisons, 'first' | 'last'>;

/** The name that tells this person from the rest of the household. */
export function ownName(names: NameComparisons): Comparison {
  return names.isOnlyName && isMissing(names.first) ? names.last : names.first;
}

const asSwapped = (name: Comparison): Comparison =>
  Object.assign(name, { isSwapped: true, outcome: agrees(name) ? 'swapped' : name.outcome });

function compareReading(reading: NameReading, given: GivenNames, family: NameValue, knowledge: Knowledge): BothNames {
  const first = compareGiven(reading.first, given, knowledge);
  const last = compareFamily(reading.last, family, knowledge);
  if (!reading.isSwapped) return { first, last };
  // A vague likeness to one name is no reason to think that the two changed places.
  if (first.doubt && differs(last)) return { first: at('firstName', 'differs'), last };
  return { first: asSwapped(first), last: asSwapped(last) };
}

const generation = (suffix?: string): string | undefined => (suffix === 'ii' ? 'jr' : suffix);

const bestOf = <Fit extends BothNames>(fits: Fit[], { weightOf }: Knowledge): Fit =>
  heaviest(fits, ({ first, last }) => weightOf(first) + weightOf(last))!;

function compareToName(
  person: TypedNames,
  name: PersonName,
  knowledge: Knowledge,
  isUnnamed: boolean,
): NameComparisons {
  const family = readName(name.lastName, { isSurname: true });
  const first = readName(name.firstName);
  const storedSuffix = canonicalSuffix(fold(name.suffix ?? '')) ?? family.suffix ?? first.suffix;
  const given: GivenNames = {
    first,
    middle: readName(name.middleName),
    preferred: readName(name.preferredName),
    isJunior: storedSuffix === 'jr',
  };
  const middle = compareMiddle(person.middle, given.middle, knowledge);
  const suffix = exactly('suffix', generation(person.suffix), generation(storedSuffix));
  const firstNameCount = knowledge.holders.ofGiven(first.whole);

  if (person.onlyName && !isUnnamed && !(first.whole && family.whole)) {
    const only = compareGiven(person.onlyName, { ...given, first: family.whole ? family : first }, knowledge);
    const both = family.whole
      ? { first: at('firstName', 'missing'), last: only }
      : { first: only, last: at('lastName', 'missing') };
    return { middle, suffix, firstNameCount, isOnlyName: true, ...both };
  }
  const readings: BothNames[] = [];
  for (const reading of person.readings) {
    // A name that agrees where it was typed did not change places.
    if (reading.isSwapped && (agrees(readings[0]!.first) || agrees(readings[0]!.last))) continue;
    readings.push(compareReading(reading, given, family, knowledge));
  }
  return { middle, suffix, firstNameCount, isOnlyName: false, ...bestOf(readings, knowledge) };
}

/**
 * Compares whichever reading of the typed names and whichever of the member's names fit best. `isUnnamed` says that a
 * name is empty only because it was a stand-in.
 */
export function compareNames(
  person: TypedNames,
  member: PersonName & Pick<Member, 'otherNames'>,
  knowledge: Knowledge,
  isUnnamed = false,
): NameComparisons {
  const names = namesOf(member);
  const fits = names.map((name) => compareToName(person, name, knowledge, isUnnamed));
  const best = bestOf(fits, knowledge);
  const { firstName, lastName } = names[fits.indexOf(best)]!;
  if (firstName !== member.firstName) best.first.foundBy = firstName;
  if (lastName !== member.lastName) best.last.foundBy = lastName;
  // A junior is a junior under any name.
  best.suffix = fits[0]!.suffix;
  return best;
}
