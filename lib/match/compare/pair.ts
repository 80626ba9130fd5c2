import type { Member } from '../../contract/member';
import type { Person } from '../read/person';
import { withoutStandIns } from '../read/stand-ins';
import { compareBirths } from './birth';
import { compareContacts } from './contacts';
import { compareDetails, compareMarks } from './details';
import { fits, type Comparisons, type Knowledge } from './levels';
import { compareNames, type NameComparisons } from './names';

/** How a person's details stand to one record. */
export interface Pair {
  names: NameComparisons;
  /** With the names. */
  fields: Comparisons;
  /** One side has a newborn's stand-in for a first name. */
  isNewborn: boolean;
}

export function comparePair(person: Person, record: Member, knowledge: Knowledge): Pair {
  const { details: member, isUnnamed, isNewborn } = withoutStandIns(record, person.isOwnWord);
  const names = compareNames(person, member, knowledge, isUnnamed || person.isUnnamed);
  const fields: Comparisons = { firstName: names.first };
  if (person.middle.whole) fields.middleName = names.middle;
  fields.lastName = names.last;
  if (person.suffix) fields.suffix = names.suffix;
  Object.assign(
    fields,
    compareBirths(person, member, knowledge.holders),
    compareContacts(person.request, member, knowledge),
  );
  Object.assign(
    fields,
    compareMarks(person.marks, member),
    compareDetails(person.request, member, knowledge.holders, fits(fields.postalCode)),
  );
  return { names, fields, isNewborn: isNewborn || person.isNewborn };
}
