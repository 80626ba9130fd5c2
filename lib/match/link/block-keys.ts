// Two records are compared only if they share a key. A key is a hash, so two that collide cost only a comparison.
import type { MatchRequest } from '../../contract/match';
import { valuesOf } from '../../contract/member';
import { isParticle } from '../../names/affixes';
import { fold } from '../../names/fold';
import type { Nicknames } from '../../names/nicknames';
import { readPhone } from '../../names/phones';
import { remembering } from '../../names/remember';
import { soundKeys } from '../../names/sound';
import { openKey, openValues, postalKey } from '../../store/terms';
import { readAddress } from '../read/address';
import { withDayAndMonthSwapped } from '../read/birth';
import { marksOf } from '../read/marks';
import { inLetters, readName } from '../read/name-value';
import { isStandInDate } from '../read/stand-ins';

export interface BlockKeys {
  /** A contact, an identifier, or two details of which one is the birth date or the postcode. */
  strong: number[];
  /** Names with little else. They are worth a comparison unless the births are far apart. */
  named: number[];
  /** One detail alone, for a row that the others find nobody for. */
  single: number[];
}

const MOST_NAME_WORDS = 3;
const REMEMBERED = 200_000;

function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  return Math.imul(value ^ (value >>> 15), 0x9e3779b1);
}

/** The same in either order, so that names which changed places still meet. */
function addPairs(keys: number[], these: number[], those: number[]): void {
  for (const a of these) for (const b of those) keys.push((a + b + 1) | 0);
}

const soundOf = (word: string): number => hash(`n${soundKeys(word)[0] ?? word}`);

const soundsOf = remembering(REMEMBERED, (text): number[] => {
  if (/^[A-Za-z]+$/.test(text)) return [soundOf(text.toLowerCase())];
  const name = readName(text, { isSurname: true });
  const words = name.words.filter((word) => /^[a-z]{2,}$/.test(word) && !isParticle(word)).slice(0, MOST_NAME_WORDS);
  return name.whole ? [...new Set([inLetters(name), ...words].map(soundOf))] : [];
});

/** The start of a surname, which a slip later in it leaves alone. */
const startOf = remembering(REMEMBERED, (text): number[] => (text ? [hash(`s${fold(text).slice(0, 4)}`)] : []));
const cityOf = remembering(REMEMBERED, (text): number[] => (text ? [hash(`c${fold(text)}`)] : []));

/** The keys that stand alone: contacts and identifiers. */
function codesOf(person: MatchRequest): number[] {
  const keys: string[] = [];
  for (const id of [person.id, person.subscriberId]) if (id) keys.push(openKey('id', id) || id);
  for (const text of openValues(person, 'phone')) keys.push(readPhone(text, person.country).national);
  for (const text of openValues(person, 'email')) keys.push(openKey('email', text));
  for (const { type, key } of marksOf(person)) if (type !== 'sex') keys.push(key);
  const address = person.address && readAddress(person.address, person);
  if (address && address.street) keys.push(`${address.street} ${address.unit}`);
  return keys.filter(Boolean).map(hash);
}

/** `nicknames` is for the side that asks: it also looks under the other forms of its first name. */
export function blockKeysOf(person: MatchRequest, nicknames?: Nicknames): BlockKeys {
  const { firstName = '', lastName = '', preferredName = '', birthDate, otherNames = [] } = person;
  const [given, family] = [soundsOf(firstName).concat(soundsOf(preferredName)), [...soundsOf(lastName)]];
  for (const other of otherNames) {
    given.push(...soundsOf(other.firstName ?? ''));
    family.push(...soundsOf(other.lastName ?? ''));
  }
  const swapped = birthDate && !isStandInDate(birthDate) && withDayAndMonthSwapped(birthDate);
  const born = swapped ? [hash(`b${swapped < birthDate ? swapped : birthDate}`)] : [];
  const postcodes = valuesOf(person, 'postalCode')
    .filter(Boolean)
    .map((code) => hash(`z${postalKey(code)}`));
  const called = new Set(given);
  for (const [name, link] of nicknames?.related(readName(firstName).whole) ?? [])
    if (link === 'direct') called.add(soundOf(name));

  const [strong, named]: [number[], number[]] = [codesOf(person), []];
  const [names, mainName] = [given.concat(family), family.length > 0 ? family : given];
  addPairs(strong, born, names.concat(postcodes));
  addPairs(strong, postcodes, names);
  addPairs(named, [...called], family);
  addPairs(named, given.slice(0, 1), startOf(lastName));
  addPairs(named, cityOf(person.city ?? ''), mainName);
  return { strong, named, single: mainName.concat(born, postcodes) };
}
