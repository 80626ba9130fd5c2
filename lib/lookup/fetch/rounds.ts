import type { Member } from '../../contract/member';
import type { Query, Search } from '../../engines/engine';
import type { Roster } from '../../store/roster';
import type { Expander, Expansion } from '../expand/expander';
import { judge } from '../rank/judge';
import { isNarrow, isPinpointing } from '../read/details';
import { LIMITS } from '../tuning';
import { detailSearches, searchesForAll, searchesForPage, wideSearches, withDetails } from './searches';

/** Yields rounds of searches and takes back what each found. It ends with what it has learnt. */
export type Rounds<Outcome> = Generator<Search[], Outcome, Member[][]>;

/** Fetches enough people to fill `places`, and ends with the expansion to judge them by. Most texts need one round. */
export function* roundsForPage(expander: Expander, expansion: Expansion, places: number): Rounds<Expansion> {
  const { catalog, isFiltered } = expander;
  const { reading, wordings, spellings, isComplete } = expansion;
  if (reading.names.length === 0) yield detailSearches(reading, places);
  if (wordings.length === 0) return expansion;
  const narrowed = (searches: Search[]): Search[] =>
    searches.map((search) => ({ ...search, query: withDetails(reading, search.query) }));
  const countFitting = (found: Member[][]): number =>
    new Set(found.flat().flatMap((member) => (judge(expansion, member) ? member.id : []))).size;
  const everyoneWithDetails = { query: withDetails(reading), limit: LIMITS.membersWithDetail };

  if (reading.details.some(isPinpointing)) {
    const [found = []] = yield [everyoneWithDetails];
    if (found.length === everyoneWithDetails.limit) yield narrowed(wideSearches(expansion));
    return expander.withLastResorts(expansion);
  }
  if (reading.details.some(isNarrow)) {
    const found = yield narrowed(searchesForAll(catalog, expansion));
    const isCrowded = found.some((members) => members.length >= LIMITS.membersOfWideSearch);
    if (!isCrowded) {
      if (countFitting(found) > 0) return expansion;
      // The name is further off than any spelling, so everyone with the detail is judged.
      yield [everyoneWithDetails];
      return expander.withLastResorts(expansion);
    }
  }

  const isNarrowed = isFiltered || reading.details.length > 0;
  let { searches, expected } = searchesForPage(catalog, expansion, places);
  let found = countFitting(yield narrowed(searches));
  // One person may stand for two spellings, which matters only where that kept others from being asked for.
  if (found < places && expected >= places && !isNarrowed) {
    ({ searches, expected } = searchesForPage(catalog, expansion, 2 * places));
    found = countFitting(yield searches);
  }
  const isShort = found < expected && expected >= 2 * places;
  const mayBeMore = !isComplete || (spellings.size > 0 && (isNarrowed || isShort));
  if (found < places && mayBeMore) yield narrowed(wideSearches(expansion));
  return expansion;
}

/** Runs several series of rounds side by side, with one trip to the engine for each round. */
export async function runRounds<Outcome>(
  roster: Roster,
  series: Rounds<Outcome>[],
  filters: Query[],
): Promise<{ members: Member[]; outcomes: Outcome[] }> {
  const members = new Map<string, Member>();
  const outcomes: Outcome[] = [];
  let running = series.map((rounds, at) => ({ rounds, at, found: [] as Member[][] }));
  while (running.length > 0) {
    const asking = running.flatMap(({ rounds, at, found }) => {
      const step = rounds.next(found);
      if (step.done) outcomes[at] = step.value;
      return step.done ? [] : { rounds, at, searches: step.value };
    });
    const searches = asking.flatMap((one) => one.searches);
    const answers = await roster.search(
      searches.map((search) => ({ ...search, query: { all: [search.query, ...filters] } })),
    );
    for (const member of answers.flat()) members.set(member.id, member);
    running = asking.map(({ rounds, at, searches }) => ({ rounds, at, found: answers.splice(0, searches.length) }));
  }
  return { members: [...members.values()], outcomes };
}
