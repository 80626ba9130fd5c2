import { valuesOf, type Member } from '../contract/member';
import type { Query, Search } from '../engines/engine';
import { isParticle } from '../names/affixes';
import type { Nicknames } from '../names/nicknames';
import { readTypedPhone } from '../names/phones';
import { Slot } from '../names/tokens';
import type { Catalog } from '../store/catalog/catalog';
import type { Roster } from '../store/roster';
import { listedKey, listedQuery, nameTerm, openKeys, openTerm, openValues, subscriberQuery } from '../store/terms';
import { FAMILY_SLOTS, GIVEN_SLOTS } from './compare/holders';
import { withDayAndMonthSwapped } from './read/birth';
import type { NameValue } from './read/name-value';
import type { Person } from './read/person';

export interface Candidates {
  members: Member[];
  /** False where a search that could hold an equally good record was cut short. */
  areComplete: boolean;
}

const RIVALS_LIMIT = 50;
const NAMESAKES_LIMIT = 10;
const MOST_WORDS = 8;
const MOST_NEAR_SPELLINGS = 6;
/** With so few born on a day, all are fetched, whatever their names. */
const FEW_BIRTHS = 10;
const RARE_NAME = 100;
const CALLED_SLOTS = [...GIVEN_SLOTS, Slot.middle];

function wordsOf({ forms, words }: NameValue): string[] {
  return [...forms, ...words.slice(0, MOST_WORDS).filter((word) => word.length > 1 && !isParticle(word))];
}

/** Only for a word that few members have: a common one is seldom a slip. */
function nearSpellings(catalog: Catalog, word: string, slots: readonly Slot[]): string[] {
  if (!/^[a-z]{3,}$/.test(word) || catalog.nameCount(word, slots) > RARE_NAME) return [];
  return catalog.nameIndexes
    .flatMap(({ trie }) => trie.near(word, { edits: 1 }).map((id) => trie.words.at(id)))
    .map((near) => ({ near, count: catalog.nameCount(near, slots) }))
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_NEAR_SPELLINGS)
    .map(({ near }) => near);
}

/** Leaves out the terms that nobody has: most of them, and each costs the engine a look-up. */
function anyName(catalog: Catalog, words: string[], slots: readonly Slot[]): Query {
  const held = (word: string): Slot[] => slots.filter((slot) => catalog.nameCount(word, [slot]) > 0);
  return { anyTerm: [...new Set(words)].flatMap((word) => held(word).map((slot) => nameTerm(slot, word))) };
}

/** Both names in any reading, or the one that was typed. `widely` takes in nicknames and near spellings. */
function byName({ readings }: Person, catalog: Catalog, widely?: Nicknames): Query {
  const queries = readings.map(({ first, last, isSwapped }): Query => {
    const [given, family] = [wordsOf(first), wordsOf(last)];
    if (widely && !isSwapped) {
      const nicknames = [...widely.related(first.whole)].filter(([, link]) => link === 'direct');
      given.push(...nicknames.map(([name]) => name), ...nearSpellings(catalog, first.whole, GIVEN_SLOTS));
      family.push(...nearSpellings(catalog, last.whole, FAMILY_SLOTS));
    }
    const all: Query[] = [];
    if (first.whole) all.push(anyName(catalog, given, widely ? CALLED_SLOTS : GIVEN_SLOTS));
    if (last.whole) all.push(anyName(catalog, family, FAMILY_SLOTS));
    return { all };
  });
  return { any: queries };
}

function byBirthDate(person: Person, birthDate: string, catalog: Catalog, zip: Query[]): Query {
  const dates = [...new Set([birthDate, withDayAndMonthSwapped(birthDate)])];
  const born = listedQuery('birthDate', dates);
  if (dates.every((date) => catalog.valueCount('birthDate', date) <= FEW_BIRTHS)) return born;
  const words = person.readings.flatMap(({ first, last }) => [first, last].flatMap(wordsOf));
  const eitherName = anyName(catalog, words, [...GIVEN_SLOTS, ...FAMILY_SLOTS]);
  return { all: [born, { any: [...zip, eitherName] }] };
}

/** With nothing else in common, only someone of a rare name is worth showing. */
function hasRareName({ readings }: Person, catalog: Catalog): boolean {
  const { first, last } = readings[0]!;
  return (
    Math.min(catalog.nameCount(first.whole, GIVEN_SLOTS), catalog.nameCount(last.whole, FAMILY_SLOTS)) <= RARE_NAME
  );
}

/** The keys under which a typed number may be indexed. */
export function typedPhoneKeys(text: string): string[] {
  const keys = readTypedPhone(text).flatMap(({ digits, national, callingCode = '' }) => [
    digits,
    national,
    callingCode + national,
  ]);
  return [...new Set(keys)].filter(Boolean);
}

function byIdentifier({ request }: Person, zip: Query[]): Query[] {
  const { subscriberId } = request;
  const otherKeys = {
    id: openKeys({ id: subscriberId }, 'id'),
    email: [],
    phone: openValues(request, 'phone').flatMap(typedPhoneKeys),
    // As it would be stored without the rest of the line.
    address: openKeys({ address: request.address?.split(',')[0] }, 'address'),
  };
  const queries = (['id', 'email', 'phone', 'address'] as const).flatMap((field): Query | [] => {
    const terms = [...new Set([...openKeys(request, field), ...otherKeys[field]])].map((key) => openTerm(field, key));
    return terms.length > 0 ? { all: [{ anyTerm: terms }, ...(field === 'address' ? zip : [])] } : [];
  });
  return subscriberId ? [...queries, subscriberQuery(subscriberId)] : queries;
}

const distinct = (results: Member[][]): Member[] => [
  ...new Map(results.flat().map((member) => [member.id, member])).values(),
];

/** Fetches, in one round trip, everyone who shares two of name, birth date and ZIP with the person, or an identifier. */
export async function findCandidates(roster: Roster, person: Person, nicknames: Nicknames): Promise<Candidates> {
  const { catalog } = roster;
  const { birthDate, request, readings } = person;
  const postalCodes = valuesOf(request, 'postalCode').filter(Boolean);
  const zip = postalCodes.length > 0 ? [listedQuery('postalCode', postalCodes)] : [];
  const isNamed = readings.some(({ first, last }) => first.whole || last.whole);

  const rivals = byIdentifier(person, zip);
  if (birthDate) rivals.push(byBirthDate(person, birthDate, catalog, zip));
  const searches: Search[] = rivals.map((query) => ({ query, limit: RIVALS_LIMIT }));
  if (isNamed) {
    const nearName = byName(person, catalog, nicknames);
    if (zip.length > 0) searches.push({ query: { all: [...zip, nearName] }, limit: RIVALS_LIMIT });
    if (zip.length === 0 && !birthDate) searches.push({ query: nearName, limit: NAMESAKES_LIMIT });
    const exactName = byName(person, catalog);
    // A date that a great many share, such as a placeholder, fills its own search.
    const isCrowded = birthDate && catalog.valueCount('birthDate', birthDate) >= RIVALS_LIMIT * 4;
    if (isCrowded)
      searches.push({ query: { all: [listedQuery('birthDate', [birthDate]), exactName] }, limit: RIVALS_LIMIT });
    if (!birthDate || hasRareName(person, catalog)) searches.push({ query: exactName, limit: NAMESAKES_LIMIT });
  }

  const results = await roster.search(searches);
  return {
    members: distinct(results),
    areComplete: results.every((members) => members.length < RIVALS_LIMIT),
  };
}

/** Those who share only one rare thing with the person: a name, with any near spelling, or a postcode. */
export async function findMoreCandidates(
  roster: Roster,
  person: Person,
  nicknames: Nicknames,
  known: Member[],
): Promise<Member[]> {
  const { catalog } = roster;
  const { first, last } = person.readings[0]!;
  const slots = [...GIVEN_SLOTS, ...FAMILY_SLOTS];
  const words = [...wordsOf(first), ...wordsOf(last), ...nearSpellings(catalog, last.whole, FAMILY_SLOTS)];
  const isFew = (count: number): boolean => count > 0 && count <= NAMESAKES_LIMIT;
  const rareWords = words.filter((word) => isFew(catalog.nameCount(word, slots)));
  const rareCodes = valuesOf(person.request, 'postalCode').filter((code) =>
    isFew(catalog.valueCount('postalCode', listedKey('postalCode', code))),
  );
  const queries: Query[] = [];
  if (first.whole && last.whole) queries.push(byName(person, catalog, nicknames));
  if (rareWords.length > 0) queries.push(anyName(catalog, rareWords, slots));
  if (rareCodes.length > 0) queries.push(listedQuery('postalCode', rareCodes));
  const found = distinct(await roster.search(queries.map((query) => ({ query, limit: NAMESAKES_LIMIT }))));
  return found.filter(({ id }) => !known.some((member) => member.id === id));
}
