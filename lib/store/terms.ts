// The terms by which members are indexed. They are part of the stored format: changing one needs a new format version.
import { FIELDS, MEMBER_FIELDS, type FieldWith } from '../contract/fields';
import { valuesOf, type Member, type MemberField } from '../contract/member';
import type { IndexedMember, Query } from '../engines/engine';
import { cleanText } from '../names/clean';
import { digest } from '../names/digest';
import { emailsIn } from '../names/emails';
import { fold, foldedWords, strictKey } from '../names/fold';
import { phonesIn, readPhone } from '../names/phones';
import { soundKeys } from '../names/sound';
import { readStatus } from '../names/status';
import { isHouseNumber, streetNames, streetWords } from '../names/streets';
import { Slot, namesOf, nameTokens } from '../names/tokens';

const indexedAs = <Field extends MemberField>(way: string): Field[] =>
  MEMBER_FIELDS.filter((field): field is Field => way in Object(FIELDS[field].index));

/** Fields with few distinct values. The catalog lists them all, so any test on one becomes a choice of terms. */
export type ListedField = FieldWith<{ index: { listed: string } }>;
export const LISTED_FIELDS = indexedAs<ListedField>('listed').sort(
  (a, b) => FIELDS[a].index.place - FIELDS[b].index.place,
);

/** Fields where nearly every value is distinct, indexed forwards and backwards. Extra columns are `extra.NAME`. */
type OwnOpenField = FieldWith<{ index: { open: string } }>;
export type OpenField = OwnOpenField | `extra.${string}`;
const OPEN_FIELDS = indexedAs<OwnOpenField>('open');

const EXTRA = 'extra.';
const MAX_KEY_LENGTH = 120;
const MAX_HOUSE_NUMBERS = 2;
const MAX_STREET_NAMES = 3;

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
  return `${FIELDS[field].index.listed}:${key.length > MAX_KEY_LENGTH ? digest(key) : unspaced(key)}`;
}

export function birthYearTerm(year: string): string {
  return `y:${year}`;
}

/** Takes MM-DD. */
export function birthdayTerm(monthAndDay: string): string {
  return `bd:${monthAndDay}`;
}

/** The key of one value as it is written. */
export function openKey(field: OpenField, value: string): string {
  if (field === 'phone') return readPhone(value).digits;
  return field === 'email' ? unspaced(strictKey(cleanText(value))) : fold(value);
}

/** Every value that a member has in a field: the further ones too, and each of several in one text. */
export function openValues(member: Partial<Member>, field: OpenField): string[] {
  if (field.startsWith(EXTRA)) {
    const [{ extra = {} }, column] = [member, field.slice(EXTRA.length)];
    return Object.hasOwn(extra, column) ? [extra[column]!] : [];
  }
  const values = valuesOf(member, field as MemberField);
  return field === 'phone' ? values.flatMap(phonesIn) : field === 'email' ? values.flatMap(emailsIn) : values;
}

/** The keys by which a member is indexed in a field. A phone has a second one, without its country or trunk code. */
export function openKeys(member: Partial<Member>, field: OpenField): string[] {
  const keys: string[] = [];
  for (const value of openValues(member, field)) {
    const phone = field === 'phone' && readPhone(value, member.country);
    for (const key of phone ? [phone.digits, phone.national] : [openKey(field, value)]) {
      if (key && !keys.includes(key)) keys.push(key);
    }
  }
  return keys;
}

/** Splits an ID's key where it is letters, then a number. The number has no leading zeros. */
export function idParts(key: string): { letters: string; number: string } | undefined {
  const parts = /^([a-z]*)0*([1-9]\d*)$/.exec(key);
  return parts ? { letters: parts[1]!, number: parts[2]! } : undefined;
}

/** Everyone whose ID is this number, after any letters and zeros. */
export function idNumberQuery(number: string): Query {
  return { anyTerm: [openTerm('id', number), idNumberTerm(number)] };
}

const idNumberTerm = (number: string): string => `j:${clipped(number)}`;

/** A house number with one of `streetNames`. As a `termPrefix` it takes an unfinished name. */
export function streetTerm(houseNumber: string, streetName: string): string {
  return `h:${parseInt(houseNumber)}.${clipped(streetName)}`;
}

function openCode(field: OpenField): string {
  return field.startsWith(EXTRA)
    ? `x${Buffer.from(field.slice(EXTRA.length)).toString('hex')}`
    : FIELDS[field as OwnOpenField].index.open;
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

/** Orders namesakes: active before inactive, then the most recently updated. */
export function standing(member: Member): number {
  const seconds = member.updatedAt ? Math.floor(Date.parse(member.updatedAt) / 1000) : 0;
  return (readStatus(member.status) === 'inactive' ? 0 : 2 ** 40) + Math.max(0, seconds || 0);
}

function addOpenTerms(terms: string[], member: Member, field: OpenField, withSound: boolean): void {
  const keys = openKeys(member, field);
  for (const key of keys) terms.push(openTerm(field, key), endingTerm(field, key));
  if (withSound && keys.length > 0) terms.push(soundTerm(field, openValues(member, field)[0]!));
}

function addStreetTerms(terms: string[], address: string): void {
  const words = streetWords(address);
  const names = streetNames(words).slice(0, MAX_STREET_NAMES);
  for (const number of words.filter(isHouseNumber).slice(0, MAX_HOUSE_NUMBERS)) {
    for (const name of names) terms.push(streetTerm(number, name));
  }
}

function detailTerms(member: Member, ruleColumns: string[]): string[] {
  const terms: string[] = [];
  for (const field of LISTED_FIELDS) {
    for (const value of valuesOf(member, field)) {
      const key = listedKey(field, value);
      if (key) terms.push(listedTerm(field, key));
    }
  }
  const born = member.birthDate || member.birthYear;
  if (born) terms.push(birthYearTerm(born.slice(0, 4)));
  if (member.birthDate) terms.push(birthdayTerm(member.birthDate.slice(5)));
  for (const field of OPEN_FIELDS) addOpenTerms(terms, member, field, field === 'address');
  for (const column of ruleColumns) addOpenTerms(terms, member, `${EXTRA}${column}`, true);
  const id = openKey('id', member.id);
  const number = idParts(id)?.number;
  if (number && number !== id) terms.push(idNumberTerm(number));
  if (member.address) addStreetTerms(terms, member.address);
  return terms;
}

export function indexMember(member: Member, ruleColumns: string[], json?: string): IndexedMember {
  const terms = detailTerms(member, ruleColumns);
  const [nameWords, nameSounds]: [string[], string[]] = [[], []];
  for (const name of namesOf(member)) {
    const ofName = nameTokens(name);
    for (const { slot, word } of ofName) {
      terms.push(nameTerm(slot, word));
      if (slot === Slot.suffix) continue;
      nameWords.push(word);
      if (slot === Slot.given) {
        for (const other of ofName) if (other.slot === Slot.family) terms.push(fullNameTerm(word, other.word));
      }
      for (const key of soundKeys(word)) nameSounds.push(key);
    }
  }
  return { member, json, terms, nameWords, nameSounds, standing: standing(member) };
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

/** Everyone who names this ID as their subscriber's. IDs that differ only in case or punctuation are one to it. */
export function subscriberQuery(id: string): Query {
  return { term: openTerm('subscriberId', openKey('subscriberId', id)) };
}

/** Marks a record as being about a member, so that a purge erases it. */
export function memberTag(id: string): string {
  return `member:${id}`;
}

export function tenantTag(employer: string): string {
  return `tenant:${strictKey(employer)}`;
}
