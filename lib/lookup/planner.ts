import { Slot } from '../names/tokens';
import type { Catalog } from '../store/catalog';
import type { NameIndex } from '../store/name-index';
import { Expansion, type Reach } from './expansion';
import { fitName, isBetter, spellingKey, type NameFit } from './fit-name';
import { NameWalk, type NameShape } from './name-walk';
import type { Reading } from './readings';
import type { TypedWord } from './typed-word';

/** Stored words that stand together in some name and fit the typed ones, and in how many names. */
export interface Spelling {
  key: string;
  fit: NameFit;
  count: number;
}

/** Names walked for one reading, and for a whole query: these bound the slowest query. */
const READING_BUDGET = 100_000;
const QUERY_BUDGET = 300_000;
/** Going through this many names costs less than pricing their words to put them in order. */
const FEW_NAMES = 30_000;
const MAX_LONE_WORDS = 30;
/** Beside a word this rare every name is priced; beside a commoner one, only when nothing good was found. */
const RARE_NAME = 300;
const GOOD_COST = 7;
const CLOSE_COST = 5.5;

function loneWordShapes(index: NameIndex, ids: number[]): NameShape[] {
  return ids.flatMap((id) => {
    const word = index.trie.words[id]!;
    const shapes = Object.values(Slot).map((slot) => ({
      words: [{ word, slot, covers: 1 }],
      count: index.countInSlot(id, slot),
    }));
    return shapes.filter(({ count }) => count > 0);
  });
}

export interface Plan {
  spellings: Spelling[];
  /** False where there were too many spellings to go through. */
  complete: boolean;
}

/** One pass over the names of a catalog, at one reach. */
class Survey {
  readonly spellings = new Map<string, Spelling>();
  complete = true;
  private readonly expansions = new Map<NameIndex, Map<TypedWord, Expansion>>();

  constructor(
    private readonly indexes: NameIndex[],
    private readonly reach: Reach,
    private readonly budget: { names: number },
  ) {}

  hasAnyWithin(cost: number): boolean {
    return [...this.spellings.values()].some(({ fit }) => fit.cost <= cost);
  }

  addNear(reading: Reading): void {
    this.add(
      reading,
      this.indexes.flatMap((index) => this.nearShapes(index, reading)),
    );
  }

  /** For two words, one of them exact and in at most `maxFrequency` names. */
  addDistant(reading: Reading, maxFrequency: number): void {
    if (reading.words.length !== 2) return;
    for (const anchor of [0, 1].filter((at) => reading.words[1 - at]!.allowsSlips)) {
      const shapes = this.indexes.flatMap((index) => {
        const expansions = reading.words.map((word) => this.expand(index, word));
        const { exactId } = expansions[anchor]!;
        return exactId < 0 || index.frequency(exactId) > maxFrequency
          ? []
          : new NameWalk(index, expansions).besideExact(anchor);
      });
      this.add(reading, shapes);
    }
  }

  private add(reading: Reading, shapes: NameShape[]): void {
    const counts = new Map<string, number>();
    for (const { words, count } of shapes) {
      const fit = fitName(reading, words);
      if (!fit) continue;
      const key = spellingKey(fit);
      const known = this.spellings.get(key);
      counts.set(key, (counts.get(key) ?? 0) + count);
      const best = known && !isBetter(fit, known.fit) ? known.fit : fit;
      this.spellings.set(key, { key, fit: best, count: Math.max(counts.get(key)!, known?.count ?? 0) });
    }
  }

  private nearShapes(index: NameIndex, { words }: Reading): NameShape[] {
    const expansions: Expansion[] = [];
    for (const word of words) {
      expansions.push(this.expand(index, word));
      if (expansions.at(-1)!.frequency === 0) return [];
    }
    const rarest = expansions.reduce((best, next) => (next.frequency < best.frequency ? next : best));
    if (words.length === 1) {
      const ids = rarest.likeliestFirst();
      this.complete &&= ids.length <= MAX_LONE_WORDS;
      return loneWordShapes(index, ids.slice(0, MAX_LONE_WORDS));
    }
    const walk = new NameWalk(index, expansions);
    const ids = rarest.frequency < FEW_NAMES ? rarest.ids() : rarest.likeliestFirst();
    const shapes = walk.through(ids, Math.min(READING_BUDGET, this.budget.names));
    this.budget.names -= walk.walked;
    this.complete &&= walk.isComplete;
    return shapes;
  }

  private expand(index: NameIndex, word: TypedWord): Expansion {
    if (!this.expansions.has(index)) this.expansions.set(index, new Map());
    const known = this.expansions.get(index)!;
    if (!known.has(word)) known.set(word, new Expansion(word, index, this.reach));
    return known.get(word)!;
  }
}

/** Works out from the catalog which spellings to ask the engine for, so that it fetches only people worth listing. */
export class Planner {
  private readonly budget = { names: QUERY_BUDGET };
  private readonly plans = new Map<readonly Reading[], Plan>();

  /** `isFiltered`: the closest fit may lie outside the caller's tenants or filters, so it cannot end the search. */
  constructor(
    readonly catalog: Catalog,
    readonly isFiltered: boolean,
  ) {}

  /** Interpretations that differ only in their details have the same readings, and so share a plan. */
  plan(readings: readonly Reading[]): Plan {
    if (!this.plans.has(readings)) this.plans.set(readings, this.makePlan(readings));
    return this.plans.get(readings)!;
  }

  private makePlan(readings: readonly Reading[]): Plan {
    // Two edits cost several times as much to look for, and seldom compete with a close fit.
    const near = this.isFiltered ? undefined : this.survey(readings, 1);
    const survey = near?.hasAnyWithin(CLOSE_COST) ? near : this.survey(readings, 2);
    if (readings[0] && !survey.hasAnyWithin(0)) {
      survey.addDistant(readings[0], survey.hasAnyWithin(GOOD_COST) ? RARE_NAME : READING_BUDGET);
    }
    return { spellings: [...survey.spellings.values()], complete: survey.complete };
  }

  private survey(readings: readonly Reading[], reach: Reach): Survey {
    const survey = new Survey(this.catalog.nameIndexes, reach, this.budget);
    for (const reading of readings) survey.addNear(reading);
    return survey;
  }
}
