import { RollcallError } from '../contract/errors';
import { MATCH_LIMITS, type MatchRequest } from '../contract/match';
import { canonicalSuffix } from '../names/affixes';
import { readDate } from '../names/dates';
import { fold } from '../names/fold';
import { spellingsOf } from '../names/parts';
import { readName, type NameValue } from './name-value';

/** One way to take the typed names as a first and a last name. */
export interface NameReading {
  first: NameValue;
  last: NameValue;
  isSwapped: boolean;
}

/** A request, read once for all its candidates. */
export interface Person {
  request: MatchRequest;
  /** The names as typed come first. */
  readings: NameReading[];
  /** Set where one name was typed, in either box or in both. */
  onlyName?: NameValue;
  middle: NameValue;
  suffix?: string;
  /** YYYY-MM-DD */
  birthDate?: string;
}

const MOST_WORDS_TO_SPLIT = 5;

function refuse(field: string, problem: string): never {
  throw new RollcallError('invalid_input', `${field} ${problem}.`, { fields: { [field]: problem } });
}

function checkLimits({ extra = {}, ...fields }: MatchRequest): void {
  if (Object.keys(extra).length > MATCH_LIMITS.extraColumns) {
    refuse('extra', `has more than ${MATCH_LIMITS.extraColumns} columns`);
  }
  const entries = [...Object.entries(fields), ...Object.entries(extra)];
  for (const [field, value = ''] of entries) {
    if (value.length > MATCH_LIMITS.characters) refuse(field, `is longer than ${MATCH_LIMITS.characters} characters`);
  }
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

export function readPerson(request: MatchRequest): Person {
  checkLimits(request);
  const { firstName = '', lastName = '', preferredName, birthDate = '' } = request;
  const readings = bothOrders(firstName, lastName);
  const { first, last } = readings[0]!;
  if (preferredName?.trim()) readings.push({ first: readName(preferredName), last, isSwapped: false });
  else if (!first.whole !== !last.whole) readings.push(...splitReadings(first.whole ? firstName : lastName));

  const date = readDate(birthDate)[0]?.iso;
  if (birthDate.trim() && !date) refuse('birthDate', 'is not a date');
  const names = [first, last].filter((name) => name.whole);
  return {
    request,
    readings,
    onlyName: names.every((name) => name.whole === names[0]!.whole) ? names[0] : undefined,
    middle: readName(request.middleName),
    suffix: canonicalSuffix(fold(request.suffix ?? '')) ?? last.suffix ?? first.suffix,
    birthDate: date,
  };
}

export function withDayAndMonthSwapped(iso: string): string {
  return `${iso.slice(0, 4)}-${iso.slice(8)}-${iso.slice(5, 7)}`;
}
