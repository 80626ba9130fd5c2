import type { Query, Search } from '../engines/engine';
import { soundKeys } from '../names/sound';
import { Slot } from '../names/tokens';
import type { Catalog } from '../store/catalog';
import { fullNameTerm, nameTerm } from '../store/terms';
import { Tier, termsOf, type NameFit } from './fit-name';
import type { Spelling } from './planner';
import type { Reading } from './readings';
import { sharePlaces, withinWindow, type Group } from './selection';

/** Spellings this rare are fetched whole, in one search. */
const FEW_NAMESAKES = 4;
/** Which of ten thousand Smiths answer "smi" matters too little to sort them all. */
const FIRST_KEYS_SAMPLE = 30;
export const WIDE_LIMIT = 60;
const MAX_WIDE_SPELLINGS = 120;

export type PlannedGroup = Group & Pick<Spelling, 'fit'>;

export function groupsOf(spellings: Spelling[]): PlannedGroup[] {
  return spellings.map(({ fit, count }) => ({ fit, tier: fit.tier, cost: fit.cost, popularity: count, size: count }));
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
export function literalQuery({ words }: Reading): Query {
  return {
    all: words.map(({ text, asSuffix }) => ({
      any: [{ namePrefix: text }, { term: nameTerm(Slot.suffix, asSuffix) }],
    })),
  };
}

/** Asks for just the people who would fill the page if nothing but the name counted. */
export function plannedSearches(
  catalog: Catalog,
  groups: PlannedGroup[],
  places: number,
): { searches: Search[]; expected: number } {
  const shares = [...sharePlaces(withinWindow(groups), places)];
  const isRare = ([{ size }, share]: [PlannedGroup, number]): boolean => size <= Math.max(share, FEW_NAMESAKES);
  const rare = shares.filter(isRare).map(([group]) => group);
  const searches: Search[] = shares
    .filter((share) => !isRare(share))
    .map(([{ fit }, limit]) => {
      const isFirstKeys = fit.tokens.length === 1 && fit.tier !== Tier.exact;
      return { query: spellingsQuery([fit]), limit, sample: isFirstKeys ? limit + FIRST_KEYS_SAMPLE : undefined };
    });
  if (rare.length > 0) {
    const { query, surplus } = looseQuery(
      catalog,
      rare.map(({ fit }) => fit),
      FEW_NAMESAKES,
    );
    searches.push({ query, limit: rare.reduce((total, { size }) => total + size, places + surplus), expectsAll: true });
  }
  return { searches, expected: shares.reduce((total, [, share]) => total + share, 0) };
}

/** Everyone who fits, for when a detail leaves few of them. */
export function searchesForAll(
  catalog: Catalog,
  plainest: Reading,
  groups: PlannedGroup[],
  isPlanComplete: boolean,
): Search[] {
  if (!isPlanComplete || groups.length > MAX_WIDE_SPELLINGS) return wideSearches(plainest, groups);
  return groups.length > 0
    ? [
        {
          query: looseQuery(
            catalog,
            groups.map(({ fit }) => fit),
            Infinity,
          ).query,
          limit: WIDE_LIMIT,
        },
      ]
    : [];
}

/** For when a tenant, a filter or a detail rules out the people whom the plan counted on. */
export function wideSearches(plainest: Reading, groups: PlannedGroup[]): Search[] {
  const likeliest = groups.toSorted((a, b) => a.cost - b.cost);
  const searches = [{ query: literalQuery(plainest), limit: WIDE_LIMIT }];
  const others = likeliest
    .filter(({ tier, fit }) => tier === Tier.inexact || fit.reading !== plainest)
    .slice(0, MAX_WIDE_SPELLINGS);
  for (const reading of new Set(others.map(({ fit }) => fit.reading))) {
    const terms = others.filter(({ fit }) => fit.reading === reading).map(({ fit }) => termsOf(fit));
    const all = reading.words.map((_, at) => ({ anyTerm: [...new Set(terms.map((ofSpelling) => ofSpelling[at]!))] }));
    searches.push({ query: { all }, limit: WIDE_LIMIT });
  }
  if (others.length === MAX_WIDE_SPELLINGS) {
    const all = plainest.words.map(({ text }) => ({
      any: [{ namePrefix: text }, { nameSounds: [...soundKeys(text)] }],
    }));
    searches.push({ query: { all }, limit: WIDE_LIMIT });
  }
  return searches;
}
