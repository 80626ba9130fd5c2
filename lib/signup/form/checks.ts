// What each type of field accepts, and how it is stored.
import { FIELD_PROBLEMS, SIGNUP_LIMITS, type SignupField } from '../../contract/signup';
import { readTypedDate } from '../../names/typed-date';
import { cleanText } from '../../names/clean';
import { countryCode } from '../../names/country';
import type { Nicknames } from '../../names/nicknames';
import { readPhone } from '../../names/phones';
import { readOption, readTick } from './values';

const EMAIL = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;
const PHONE = /^\(?\+?[\d ()./-]+(?:,? ?(?:x|ext\.?|#) ?\d+)?$/i;

export interface Surroundings {
  language?: string;
  nicknames?: Nicknames;
  /** Where a phone number without a country code is. */
  country?: string;
  /** The vocabulary's own spelling of an entry. */
  entryIn(vocabulary: string, text: string): Promise<string | undefined>;
}

export type Checked = { value: string; problem?: undefined } | { problem: string };

export const readBirthDate = (text: string, language?: string, onRecord?: string): string | undefined =>
  readTypedDate(text, { language, onRecord, isPast: true });

/** Where no country is known, a number that could be whole in some country passes. */
function isPhone(typed: string, country?: string): boolean {
  const text = cleanText(typed);
  const { digits, callingCode } = readPhone(text, country);
  const isPlaced = text.includes('+') || countryCode(country) !== undefined;
  return PHONE.test(text) && (isPlaced ? callingCode !== undefined : digits.length >= 7 && digits.length <= 15);
}

export const isContact = (text: string): boolean => EMAIL.test(text) || isPhone(text);

/** Without control characters, and on one line unless it is a long text. */
export function tidied({ type }: SignupField, text: string): string {
  const lines = type === 'longText' ? text.split(/\r\n?|\n/) : [text];
  return lines
    .map((line) => line.replace(/\p{Cc}+/gu, ' '))
    .join('\n')
    .trim();
}

/** Judges a text that is not blank. `before` is what the field was filled with. */
export async function check(field: SignupField, text: string, around: Surroundings, before?: string): Promise<Checked> {
  const either = (value: string | false | undefined, problem: string): Checked => (value ? { value } : { problem });
  if (text.length > SIGNUP_LIMITS[field.type === 'longText' ? 'longText' : 'characters']) {
    return { problem: FIELD_PROBLEMS.tooLong };
  }
  if (field.name === 'birthDate') return either(readBirthDate(text, around.language, before), FIELD_PROBLEMS.birthDate);
  switch (field.type ?? (field.name === 'email' ? 'email' : 'text')) {
    case 'email':
      return either(EMAIL.test(text) && text, FIELD_PROBLEMS.email);
    case 'date':
      return either(readTypedDate(text, { language: around.language, onRecord: before }), FIELD_PROBLEMS.date);
    case 'phone':
      return either(isPhone(text, around.country) && text, FIELD_PROBLEMS.phone);
    case 'select':
    case 'radio':
      return either(readOption(field, text), FIELD_PROBLEMS.choice);
    case 'checkbox':
      return either(readTick(text), FIELD_PROBLEMS.choice);
    case 'autocomplete':
      return either(field.allowOther ? text : await around.entryIn(field.vocabulary!, text), FIELD_PROBLEMS.choice);
    default:
      return { value: text };
  }
}
