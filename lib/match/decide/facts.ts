import { CONTACT_FIELDS } from '../compare/contacts';
import { agrees, differs, isMissing, type Comparison, type Kind } from '../compare/levels';
import { ownName, type NameComparisons } from '../compare/names';
import type { Pair } from '../compare/pair';

/** A pair, in the words that the rules use. */
export interface Facts extends NameComparisons {
  /** The name that tells this person from the rest of the household. */
  name: Comparison;
  /** The date, or else the year. */
  birth: Comparison;
  postalCode?: Comparison;
  /** The whole birth date is the same, and is no stand-in. */
  isBornThen: boolean;
  isNewborn: boolean;
  hasId: boolean;
  hasEmail: boolean;
  /** An email, a phone, a street address or a subscriber agrees. */
  hasContact: boolean;
  /** A contact or the postcode agrees. */
  isAtHome: boolean;
  /** A second identifier agrees, and no lifelong one differs. */
  hasIdentifier: boolean;
  /** How many of the first name, the surname and the birth cannot be compared. */
  gaps: number;
  differsIn: (...kinds: Kind[]) => boolean;
}

export const IDENTIFIERS: Kind[] = ['identifier', 'recordNumber'];

export function factsOf({ names, fields, isNewborn }: Pair): Facts {
  const all = Object.values(fields) as Comparison[];
  const differsIn = (...kinds: Kind[]): boolean => all.some((one) => differs(one) && kinds.includes(one.kind));
  const hasContact = CONTACT_FIELDS.some((field) => agrees(fields[field]));
  const birth = fields.birthYear ?? fields.birthDate!;
  const nameGaps = names.isOnlyName ? 0 : Number(isMissing(names.first)) + Number(isMissing(names.last));
  return {
    name: ownName(names),
    birth,
    postalCode: fields.postalCode,
    isBornThen: fields.birthDate!.level === 'same',
    isNewborn,
    hasId: agrees(fields.id),
    hasEmail: agrees(fields.email),
    hasContact,
    isAtHome: hasContact || agrees(fields.postalCode),
    hasIdentifier: all.some((one) => agrees(one) && IDENTIFIERS.includes(one.kind)) && !differsIn('identifier'),
    gaps: nameGaps + Number(isMissing(birth)),
    differsIn,
    ...names,
  };
}
