import { Slot } from '../names/tokens';
import type { Catalog } from '../store/catalog';
import type { NameIndex } from '../store/name-index';
import { Expansion } from './expansion';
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

/** Works out from the catalog which spellings to ask the engine for, so that it fetches only people worth listing. */
export class Planner {
  private readonly expansions = new Map<NameIndex, Map<TypedWord, Expansion>>();
  private budget = QUERY_BUDGET;

  constructor(private readonly catalog: Catalog) {}

  /** `complete` is false where there were too many spellings to go through. */
  plan(readings: Reading[]): { spellings: Spelling[]; complete: boolean } {
    const spellings = new Map<string, Spelling>();
    let complete = true;
    for (const reading of readings) {
      const counts = new Map<string, number>();
      const add = (shapes: Iterable<NameShape>): void => {
        for (const { words, count } of shapes) {
          const fit = fitName(reading, words);
          if (!fit) continue;
          const key = spellingKey(fit);
          const known = spellings.get(key);
          counts.set(key, (counts.get(key) ?? 0) + count);
          const best = known && !isBetter(fit, known.fit) ? known.fit : fit;
          spellings.set(key, { key, fit: best, count: Math.max(counts.get(key)!, known?.count ?? 0) });
        }
      };
      for (const index of this.catalog.nameIndexes) {
        const { shapes, isAll } = this.shapesFor(index, reading);
        add(shapes);
        complete &&= isAll;
      }
      if (reading !== readings[0] || reading.words.length !== 2) continue;
      const hasGood = [...spellings.values()].some(({ fit }) => fit.cost <= GOOD_COST);
      for (const index of this.catalog.nameIndexes) {
        const distant = this.distantShapes(index, reading, hasGood ? RARE_NAME : READING_BUDGET);
        counts.clear();
        add(distant);
      }
    }
    return { spellings: [...spellings.values()], complete };
  }

  private shapesFor(index: NameIndex, { words }: Reading): { shapes: Iterable<NameShape>; isAll: boolean } {
    const expansions: Expansion[] = [];
    for (const word of words) {
      expansions.push(this.expand(index, word));
      if (expansions.at(-1)!.frequency === 0) return { shapes: [], isAll: true };
    }
    const rarest = expansions.reduce((best, next) => (next.frequency < best.frequency ? next : best));
    if (words.length === 1) {
      const ids = rarest.likeliestFirst();
      return { shapes: loneWordShapes(index, ids.slice(0, MAX_LONE_WORDS)), isAll: ids.length <= MAX_LONE_WORDS };
    }
    const walk = new NameWalk(index, expansions);
    const shapes = walk.through(
      rarest.frequency < FEW_NAMES ? rarest.ids() : rarest.likeliestFirst(),
      Math.min(READING_BUDGET, this.budget),
    );
    this.budget -= walk.walked;
    return { shapes, isAll: walk.isComplete };
  }

  private distantShapes(index: NameIndex, { words }: Reading, maxFrequency: number): NameShape[] {
    const expansions = words.map((word) => this.expand(index, word));
    return expansions.flatMap(({ exactId }, anchor) => {
      if (exactId < 0 || index.frequency(exactId) > maxFrequency || !words[1 - anchor]!.allowsSlips) return [];
      return new NameWalk(index, expansions).besideExact(anchor);
    });
  }

  private expand(index: NameIndex, word: TypedWord): Expansion {
    if (!this.expansions.has(index)) this.expansions.set(index, new Map());
    const known = this.expansions.get(index)!;
    if (!known.has(word)) known.set(word, new Expansion(word, index));
    return known.get(word)!;
  }
}
