import { LOOKUP_LIMITS, type Filters, type LookupRequest, type LookupResponse } from '../contract/lookup';
import type { Member } from '../contract/member';
import type { Query } from '../engines/engine';
import { BUILT_IN_NICKNAMES, type Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { standing } from '../store/terms';
import { correctedText, explain } from './explain';
import { countFacets, filterQueries, type Finding } from './facets';
import { Inquiry, type Candidate } from './inquiry';
import { Planner } from './planner';
import { readQuery } from './read-query';
import { Reader } from './readings';
import { sharePlaces, withinWindow, type Group } from './selection';

const DEFAULT_LIMIT = 10;

type CandidateGroup = Group & { candidates: Candidate[] };

/** Runs the inquiries side by side, with one round trip to the engine for each round. */
async function gather(roster: Roster, inquiries: Inquiry[], filters: Query[], places: number): Promise<Member[]> {
  const members = new Map<string, Member>();
  let running = inquiries.map((inquiry) => ({ rounds: inquiry.rounds(places), found: [] as Member[][] }));
  while (running.length > 0) {
    const asking = running.flatMap(({ rounds, found }) => {
      const step = rounds.next(found);
      return step.done ? [] : { rounds, searches: step.value };
    });
    const searches = asking.flatMap((inquiry) => inquiry.searches);
    const answers = await roster.search(
      searches.map((search) => ({ ...search, query: { all: [search.query, ...filters] } })),
    );
    for (const member of answers.flat()) members.set(member.id, member);
    running = asking.map(({ rounds, searches }) => ({ rounds, found: answers.splice(0, searches.length) }));
  }
  return [...members.values()];
}

function rank(members: Member[], inquiries: Inquiry[]): CandidateGroup[] {
  const groups = new Map<string, CandidateGroup>();
  const byStanding = members.map((member) => ({ member, standing: standing(member) }));
  byStanding.sort((a, b) => b.standing - a.standing || (a.member.id < b.member.id ? -1 : 1));
  for (const { member } of byStanding) {
    const fits = inquiries.flatMap((inquiry) => inquiry.judge(member) ?? []);
    const [best] = fits.sort((a, b) => a.tier - b.tier || a.cost - b.cost);
    if (!best) continue;
    const { key, tier, cost, popularity } = best;
    if (!groups.has(key)) groups.set(key, { tier, cost, popularity, size: 0, candidates: [] });
    const group = groups.get(key)!;
    group.size = group.candidates.push(best);
  }
  return withinWindow([...groups.values()]);
}

/** Finds people from whatever was typed, best first. docs/ranking.md explains how. */
export async function lookup(
  roster: Roster,
  request: LookupRequest,
  nicknames: Nicknames = BUILT_IN_NICKNAMES,
): Promise<LookupResponse> {
  const limit = Math.min(request.limit ?? DEFAULT_LIMIT, LOOKUP_LIMITS.results);
  const interpretations = readQuery(request.q);
  const reader = new Reader(roster.catalog, nicknames);
  const isFiltered = filterQueries(request.filters ?? {}).length > 0 || roster.tenants !== undefined;
  const planner = new Planner(roster.catalog, isFiltered);
  const find = async (filters: Filters): Promise<Finding & { groups: CandidateGroup[] }> => {
    const inquiries = interpretations.map((interpretation) => new Inquiry(interpretation, reader, planner));
    // One place more than the page has shows whether there are more.
    const groups = rank(await gather(roster, inquiries, filterQueries(filters), limit + 1), inquiries);
    return { filters, groups, candidates: groups.flatMap((group) => group.candidates) };
  };

  const found = await find(request.filters ?? {});
  const { groups, candidates } = found;
  const page = [...sharePlaces(groups, limit)].flatMap(([{ candidates }, share]) => candidates.slice(0, share));
  const [first] = page;

  const response: LookupResponse = { results: page.map(explain) };
  if (candidates.filter(({ tier }) => tier === first?.tier).length > limit) response.more = true;
  const didYouMean = first && !page.some(({ reason }) => reason === 'exact') && correctedText(first);
  if (didYouMean) response.didYouMean = didYouMean;
  if (request.facets?.length) response.facets = await countFacets(roster, [...new Set(request.facets)], found, find);
  return response;
}
