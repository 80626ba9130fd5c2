import type { MatchReason } from '../contract/lookup';
import type { Member } from '../contract/member';
import type { Query, Search } from '../engines/engine';
import { nameTokens, type NameToken } from '../names/tokens';
import { COSTS } from './costs';
import { bestClue, detailQuery, type Clue } from './details';
import { Tier, fitName, isBetter, spellingKey, type NameFit } from './fit-name';
import type { Planner } from './planner';
import type { Interpretation } from './read-query';
import type { Reader, Reading } from './readings';
import { WIDE_LIMIT, groupsOf, plannedSearches, searchesForAll, wideSearches, type PlannedGroup } from './searches';

/** How a member fits the text. */
export interface Candidate {
  member: Member;
  inquiry: Inquiry;
  name?: NameFit<NameToken>;
  clues: Clue[];
  tier: Tier;
  cost: number;
  reason: MatchReason;
  /** Shared by those who fit in the same way. */
  key: string;
  popularity: number;
}

/** How many people with a birth date, ZIP or phone may be fetched to have their names judged one by one. */
const SMALL_CROWD = 150;

/** Pursues one interpretation of the text: says what to fetch next, and judges who comes back. */
export class Inquiry {
  readings: readonly Reading[];
  /** The spellings that the catalog knows. */
  groups: PlannedGroup[] = [];
  isPlanComplete = true;
  private readonly candidates = new Map<string, Candidate>();
  private popularity = new Map<string, number>();

  constructor(
    readonly interpretation: Interpretation,
    private readonly reader: Reader,
    private readonly planner: Planner,
  ) {
    const { words, familyFirst } = interpretation;
    this.readings = words.length > 0 ? reader.likely(words, familyFirst) : [];
  }

  /** Adds the typed details to a query about names. */
  narrowed(...queries: Query[]): Query {
    return { all: [...queries, ...this.interpretation.details.map(detailQuery)] };
  }

  /** Yields rounds of searches, and takes back what each found. Most texts need one round. */
  *rounds(places: number): Generator<Search[], void, Member[][]> {
    const { words, details, familyFirst } = this.interpretation;
    if (words.length === 0) return void (yield this.detailSearches(places));
    if (this.readings.length === 0) return;
    const narrow = (searches: Search[]): Search[] =>
      searches.map((search) => ({ ...search, query: this.narrowed(search.query) }));
    const { catalog, isFiltered } = this.planner;
    this.plan(this.readings);

    if (details.some(({ clues }) => !clues.some(({ broad }) => broad))) {
      const found = yield narrow(searchesForAll(catalog, this.readings[0]!, this.groups, this.isPlanComplete));
      const isCrowded = found.some((members) => members.length >= WIDE_LIMIT);
      if (!isCrowded) {
        if (found.flat().some((member) => this.judge(member))) return;
        // The name is further off than the plan looked, so everyone with the detail is judged.
        this.readings = [...this.readings, ...this.reader.lastResorts(words, familyFirst)];
        return void (yield [{ query: this.narrowed(), limit: SMALL_CROWD }]);
      }
    } else if (this.groups.length === 0) {
      const lastResorts = this.reader.lastResorts(words, familyFirst);
      this.readings = [...this.readings, ...lastResorts];
      this.plan(lastResorts);
    }

    const { searches, expected } = plannedSearches(catalog, this.groups, places);
    const found = (yield narrow(searches)).flat().filter((member) => this.judge(member)).length;
    const isNarrowed = isFiltered || details.length > 0;
    // One person may stand for two spellings, which matters only where that kept others from being asked for.
    const isShort = found < expected && (expected >= places || catalog.delta.removed.length > 0);
    const mayBeMore = !this.isPlanComplete || (this.groups.length > 0 && (isNarrowed || isShort));
    if (found < places && mayBeMore) yield narrow(wideSearches(this.readings[0]!, this.groups));
  }

  /** Remembers only who fits: more readings may be added, under which someone else does. */
  judge(member: Member): Candidate | undefined {
    const candidate = this.candidates.get(member.id) ?? this.assess(member);
    if (candidate) this.candidates.set(member.id, candidate);
    return candidate;
  }

  private assess(member: Member): Candidate | undefined {
    const { words, details, ignoresTail } = this.interpretation;
    const clues = details.map((detail) => bestClue(detail, member)).filter((clue) => clue !== undefined);
    if (clues.length < details.length) return undefined;
    const name = this.bestNameFit(member);
    if (!name && words.length > 0) return undefined;

    const isUnfinished = clues.some(({ reason }) => reason === 'startsWith');
    const tier = ignoresTail ? Tier.inexact : isUnfinished ? Tier.startsWith : (name?.tier ?? Tier.exact);
    const reason = ignoresTail ? 'partial' : isUnfinished ? 'startsWith' : (name?.reason ?? 'exact');
    const cost = clues.reduce(
      (total, clue) => total + clue.cost,
      (name?.cost ?? 0) + (ignoresTail ? COSTS.droppedWord : 0),
    );
    const spelling = name ? spellingKey(name) : '';
    return {
      member,
      inquiry: this,
      name,
      clues,
      tier,
      cost,
      reason,
      key: `${spelling} ${cost}`,
      popularity: this.popularity.get(spelling) ?? 1,
    };
  }

  /** A lone detail gets a search for each clue, so that thousands born in 1952 cannot hide the member of that ID. */
  private detailSearches(places: number): Search[] {
    const { details } = this.interpretation;
    if (details.length > 1) return [{ query: this.narrowed(), limit: SMALL_CROWD }];
    return [...new Set(details[0]?.clues.map(({ query }) => query))].map((query) => ({ query, limit: places }));
  }

  private plan(readings: readonly Reading[]): void {
    const { spellings, complete } = this.planner.plan(readings);
    this.groups = groupsOf(spellings);
    this.isPlanComplete &&= complete;
    this.popularity = new Map(spellings.map(({ key, count }) => [key, count]));
  }

  private bestNameFit(member: Member): NameFit<NameToken> | undefined {
    if (this.readings.length === 0) return undefined;
    const tokens = nameTokens(member);
    let best: NameFit<NameToken> | undefined;
    for (const reading of this.readings) {
      const fit = fitName(reading, tokens);
      if (fit && isBetter(fit, best)) best = fit;
    }
    return best;
  }
}
