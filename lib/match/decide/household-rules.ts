// A score says how unlikely a coincidence is. Relatives are no coincidence, so these rules stand apart from it.
import { differs, fits, isMissing, type Comparison } from '../compare/levels';
import { IDENTIFIERS, type Facts } from './facts';

/** `match` opens a record to someone, and signup relies on it. */
export type Job = 'match' | 'link' | 'duplicates';

const FILES: Job[] = ['link', 'duplicates'];

export interface HouseholdRule {
  couldBe: string;
  because: string;
  when: (facts: Facts) => boolean;
  /** What sets the rule aside: the member's ID, or also a second identifier. */
  unless?: 'id' | 'identifier';
  /** The jobs that it does not hold for. A file leaves such a case to the probability. */
  waivedFor?: Job[];
}

/** A first name that more members have than this cannot make up for a surname that differs. */
const RARE_FIRST_NAME = 100;

const isExact = ({ outcome }: Comparison): boolean => outcome === 'agrees' || outcome === 'swapped';

/** Each loose fit lets in many names, so two of them, which add up to a fair score, let in strangers. */
function areBothVague({ first, last, postalCode }: Facts): boolean {
  if (isExact(first) || isExact(last) || isMissing(first) || isMissing(last)) return false;
  const isMistyped = first.outcome === 'slip' && !first.isLoose;
  if (last.isLoose || differs(last)) return !(isMistyped && fits(postalCode));
  return Boolean(first.isLoose) && !fits(postalCode);
}

const makesUpForSurname = ({ isBornThen, hasContact, firstNameCount, postalCode }: Facts): boolean =>
  isBornThen && (hasContact || (firstNameCount <= RARE_FIRST_NAME && fits(postalCode)));

export const HOUSEHOLD_RULES: HouseholdRule[] = [
  {
    couldBe: 'a twin or spouse',
    because: 'the first name differs',
    when: ({ name }) => differs(name),
  },
  {
    couldBe: 'a parent or child',
    because: 'the suffix differs',
    when: ({ suffix }) => differs(suffix),
  },
  {
    couldBe: 'a parent, child or namesake',
    because: 'the birth differs by more than one digit, and by a generation or at another home',
    when: ({ birth, isAtHome }) =>
      differs(birth) &&
      birth.level !== 'decadesOff' &&
      !(birth.kind === 'birthDate' && birth.level === 'differs' && isAtHome),
  },
  {
    couldBe: 'a cousin, or a child born on a parent’s birthday',
    because: 'the birth differs',
    when: ({ birth }) => differs(birth),
    waivedFor: FILES,
  },
  {
    couldBe: 'a sibling or spouse',
    because: 'the first name is only near, and the birth, the sex or an identifier differs',
    when: ({ name, differsIn }) =>
      (isMissing(name) || name.doubt !== undefined) && differsIn('birthDate', 'sex', ...IDENTIFIERS),
    unless: 'id',
  },
  {
    couldBe: 'a relative',
    because: 'a lifelong identifier differs, and a name or the birth date is not the same',
    when: ({ name, last, isBornThen, differsIn }) =>
      differsIn('identifier') && !(isExact(name) && isExact(last) && isBornThen),
    unless: 'id',
  },
  {
    couldBe: 'a neighbour',
    because: 'the surname differs, and the birth date is not the same',
    when: ({ last, isBornThen }) => differs(last) && !isBornThen,
    unless: 'id',
  },
  {
    couldBe: 'a neighbour',
    because: 'the surname differs, the first name is another one near it, and no contact agrees',
    when: ({ name, last, hasContact }) => differs(last) && name.doubt !== undefined && !name.isMisspelt && !hasContact,
    unless: 'identifier',
    // The last rule covers this there, and asks for a rare first name.
    waivedFor: ['match'],
  },
  {
    couldBe: 'anyone in the household',
    because: 'neither name fits, or one is missing and the birth differs',
    when: ({ name, last, birth }) => (!fits(name) && !fits(last)) || (isMissing(last) && differs(birth)),
    unless: 'id',
  },
  {
    couldBe: 'anyone in the household',
    because: 'two of the first name, the surname and the birth are missing',
    when: ({ gaps }) => gaps > 1,
    unless: 'id',
    // There the whole roster shows how often those who share a home are relatives.
    waivedFor: ['duplicates'],
  },
  {
    couldBe: 'a twin',
    because: 'the middle name differs',
    when: ({ middle }) => differs(middle),
    unless: 'identifier',
  },
  {
    couldBe: 'a twin',
    because: 'the first name is a newborn’s stand-in, such as Baby Girl',
    when: ({ name, isNewborn }) => isNewborn && isMissing(name),
    unless: 'identifier',
  },
  {
    couldBe: 'a twin',
    because: 'the first name is missing, or is one letter',
    when: ({ name }) => isMissing(name) || name.doubt === 'initial',
    unless: 'identifier',
    waivedFor: FILES,
  },
  {
    couldBe: 'a parent or child',
    because: 'there is no birth to compare, and no email agrees',
    when: ({ birth, hasEmail }) => isMissing(birth) && !hasEmail,
    unless: 'identifier',
    waivedFor: FILES,
  },
  {
    couldBe: 'a sibling',
    because: 'the first name is only near, and the birth date is not the same or the postcode differs',
    when: ({ name, isBornThen, postalCode }) => name.doubt !== undefined && (!isBornThen || differs(postalCode)),
    unless: 'identifier',
    waivedFor: FILES,
  },
  {
    couldBe: 'a namesake',
    because: 'the birth fits only in part, and neither the postcode nor a contact agrees',
    when: ({ birth, isBornThen, isAtHome }) => fits(birth) && !isBornThen && birth.level !== 'swapped' && !isAtHome,
    unless: 'identifier',
    waivedFor: FILES,
  },
  {
    couldBe: 'a stranger',
    because: 'both names are inexact, one of them loosely, and no contact agrees',
    when: (facts) => !facts.hasContact && areBothVague(facts),
    unless: 'identifier',
    waivedFor: FILES,
  },
  {
    couldBe: 'a neighbour',
    because: 'the surname is missing or differs, and the rest does not make up for it',
    when: (facts) => !facts.isOnlyName && !fits(facts.last) && !makesUpForSurname(facts),
    unless: 'identifier',
    waivedFor: FILES,
  },
];

/** The first rule by which the record could be someone else's, however high its score. */
export function ruleAgainst(facts: Facts, job: Job): HouseholdRule | undefined {
  const isLifted = { id: facts.hasId, identifier: facts.hasId || facts.hasIdentifier };
  return HOUSEHOLD_RULES.find(
    ({ when, unless, waivedFor }) => !waivedFor?.includes(job) && !(unless && isLifted[unless]) && when(facts),
  );
}
