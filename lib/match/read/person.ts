import { MATCH_LIMITS, type MatchRequest } from '../../contract/match';
import { canonicalSuffix } from '../../names/affixes';
import { cleanText } from '../../names/clean';
import { fold } from '../../names/fold';
import { spellingsOf } from '../../names/parts';
import { postcodeIn } from './address';
import { readBirth, refuse, type Birth } from './birth';
import { marksOf, type Mark } from './marks';
import { readName, type NameValue } from './name-value';
import { withoutStandIns } from './stand-ins';

/** One way to take the typed names as a first and a last name. */
export interface NameReading {
  first: NameValue;
  last: NameValue;
  isSwapped: boolean;
}

export interface TypedNames {
  /** The names as typed come first. */
  readings: NameReading[];
  /** Set where one name was typed, in either box or in both. */
  onlyName?: NameValue;
  middle: NameValue;
  suffix?: string;
}

/** A request, read once for all its candidates. */
export interface Person extends TypedNames, Birth {
  /** With its text cleaned, and without stand-ins. */
  request: MatchRequest;
  isUnnamed: boolean;
  isNewborn: boolean;
  /** The person gave these details themselves. */
  isOwnWord: boolean;
  marks: Mark[];
}

const MOST_WORDS_TO_SPLIT = 5;

/** Cleans every text in a value, however deep, and refuses what is past a limit. */
export function cleaned<Value>(value: Value, field = ''): Value {
  if (typeof value === 'string') {
    if (value.length > MATCH_LIMITS.characters) refuse(field, `is longer than ${MATCH_LIMITS.characters} characters`);
    return cleanText(value) as Value;
  }
  if (Array.isArray(value)) {
    if (value.length > MATCH_LIMITS.listItems) refuse(field, `has more than ${MATCH_LIMITS.listItems} entries`);
    return value.map((item: unknown) => cleaned(item, field)) as Value;
  }
  if (!value) return value;
  const entries = Object.entries(value);
  if (entries.length > MATCH_LIMITS.extraColumns) refuse(field, `has more than ${MATCH_LIMITS.extraColumns} columns`);
  return Object.fromEntries(entries.map(([name, inner]) => [name, cleaned(inner, name)])) as Value;
}

function bothOrders(a: string, b: string): NameReading[] {
  return [
    { first: readName(a), last: readName(b, { isSurname: true }), isSwapped: false },
    { first: readName(b), last: readName(a, { isSurname: true }), isSwapped: true },
  ];
}

/** A full name that was typed into one box, cut between each two of its words. */
function splitReadings(text: string): NameReading[] {
  const { parts } = spellingsOf(text);
  if (parts.length > MOST_WORDS_TO_SPLIT) return [];
  return parts.slice(1).flatMap(({ start }) => bothOrders(text.slice(0, start), text.slice(start)));
}

export function readNames(request: MatchRequest): TypedNames {
  const { firstName = '', lastName = '', preferredName, otherNames = [] } = request;
  const readings = bothOrders(firstName, lastName);
  const { first, last } = readings[0]!;
  if (preferredName) readings.push({ first: readName(preferredName), last, isSwapped: false });
  else if (!first.whole !== !last.whole) readings.push(...splitReadings(first.whole ? firstName : lastName));
  for (const other of otherNames)
    readings.push(bothOrders(other.firstName || firstName, other.lastName || lastName)[0]!);

  const names = [first, last].filter((name) => name.whole);
  return {
    readings,
    onlyName: names.every((name) => name.whole === names[0]!.whole) ? names[0] : undefined,
    middle: readName(request.middleName),
    suffix: canonicalSuffix(fold(request.suffix ?? '')) ?? last.suffix ?? first.suffix,
  };
}

/** Reads details that are clean and within the limits already, as a member's are. */
export function personOf(given: MatchRequest, isOwnWord = false): Person {
  const { details, isUnnamed, isNewborn } = withoutStandIns(given, isOwnWord);
  const postalCode = !details.postalCode && details.address && postcodeIn(details.address);
  const request = postalCode ? { ...details, postalCode } : details;
  return Object.assign(readNames(request), readBirth(request), {
    request,
    isUnnamed,
    isNewborn,
    isOwnWord,
    marks: marksOf(request),
  });
}

export const readPerson = (typed: MatchRequest, isOwnWord = false): Person => personOf(cleaned(typed), isOwnWord);
