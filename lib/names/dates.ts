export type DateOrder = 'dmy' | 'mdy';

export interface DateReading {
  /** YYYY-MM-DD */
  iso: string;
  /** Set when the reading depends on whether the day or the month comes first. */
  order?: DateOrder;
}

const EARLIEST_YEAR = 1600;
const LATEST_YEAR = 2199;
const LONGEST_DATE = 80;

// English, Spanish, French, German, Portuguese and Italian, without accents.
const MONTH_NAMES = /* @__PURE__ */ [
  'january enero janvier januar janner janeiro gennaio',
  'february febrero fevrier februar fevereiro febbraio',
  'march marzo mars marz maerz mrz marco',
  'april abril avril aprile',
  'may mayo mai maio maggio',
  'june junio juin juni junho giugno',
  'july julio juillet juli julho luglio',
  'august agosto aout',
  'september septiembre setiembre septembre setembro settembre',
  'october octubre octobre oktober outubro ottobre',
  'november noviembre novembre novembro',
  'december diciembre decembre dezember dezembro dicembre',
].map((names) => names.split(' '));

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const TIME_OF_DAY =
  /(?:t|[\s,:]+)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:z|utc|gmt)?\s*(?:[+-]\d\d:?(?:\d\d)?)?(?: \(.*\))?$/;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b/;
const FILLER = /(?<=\d)(?:st|nd|rd|th|er|o)\b|\b(?:the|of|del?)\b|[年月日号년월일]/g;
const SEPARATORS = /[\s,./\\'’_\u2010-\u2015-]+|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/;
const DIGITS = /^\d+$/;

function daysIn(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function exists(year: number, month: number, day: number): boolean {
  const isMonth = year >= EARLIEST_YEAR && year <= LATEST_YEAR && month >= 1 && month <= 12;
  return isMonth && day >= 1 && day <= daysIn(year, month);
}

function toIso(year: string, month: string, day: string): string | undefined {
  if (month.length > 2 || day.length > 2) return undefined;
  const monthAndDay = `${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (year.length === 2) {
    const century = `20${year}-${monthAndDay}` > new Date().toISOString().slice(0, 10) ? '19' : '20';
    return toIso(century + year, month, day);
  }
  return year.length === 4 && exists(+year, +month, +day) ? `${year}-${monthAndDay}` : undefined;
}

const only = (iso: string | undefined): DateReading[] => (iso ? [{ iso }] : []);

function monthNamed(word: string): string | undefined {
  if (word.length < 3) return undefined;
  const months = MONTH_NAMES.flatMap((names, index) => (names.some((name) => name.startsWith(word)) ? index + 1 : []));
  return months.length === 1 ? String(months[0]) : undefined;
}

function readNumbers(first: string, second: string, third: string): DateReading[] {
  if (+first > 31) return only(toIso(first, second, third));
  const monthFirst = toIso(third, first, second);
  const dayFirst = toIso(third, second, first);
  if (monthFirst === dayFirst) return only(monthFirst);
  const readings: DateReading[] = [];
  if (monthFirst) readings.push({ iso: monthFirst, order: 'mdy' });
  if (dayFirst) readings.push({ iso: dayFirst, order: 'dmy' });
  return readings;
}

function readUnbroken(digits: string): DateReading[] {
  if (digits.length !== 6 && digits.length !== 8) return [];
  const yearFirst = digits.length === 8 && toIso(digits.slice(0, 4), digits.slice(4, 6), digits.slice(6));
  return yearFirst ? only(yearFirst) : readNumbers(digits.slice(0, 2), digits.slice(2, 4), digits.slice(4));
}

function partsOf(text: string): string[] {
  if (text.length > LONGEST_DATE) return [];
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .toLowerCase()
    .trim()
    .replace(TIME_OF_DAY, '')
    .replace(WEEKDAY, '')
    .replace(FILLER, ' ')
    .split(SEPARATORS)
    .filter(Boolean);
}

/**
 * Every valid reading of a text that is a whole date, in any usual spelling, with the month-first reading first.
 * A time of day is ignored, and a two-digit year falls in the past.
 */
export function readDate(text: string): DateReading[] {
  if (ISO_DATE.test(text)) return exists(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8)) ? [{ iso: text }] : [];
  const parts = partsOf(text);
  const numbers = parts.filter((part) => DIGITS.test(part));
  if (parts.length === 1 && numbers.length === 1) return readUnbroken(numbers[0]!);
  if (parts.length !== 3 || numbers.length < 2) return [];

  const [first, second, third] = numbers as [string, string, string?];
  if (third !== undefined) return readNumbers(first, second, third);
  const month = monthNamed(parts.find((part) => !DIGITS.test(part))!);
  if (!month) return [];
  return only(+first > 31 ? toIso(first, month, second) : toIso(second, month, first));
}

/** A month with either its year or a day, each as in YYYY-MM-DD. */
export interface PartOfDate {
  year?: string;
  month: string;
  day?: string;
}

/** Every valid reading of a text such as "sept 21", "21/9" or "September 1977", with the month-first reading first. */
export function readPartOfDate(text: string): PartOfDate[] {
  const parts = partsOf(text);
  if (parts.length !== 2) return [];
  const readings = [parts, parts.toReversed()].flatMap(([monthText, other]): PartOfDate[] => {
    const month = DIGITS.test(monthText!) ? monthText : monthNamed(monthText!);
    if (!month || !DIGITS.test(other!)) return [];
    // The year is a leap year, so that 29 February exists.
    const iso = +other! > 31 ? toIso(other!, month, '1') : toIso('2000', month, other!);
    if (!iso) return [];
    return [{ month: iso.slice(5, 7), ...(+other! > 31 ? { year: iso.slice(0, 4) } : { day: iso.slice(8) }) }];
  });
  return +parts[0]! === +parts[1]! ? readings.slice(0, 1) : readings;
}

/** YYYY-MM-DD in the local time zone. */
export function dayOf(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** Takes and gives YYYY-MM-DD. */
export const daysAfter = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
