import type { Query, Search } from '../../engines/engine';
import { soundKeys } from '../../names/sound';
import { Slot } from '../../names/tokens';
import type { Catalog } from '../../store/catalog/catalog';
import { fullNameTerm, nameTerm } from '../../store/terms';
import type { Expansion } from '../expand/expander';
import { Tier, termsOf, type NameFit } from '../expand/fit-name';
import type { Spelling } from '../expand/spellings';
import type { Wording } from '../expand/wordings';
import { sharePlaces, withinWindow } from '../rank/order';
import { detailQuery } from '../read/details';
import type { Reading } from '../read/readings';
import { LIMITS } from '../tuning';

/** Adds the typed details to queries about names. */
export function withDetails({ details }: Reading, ...queries: Query[]): Query {
  return { all: [...queries, ...details.map(detailQuery)] };
}

/** A lone detail gets a search for each clue, so that thousands born in 1952 cannot hide the member of that ID. */
export function detailSearches(reading: Reading, places: number): Search[] {
  const { details } = reading;
  if (details.length > 1) return [{ query: withDetails(reading), limit: LIMITS.membersWithDetail }];
  const limits = new Map(
    details[0]?.clues.map(({ query, isLoose }) => [query, isLoose ? LIMITS.membersWithDetail : places]),
  );
  return [...limits].map(([query, limit]) => ({ query, limit }));
}

function fullNameTermOf({ tokens }: NameFit): string | undefined {
  const [given, family] = [Slot.given, Slot.family].map((wanted) => tokens.find(({ slot }) => slot === wanted));
  return given && family && tokens.length === 2 ? fullNameTerm(given.word, family.word) : undefined;
}

/** Everyone whose name fits in one of these ways. */
export function spellingsQuery(fits: NameFit[], otherTerms: string[] = []): Query {
  const [anyTerm, any]: [string[], Query[]] = [[...otherTerms], []];
  for (const fit of fits) {
    const term = fit.tokens.length === 1 ? termsOf(fit)[0] : fullNameTermOf(fit);
    if (term) anyTerm.push(term);
    else any.push({ all: termsOf(fit).map((word) => ({ term: word })) });
  }
  return { any: anyTerm.length > 0 ? [{ anyTerm }, ...any] : any };
}

/**
 * Like `spellingsQuery`, but where a spelling's rarest word is in at most `mostHolders` names it asks for that word
 * alone: judging a few people too many is cheaper than crossing the lists of common words.
 */
function looseQuery(catalog: Catalog, fits: NameFit[], mostHolders: number): { query: Query; surplus: number } {
  const [loose, strict]: [Map<string, number>, NameFit[]] = [new Map<string, number>(), []];
  for (const fit of fits) {
    const counts = fullNameTermOf(fit) ? [] : fit.tokens.map(({ word, slot }) => catalog.nameCount(word, [slot]));
    const fewest = Math.min(...counts);
    if (counts.length > 0 && fewest <= mostHolders) loose.set(termsOf(fit)[counts.indexOf(fewest)]!, fewest);
    else strict.push(fit);
  }
  const surplus = [...loose.values()].reduce((total, count) => total + count, 0);
  return { query: spellingsQuery(strict, [...loose.keys()]), surplus };
}

/** Everyone with a word that starts with each typed word. */
export function literalQuery({ words }: Wording): Query {
  return {
    all: words.map(({ text, asSuffix }) => ({
      any: [{ namePrefix: text }, { term: nameTerm(Slot.suffix, asSuffix) }],
    })),
  };
}

/** Asks for just the people who would fill the page if nothing but the name counted, and says how many that is. */
export function searchesForPage(
  catalog: Catalog,
  { spellings }: Expansion,
  places: number,
): { searches: Search[]; expected: number } {
  const shares = [...sharePlaces(withinWindow([...spellings.values()]), places)];
  const isRare = ([{ count }, share]: [Spelling, number]): boolean => count <= Math.max(share, LIMITS.fewNamesakes);
  const rare = shares.filter(isRare).map(([spelling]) => spelling);
  const searches: Search[] = shares
    .filter((share) => !isRare(share))
    .map(([spelling, limit]) => {
      const sample = spelling.tier === Tier.exact ? undefined : limit + LIMITS.sampleOfInexactSpelling;
      return { query: spellingsQuery([spelling]), limit, sample };
    });
  if (rare.length > 0) {
    const { query, surplus } = looseQuery(catalog, rare, LIMITS.fewNamesakes);
    const limit = rare.reduce((total, { count }) => total + count, places + surplus);
    searches.push({ query, limit, expectsAll: true });
  }
  return { searches, expected: shares.reduce((total, [, share]) => total + share, 0) };
}

/** Everyone who fits, for when a detail leaves few of them. */
export function searchesForAll(catalog: Catalog, expansion: Expansion): Search[] {
  const { spellings, isComplete } = expansion;
  if (!isComplete || spellings.size > LIMITS.spellingsOfWideSearch) return wideSearches(expansion);
  if (spellings.size === 0) return [];
  return [{ query: looseQuery(catalog, [...spellings.values()], Infinity).query, limit: LIMITS.membersOfWideSearch }];
}

/** For when a tenant, a filter or a detail rules out the people whom the catalog counted on. */
export function wideSearches({ wordings, spellings }: Expansion): Search[] {
  const plainest = wordings[0]!;
  const queries = [literalQuery(plainest)];
  const others = [...spellings.values()]
    .sort((a, b) => a.cost - b.cost)
    .filter(({ tier, wording }) => tier === Tier.inexact || wording !== plainest)
    .slice(0, LIMITS.spellingsOfWideSearch);
  for (const wording of new Set(others.map((spelling) => spelling.wording))) {
    const terms = others.filter((spelling) => spelling.wording === wording).map(termsOf);
    const all = wording.words.map((_, at) => ({ anyTerm: [...new Set(terms.map((ofSpelling) => ofSpelling[at]!))] }));
    queries.push({ all });
  }
  if (others.length === LIMITS.spellingsOfWideSearch) {
    const all = plainest.words.map(({ text }) => ({
      any: [{ namePrefix: text }, { nameSounds: [...soundKeys(text)] }],
    }));
    queries.push({ all });
  }
  return queries.map((query) => ({ query, limit: LIMITS.membersOfWideSearch }));
}
