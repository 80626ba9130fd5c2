import type { Query, Search } from '../engines/engine';
import { soundKeys } from '../names/sound';
import { Slot } from '../names/tokens';
import { fullNameTerm, nameTerm } from '../store/terms';
import { Tier, termsOf, type NameFit } from './fit-name';
import type { Spelling } from './planner';
import type { Reading } from './readings';
import { sharePlaces, withinWindow, type Group } from './selection';

/** Spellings this rare are fetched whole, in one search. */
const FEW_NAMESAKES = 3;
const WIDE_LIMIT = 60;
const MAX_WIDE_SPELLINGS = 120;

export type PlannedGroup = Group & Spelling;

export function groupsOf(spellings: Spelling[]): PlannedGroup[] {
  return spellings.map((spelling) => {
    const { fit, count } = spelling;
    return { ...spelling, tier: fit.tier, cost: fit.cost, popularity: count, size: count };
  });
}

function fullNameTermOf({ tokens }: NameFit): string | undefined {
  const [given, family] = [Slot.given, Slot.family].map((wanted) => tokens.find(({ slot }) => slot === wanted));
  return given && family && tokens.length === 2 ? fullNameTerm(given.word, family.word) : undefined;
}

/** Everyone whose name fits in one of these ways. */
export function spellingsQuery(fits: NameFit[]): Query {
  const [anyTerm, any]: [string[], Query[]] = [[], []];
  for (const fit of fits) {
    const term = fit.tokens.length === 1 ? termsOf(fit)[0] : fullNameTermOf(fit);
    if (term) anyTerm.push(term);
    else any.push({ all: termsOf(fit).map((word) => ({ term: word })) });
  }
  return { any: anyTerm.length > 0 ? [{ anyTerm }, ...any] : any };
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
export function plannedSearches(groups: PlannedGroup[], places: number): { searches: Search[]; expected: number } {
  const shares = [...sharePlaces(withinWindow(groups), places)];
  const isRare = ([{ count }, share]: [PlannedGroup, number]): boolean => count <= Math.max(share, FEW_NAMESAKES);
  const rare = shares.filter(isRare).map(([group]) => group);
  const searches = shares
    .filter((share) => !isRare(share))
    .map(([{ fit }, limit]) => ({ query: spellingsQuery([fit]), limit }));
  if (rare.length > 0) {
    const limit = rare.reduce((total, { count }) => total + count, places);
    searches.push({ query: spellingsQuery(rare.map(({ fit }) => fit)), limit });
  }
  return { searches, expected: shares.reduce((total, [, share]) => total + share, 0) };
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
