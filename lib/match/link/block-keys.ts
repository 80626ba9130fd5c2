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
const both = (these: number[], those: number[]): number[] => these.flatMap((a) => those.map((b) => (a + b + 1) | 0));

const soundOf = (word: string): number => hash(`n${soundKeys(word)[0] ?? word}`);

const soundsOf = remembering(REMEMBERED, (text): number[] => {
  const name = readName(text, { isSurname: true });
  const words = name.words.filter((word) => /^[a-z]{2,}$/.test(word) && !isParticle(word)).slice(0, MOST_NAME_WORDS);
  return name.whole ? [...new Set([inLetters(name), ...words].map(soundOf))] : [];
});

/** The start of a surname, which a slip later in it leaves alone. */
const startOf = remembering(REMEMBERED, (text): number[] => (text ? [hash(`s${fold(text).slice(0, 4)}`)] : []));
const cityOf = remembering(REMEMBERED, (text): number[] => (text ? [hash(`c${fold(text)}`)] : []));

/** `nicknames` is for the side that asks: it also looks under the other forms of its first name. */
export function blockKeysOf(person: MatchRequest, nicknames?: Nicknames): BlockKeys {
  const { firstName = '', lastName = '', preferredName, birthDate, otherNames = [] } = person;
  const givenNames = [firstName, preferredName ?? '', ...otherNames.map((name) => name.firstName ?? '')];
  const given = givenNames.flatMap(soundsOf);
  const family = [lastName, ...otherNames.map((name) => name.lastName ?? '')].flatMap(soundsOf);
  const names = [...given, ...family];
  const isDated = birthDate && !isStandInDate(birthDate);
  const born = isDated ? [hash(`b${[birthDate, withDayAndMonthSwapped(birthDate)].sort()[0]}`)] : [];
  const codes = valuesOf(person, 'postalCode').flatMap((code) => (code ? hash(`z${postalKey(code)}`) : []));
  const related = [...(nicknames?.related(readName(firstName).whole) ?? [])];
  const called = new Set([...given, ...related.flatMap(([name, link]) => (link === 'direct' ? soundOf(name) : []))]);

  const address = person.address ? readAddress(person.address, person) : undefined;
  const home = address?.street ? [hash(`a${address.street} ${address.unit}`)] : [];
  const numbers = [
    ...openValues(person, 'phone').map((text) => readPhone(text, person.country).national),
    ...openValues(person, 'email').map((text) => openKey('email', text)),
    ...[person.id, person.subscriberId].map((id) => id && (openKey('id', id) || id)),
    ...marksOf(person).map(({ type, key }) => type !== 'sex' && key),
  ].flatMap((key) => (key ? hash(`k${key}`) : []));
  return {
    strong: [...numbers, ...home, ...both(born, [...names, ...codes]), ...both(codes, names)],
    named: [
      ...both([...called], family),
      ...both(given.slice(0, 1), startOf(lastName)),
      ...both(cityOf(person.city ?? ''), family.length > 0 ? family : given),
    ],
    single: [...(family.length > 0 ? family : given), ...born, ...codes],
  };
}
