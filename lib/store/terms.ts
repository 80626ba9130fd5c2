// The terms by which members are indexed. They are part of the stored format: changing one needs a new format version.
import type { Member } from '../contract/member';
import type { IndexedMember, Query } from '../engines/engine';
import { digest } from '../names/digest';
import { fold, foldedWords, strictKey } from '../names/fold';
import { soundKeys } from '../names/sound';
import { Slot, nameTokens, type NameToken } from '../names/tokens';

/** Fields with few distinct values. The catalog lists them all, so any test on one becomes a choice of terms. */
const LISTED_CODES = { birthDate: 'b', postalCode: 'z', city: 'c', state: 's', employer: 't', plan: 'l', status: 'u' };
export type ListedField = keyof typeof LISTED_CODES;
export const LISTED_FIELDS = Object.keys(LISTED_CODES) as ListedField[];

/** Fields where nearly every value is distinct, indexed forwards and backwards. Extra columns are `extra.NAME`. */
const OPEN_CODES = { id: 'i', email: 'e', phone: 'p', address: 'a', updatedAt: 'd' };
export type OpenField = keyof typeof OPEN_CODES | `extra.${string}`;
const OPEN_FIELDS = Object.keys(OPEN_CODES) as (keyof typeof OPEN_CODES)[];

const MAX_KEY_LENGTH = 120;
const INACTIVE =
  /^(inactive|term|lapsed|cancel|expired|suspended|deceased|former|disenrolled|closed|ended|(n|no|false|0|i|t)$)/;

/** Terms hold no space; no key holds a no-break space, so it can stand in. */
const unspaced = (key: string): string => (key.includes(' ') ? key.replaceAll(' ', '\u00a0') : key);
const clipped = (key: string): string =>
  key.length > MAX_KEY_LENGTH ? [...key].slice(0, MAX_KEY_LENGTH).join('') : key;

function reversed(key: string): string {
  if (key.length > MAX_KEY_LENGTH || /[\ud800-\udfff]/.test(key)) return [...key].reverse().join('');
  // Several times faster, and an import does this four times a member.
  const codes = new Array<number>(key.length);
  for (let at = 0; at < key.length; at++) codes[at] = key.charCodeAt(key.length - 1 - at);
  return String.fromCharCode(...codes);
}

export function nameTerm(slot: Slot, word: string): string {
  return `${slot}:${word}`;
}

/** A whole first name with a whole surname, so that the usual search need not cross two long lists. */
export function fullNameTerm(given: string, family: string): string {
  return `w:${given}.${family}`;
}

/** ZIP+4 counts as its ZIP, and a ZIP that lost its leading zeros as the whole one. */
export function postalKey(value: string): string {
  if (/^\d{5}$/.test(value)) return value;
  const zip = /^(\d{3,5})(?:\s*-\s*\d{4}| \d{4})?$|^(\d{4,5})\d{4}$/.exec(value.trim());
  return zip ? (zip[1] ?? zip[2]!).padStart(5, '0') : fold(value);
}

export function listedKey(field: ListedField, value: string): string {
  return field === 'postalCode' ? postalKey(value) : strictKey(value);
}

export function listedTerm(field: ListedField, key: string): string {
  return `${LISTED_CODES[field]}:${key.length > MAX_KEY_LENGTH ? digest(key) : unspaced(key)}`;
}

export function birthYearTerm(year: string): string {
  return `y:${year}`;
}

/** Digits only, without an extension or North America's country code. */
export function phoneKey(value: string): string {
  const digits = value.replace(/(?<=\d.*)(?:x|ext|#).*$/i, '').replace(/\D/g, '');
  return digits.length === 11 && digits.startsWith('1') ? digits.slice(1) : digits;
}

export function openKey(field: OpenField, value: string): string {
  if (field === 'phone') return phoneKey(value.slice(0, MAX_KEY_LENGTH));
  return field === 'email' ? unspaced(strictKey(value)) : fold(value);
}

function openCode(field: OpenField): string {
  return field in OPEN_CODES
    ? OPEN_CODES[field as keyof typeof OPEN_CODES]
    : `x${Buffer.from(field.slice(6)).toString('hex')}`;
}

/** As a `term` it finds a whole value; as a `termPrefix`, the values that start with the key. */
export function openTerm(field: OpenField, key: string): string {
  return `${openCode(field)}:${clipped(key)}`;
}

/** As a `termPrefix` it finds the values that end with the key. */
export function endingTerm(field: OpenField, key: string): string {
  return `${openCode(field)}<${clipped(reversed(key))}`;
}

const wordSound = (word: string): string => soundKeys(word)[0]?.toLowerCase() ?? word;

/** Indexed for `address` and for extra columns. */
export function soundTerm(field: OpenField, value: string): string {
  return `${openCode(field)}~${clipped(foldedWords(value).map(wordSound).join(''))}`;
}

export function isInactive(member: Member): boolean {
  return member.status !== undefined && INACTIVE.test(member.status.toLowerCase());
}

/** Orders namesakes: active before inactive, then the most recently updated. */
export function standing(member: Member): number {
  const seconds = member.updatedAt ? Math.floor(Date.parse(member.updatedAt) / 1000) : 0;
  return (isInactive(member) ? 0 : 2 ** 40) + Math.max(0, seconds || 0);
}

function addOpenTerms(terms: string[], field: OpenField, value: string | undefined, withSound: boolean): void {
  const key = value && openKey(field, value);
  if (!key) return;
  terms.push(openTerm(field, key), endingTerm(field, key));
  if (withSound) terms.push(soundTerm(field, value));
}

export function indexMember(
  member: Member,
  ruleColumns: string[],
  tokens: NameToken[] = nameTokens(member),
): IndexedMember {
  const terms = tokens.map(({ slot, word }) => nameTerm(slot, word));
  for (const field of LISTED_FIELDS) {
    const key = member[field] && listedKey(field, member[field]);
    if (key) terms.push(listedTerm(field, key));
  }
  if (member.birthDate) terms.push(birthYearTerm(member.birthDate.slice(0, 4)));
  for (const field of OPEN_FIELDS) addOpenTerms(terms, field, member[field], field === 'address');
  for (const column of ruleColumns) {
    if (Object.hasOwn(member.extra, column)) addOpenTerms(terms, `extra.${column}`, member.extra[column], true);
  }
  const [nameWords, nameSounds]: [string[], string[]] = [[], []];
  for (const { slot, word } of tokens) {
    if (slot === Slot.suffix) continue;
    nameWords.push(word);
    if (slot === Slot.given) {
      for (const other of tokens) if (other.slot === Slot.family) terms.push(fullNameTerm(word, other.word));
    }
    for (const key of soundKeys(word)) nameSounds.push(key);
  }
  return { member, terms, nameWords, nameSounds, standing: standing(member) };
}

export function listedQuery(field: ListedField, values: string[]): Query {
  return { anyTerm: values.map((value) => listedTerm(field, listedKey(field, value))) };
}

/** Everyone at the member's address, the member included; nothing where the record has no address. */
export function householdQuery({ address, postalCode, city }: Member): Query | undefined {
  const street = address && openKey('address', address);
  if (!street) return undefined;
  const place = postalCode ? [listedQuery('postalCode', [postalCode])] : city ? [listedQuery('city', [city])] : [];
  return { all: [{ term: openTerm('address', street) }, ...place] };
}

/** Marks a record as being about a member, so that a purge erases it. */
export function memberTag(id: string): string {
  return `member:${id}`;
}

export function tenantTag(employer: string): string {
  return `tenant:${strictKey(employer)}`;
}
