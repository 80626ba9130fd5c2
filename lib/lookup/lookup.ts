import { LOOKUP_LIMITS, type Filters, type LookupRequest, type LookupResponse } from '../contract/lookup';
import { BUILT_IN_NICKNAMES, type Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { Expander, type Expansion } from './expand/expander';
import { roundsForPage, runRounds } from './fetch/rounds';
import type { NearMiss } from './near/attempts';
import { nearRounds, shareOutPage } from './near/near-misses';
import { candidatesAmong, pageOf } from './rank/candidates';
import { countFacets, filterQueries, type Finding } from './rank/facets';
import type { Candidate } from './rank/judge';
import { correctedText, nearResultOf, resultOf } from './rank/results';
import { readText } from './read/readings';
import { LIMITS } from './tuning';

/** An answer with the working that led to it. */
export interface Outcome {
  response: LookupResponse;
  expansions: Expansion[];
  page: Candidate[];
  near: NearMiss[];
}

/** Takes a text through the four stages: read, expand, fetch and rank. See docs/contributing/architecture.md. */
export async function lookupWithWorking(
  roster: Roster,
  request: LookupRequest,
  nicknames: Nicknames,
): Promise<Outcome> {
  const { q, filters = {}, facets = [] } = request;
  const limit = Math.min(request.limit ?? LIMITS.defaultResults, LOOKUP_LIMITS.results);
  const readings = readText(q);
  const expander = new Expander(
    roster.catalog,
    nicknames,
    filterQueries(filters).length > 0 || roster.tenants !== undefined,
  );
  const expansions = readings.map((reading) => expander.expand(reading));
  const find = async (filters: Filters): Promise<Finding> => {
    // One place more than the page has shows whether there are more.
    const series = expansions.map((expansion) => roundsForPage(expander, expansion, limit + 1));
    const { members, outcomes } = await runRounds(roster, series, filterQueries(filters));
    return { filters, candidates: candidatesAmong(members, outcomes) };
  };
  const found = await find(filters);
  const fitting = pageOf(found.candidates, limit);
  const misses = await runRounds(roster, nearRounds(expander, readings, fitting, limit), filterQueries(filters));
  const { page, near } = shareOutPage(fitting, misses.outcomes.flat(), limit);
  const [first] = page;

  const response: LookupResponse = { results: page.map(resultOf) };
  if (near.length > 0) response.near = near.map((miss) => nearResultOf(miss, q));
  if (found.candidates.filter(({ tier }) => tier === first?.tier).length > limit) response.more = true;
  const didYouMean = first && !page.some(({ reason }) => reason === 'exact') && correctedText(first);
  if (didYouMean) response.didYouMean = didYouMean;
  if (facets.length > 0) response.facets = await countFacets(roster, [...new Set(facets)], found, find);
  return { response, expansions, page, near };
}

/** Finds people from whatever was typed, best first. */
export async function lookup(
  roster: Roster,
  request: LookupRequest,
  nicknames: Nicknames = BUILT_IN_NICKNAMES,
): Promise<LookupResponse> {
  return (await lookupWithWorking(roster, request, nicknames)).response;
}

/** The IDs of everyone whose record an answer shows. */
export function shownIds({ results, near = [] }: LookupResponse): string[] {
  return [...results, ...near].map(({ member }) => member.id);
}
