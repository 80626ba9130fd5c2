import { RollcallError } from '../../contract/errors';
import type { MatchRequest } from '../../contract/match';
import { readDate, readPartOfDate } from '../../names/dates';

export interface Birth {
  /** YYYY-MM-DD */
  birthDate?: string;
  /** YYYY-MM, where the day was not given. */
  birthMonth?: string;
  birthYear?: string;
}

const YEAR = /^[12]\d{3}$/;
/** Those who write dots between the numbers put the day first. */
const DOTTED = /^\d\d?\. ?\d\d?\./;
const NO_DATE = /^(?:0000-00-00|0001-01-01|1111-11-11|9999-\d\d-\d\d|\d\d\/\d\d\/(?:0000|9999)|unk(?:nown)?)$/i;

export function refuse(field: string, problem: string): never {
  throw new RollcallError('invalid_input', `${field} ${problem}.`, { fields: { [field]: problem } });
}

/** Nothing where the text is no date, month or year. */
export function birthIn(text: string): Birth | undefined {
  if (YEAR.test(text)) return { birthYear: text };
  const readings = readDate(text);
  const birthDate = (DOTTED.test(text) ? readings.at(-1) : readings[0])?.iso;
  if (birthDate) return { birthDate, birthYear: birthDate.slice(0, 4) };
  const part = readPartOfDate(text).find(({ year }) => year && text.includes(year));
  return part && { birthMonth: `${part.year}-${part.month}`, birthYear: part.year };
}

export function readBirth({ birthDate = '', birthYear = '' }: MatchRequest): Birth {
  if (birthYear && !YEAR.test(birthYear)) refuse('birthYear', 'is not a year');
  if (!birthDate || NO_DATE.test(birthDate)) return { birthYear };
  return birthIn(birthDate) ?? refuse('birthDate', 'is not a date');
}

export function withDayAndMonthSwapped(iso: string): string {
  return `${iso.slice(0, 4)}-${iso.slice(8)}-${iso.slice(5, 7)}`;
}
