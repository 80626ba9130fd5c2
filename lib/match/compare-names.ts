import type { FieldAccount } from '../contract/match';
import type { Member } from '../contract/member';
import { canonicalSuffix } from '../names/affixes';
import { fold } from '../names/fold';
import { compareFamily } from './compare-family';
import { compareGiven, compareMiddle, type GivenNames } from './compare-given';
import { DISCOUNT, MISSING, differs, type Knowledge, type NameEvidence } from './evidence';
import { readName, type NameValue } from './name-value';
import type { NameReading, Person } from './person';
import { GIVEN_SLOTS } from './rarity';

export interface NamesEvidence {
  first: NameEvidence;
  last: NameEvidence;
  middle: FieldAccount;
  suffix: FieldAccount;
  /** Both sides have a single name. Its evidence is under the field where the roster has it. */
  isOnlyName: boolean;
  /** How many members have this one's first name. */
  firstNameCount: number;
}

type Pair = Pick<NamesEvidence, 'first' | 'last'>;

const SUFFIX_BITS = 3;

function asSwapped(evidence: NameEvidence): NameEvidence {
  const weight = evidence.weight - (evidence.outcome === 'missing' ? 0 : DISCOUNT.swappedName);
  return { ...evidence, weight, outcome: evidence.outcome === 'agrees' ? 'swapped' : evidence.outcome };
}

function compareReading(reading: NameReading, given: GivenNames, family: NameValue, knowledge: Knowledge): Pair {
  const first = compareGiven(reading.first, given, knowledge);
  const last = compareFamily(reading.last, family, knowledge);
  if (!reading.isSwapped) return { first, last };
  // A vague likeness to one name is no reason to think that the two changed places.
  if (first.doubt && last.outcome === 'differs') return { first: differs('firstName'), last };
  return { first: asSwapped(first), last: asSwapped(last) };
}

function compareSuffixes(typed: string | undefined, stored: string | undefined): FieldAccount {
  if (!typed || !stored) return MISSING;
  const generation = (suffix: string): string => (suffix === 'ii' ? 'jr' : suffix);
  return generation(typed) === generation(stored) ? { outcome: 'agrees', weight: SUFFIX_BITS } : differs('suffix');
}

/** Compares the names in whichever reading of the typed ones fits the member best. */
export function compareNames(person: Person, member: Member, knowledge: Knowledge): NamesEvidence {
  const family = readName(member.lastName, { isSurname: true });
  const given: GivenNames = {
    first: readName(member.firstName),
    middle: readName(member.middleName),
    preferred: readName(member.preferredName),
  };
  const storedSuffix = canonicalSuffix(fold(member.suffix ?? '')) ?? family.suffix ?? given.first.suffix;
  const rest = {
    middle: compareMiddle(person.middle, given.middle, knowledge),
    suffix: compareSuffixes(person.suffix, storedSuffix),
    firstNameCount: knowledge.rarity.nameCount(given.first.whole, GIVEN_SLOTS),
  };

  if (person.onlyName && !(given.first.whole && family.whole)) {
    const only = compareGiven(person.onlyName, { ...given, first: family.whole ? family : given.first }, knowledge);
    return { ...rest, isOnlyName: true, first: family.whole ? MISSING : only, last: family.whole ? only : MISSING };
  }
  const weightOf = ({ first, last }: Pair): number => first.weight + last.weight;
  const best = person.readings
    .map((reading) => compareReading(reading, given, family, knowledge))
    .reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a));
  return { ...rest, ...best, isOnlyName: false };
}
