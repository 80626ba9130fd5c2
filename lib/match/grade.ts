// A score says how unlikely a coincidence is. Relatives are no coincidence, so rules cap the grade as well.
import type { FieldAccount, Match, MatchGrade } from '../contract/match';
import { CONTACT_FIELDS } from './compare-contacts';
import type { NamesEvidence } from './compare-names';

/** Bits to spare after singling out one person: odds of 8 to 1, and of 1,000 to 1. */
const PROBABLE_MARGIN = 3;
const CERTAIN_MARGIN = 10;
/** An inexact name at another ZIP has many more ways to be a coincidence. */
const INEXACT_AND_MOVED_MARGIN = 7;
/** A first name that more members have than this cannot make up for a surname that differs. */
const RARE_FIRST_NAME = 100;

const agrees = (field?: FieldAccount): boolean => field?.outcome === 'agrees';
const differs = (field?: FieldAccount): boolean => field?.outcome === 'differs';
const isMissing = (field?: FieldAccount): boolean => !field || field.outcome === 'missing';
const fits = (field?: FieldAccount): boolean => !isMissing(field) && !differs(field);

const isAtHome = (fields: Match['fields']): boolean =>
  [fields.postalCode, ...CONTACT_FIELDS.map((field) => fields[field])].some(agrees);

/** The evidence on the name that tells this person from the rest of the household. */
export function ownName(names: NamesEvidence): NamesEvidence['first'] {
  return names.isOnlyName && isMissing(names.first) ? names.last : names.first;
}

/** Each loose fit lets in many names, so two of them, which add up to a fair score, let in strangers. */
function areBothVague({ first, last }: NamesEvidence, isNearHome: boolean): boolean {
  const isExact = ({ outcome }: FieldAccount): boolean => outcome === 'agrees' || outcome === 'swapped';
  if (isExact(first) || isExact(last) || isMissing(first) || isMissing(last)) return false;
  const isMistyped = first.outcome === 'slip' && !first.isLoose;
  if (last.isLoose || differs(last)) return !(isMistyped && isNearHome);
  return Boolean(first.isLoose) && !isNearHome;
}

function couldBeSomeoneElse(names: NamesEvidence, fields: Match['fields']): boolean {
  const { birthDate, birthYear, postalCode } = fields;
  const name = ownName(names);
  if ([name, birthDate, birthYear, names.suffix].some(differs)) return true;
  if (agrees(fields.id)) return false;

  const hasContact = CONTACT_FIELDS.some((field) => agrees(fields[field]));
  const couldBeTwin = isMissing(name) || name.doubt === 'initial' || differs(names.middle);
  const couldBeParent = isMissing(birthDate) && !agrees(birthYear) && !agrees(fields.email);
  const couldBeSibling = name.doubt !== undefined && (!agrees(birthDate) || differs(postalCode));
  const couldBeNamesake = (birthDate?.outcome === 'slip' || agrees(birthYear)) && !isAtHome(fields);
  if (couldBeTwin || couldBeParent || couldBeSibling || couldBeNamesake) return true;

  if (!hasContact && areBothVague(names, fits(postalCode))) return true;
  if (names.isOnlyName || fits(names.last)) return false;
  const isRareNeighbour = names.firstNameCount <= RARE_FIRST_NAME && fits(postalCode);
  return !(agrees(birthDate) && (hasContact || isRareNeighbour));
}

function leavesNoDoubt(names: NamesEvidence, fields: Match['fields']): boolean {
  const extras = Object.entries(fields).flatMap(([field, account]) => (field.startsWith('extra.') ? [account] : []));
  if (!fits(names.last) || [fields.id, names.middle, ...extras].some(differs)) return false;
  if (agrees(fields.id)) return fits(ownName(names)) && !ownName(names).doubt;
  return (agrees(names.first) || names.first.outcome === 'swapped') && agrees(fields.birthDate) && isAtHome(fields);
}

/**
 * Whether the details fit once a proof has singled the record out. Coincidence is then no worry, so what is left to
 * rule out is someone else who holds the card. Each of them differs in the first name or the birth date.
 */
export function fitsWithProof(names: NamesEvidence, fields: Match['fields']): boolean {
  const { birthDate, birthYear } = fields;
  const name = ownName(names);
  if (!fits(name) || name.doubt === 'initial' || [birthDate, birthYear, names.suffix].some(differs)) return false;
  const isNameFirm = !name.isLoose && (!name.doubt || Boolean(name.isMisspelt));
  // A new surname leaves only these two to go by.
  if (!names.isOnlyName && !fits(names.last)) return agrees(birthDate) && isNameFirm && !name.isMiddleName;
  const isPetName = name.outcome === 'nickname' && !names.last.isLoose;
  if (agrees(birthDate)) return isNameFirm || isPetName || isAtHome(fields);
  return isNameFirm && (birthDate?.outcome !== 'slip' || isAtHome(fields));
}

/** Little but a common first name and the birth date fits, as it will for some stranger on a large roster. */
export const couldBeChance = (names: NamesEvidence, fields: Match['fields']): boolean =>
  !names.isOnlyName && !fits(names.last) && !isAtHome(fields);

/** The grade that a record earns alone, before it is set beside its rivals. */
export function gradeOf(names: NamesEvidence, fields: Match['fields'], margin: number): MatchGrade {
  const isInexact = [names.first, names.last].some(({ outcome }) => outcome === 'slip' || outcome === 'nickname');
  const needed = isInexact && differs(fields.postalCode) ? INEXACT_AND_MOVED_MARGIN : PROBABLE_MARGIN;
  if (margin < needed || couldBeSomeoneElse(names, fields)) return 'possible';
  return margin >= CERTAIN_MARGIN && leavesNoDoubt(names, fields) ? 'certain' : 'probable';
}
