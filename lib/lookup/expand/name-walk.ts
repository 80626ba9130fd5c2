import type { NameIndex } from '../../store/catalog/name-index';
import { coversOf, slotOf } from '../../store/catalog/name-keys';
import { bandOf } from '../../store/catalog/postings';
import { companionOf, companionSlotOf, ownSlotOf } from '../../store/catalog/word-pairs';
import { LIMITS } from '../tuning';
import type { PlacedWord } from './fit-name';
import type { StoredWords } from './stored-words';

/** The words of a name that fit typed ones, and how many names have just those. */
export interface CountedName {
  words: PlacedWord[];
  count: number;
}

interface Tally {
  /** The first name seen with these words, or with `pair` the word whose pair that is. */
  id: number;
  pair?: number;
  count: number;
  /** `unfinished`: every typed word starts one of its words, and not all are whole. */
  kind: 'whole' | 'unfinished' | 'inexact';
}

// A stored word's marks: a bit for each typed word that may stand for it, then one for each that it starts with.
const LITERAL_SHIFT = 12;
const ANY_FIT = (1 << LITERAL_SHIFT) - 1;
const [EXACT, JUDGED, WALKED] = [1 << 24, 1 << 25, 1 << 26];
// Shared between walks, which clear what they set.
let marks = new Int32Array(0);

/** Goes through the pairs and names that have given words, and keeps those with a word for every typed word. */
export class NameWalk {
  walked = 0;
  /** False once any name that fits may have been passed over. */
  isComplete = true;
  private readonly tallies: Tally[] = [];
  private readonly talliesByHash = new Map<number, Tally>();
  private readonly touched: number[] = [];
  private readonly everyWord: number;
  /** For each typed word, the bands of the stored words that may stand for it. */
  private readonly bands: Int32Array;

  constructor(
    private readonly index: NameIndex,
    private readonly typed: StoredWords[],
  ) {
    this.everyWord = (1 << typed.length) - 1;
    this.bands = new Int32Array(typed.map(({ bands }) => bands));
  }

  /** `budget` is how many pairs and names it may go through. */
  through(ids: number[], budget: number): CountedName[] {
    return this.whileMarked(() => {
      for (const id of ids) {
        if (this.walked >= budget || this.tallies.length >= LIMITS.spellings) return void (this.isComplete = false);
        this.walkWord(id);
      }
    });
  }

  /** Takes one of two typed words as right, and prices what stands beside it against the other, however many edits away. */
  besideExact(anchor: number): CountedName[] {
    const { letterSets, pairs, pairStarts, postings, postingStarts, shortNameStarts, nameStarts, tokenWords } =
      this.index.tables;
    const { trie } = this.index;
    const { exactId } = this.typed[anchor]!;
    const { word } = this.typed[1 - anchor]!;
    const judge = (id: number): void => {
      if (marks[id] !== 0) return;
      marks[id] = JUDGED | (word.mayFit(trie.words.at(id), letterSets[id]!) ? 1 << (1 - anchor) : 0);
      if (marks[id] !== JUDGED) this.bands[1 - anchor]! |= bandOf(postingStarts, id);
      this.touched.push(id);
    };
    return this.whileMarked(() => {
      for (let at = pairStarts[exactId]!; at < pairStarts[exactId + 1]!; at++) judge(companionOf(pairs[at]!));
      for (const name of postings.subarray(postingStarts[exactId], shortNameStarts[exactId]))
        for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++) judge(tokenWords[token]!);
      this.walkWord(exactId);
    });
  }

  private whileMarked(walk: () => void): CountedName[] {
    if (marks.length < this.index.trie.words.length) marks = new Int32Array(this.index.trie.words.length);
    this.typed.forEach(({ prefixStart, prefixEnd, otherIds, exactId }, at) => {
      for (let id = prefixStart; id < prefixEnd; id++) marks[id]! |= (1 | (1 << LITERAL_SHIFT)) << at;
      for (const id of otherIds) marks[id]! |= 1 << at;
      if (exactId >= 0) marks[exactId]! |= EXACT;
    });
    try {
      walk();
      return this.countedNames();
    } finally {
      for (const { prefixStart, prefixEnd, otherIds } of this.typed) {
        marks.fill(0, prefixStart, prefixEnd);
        for (const id of otherIds) marks[id] = 0;
      }
      for (const id of this.touched) marks[id] = 0;
    }
  }

  private walkWord(id: number): void {
    const { postingStarts, shortNameStarts } = this.index.tables;
    const isPair = this.typed.length === 2;
    if (isPair) this.tallyPairs(id);
    this.tallyNames(id, isPair ? shortNameStarts[id]! : postingStarts[id + 1]!);
    marks[id]! |= WALKED;
    this.walked += isPair ? this.index.breadth(id) : this.index.frequency(id);
  }

  private tallyPairs(id: number): void {
    const { pairs, pairStarts, pairCounts } = this.index.tables;
    const { everyWord } = this;
    const table = marks;
    const own = table[id]!;
    for (let at = pairStarts[id]!, end = pairStarts[id + 1]!; at < end; at++) {
      const other = table[companionOf(pairs[at]!)]!;
      if ((other & everyWord) === 0 || ((own | other) & everyWord) !== everyWord || other & WALKED) continue;
      const kind = this.kindOf(own | other, own & other & EXACT ? 2 : 0);
      this.tallies.push({ id, pair: pairs[at]!, count: pairCounts[at]!, kind });
    }
  }

  private tallyNames(id: number, end: number): void {
    const { postings, postingStarts, postingBands } = this.index.tables;
    const { bands } = this;
    const start = postingStarts[id]!;
    const own = marks[id]!;
    for (let at = start; at < end; at++) {
      let unmet = 0;
      for (let word = 0; word < bands.length; word++) if ((bands[word]! & postingBands[at]!) === 0) unmet |= 1 << word;
      // The word itself can stand for one typed word, and the name's others must stand for the rest.
      if (unmet & ~own || unmet & (unmet - 1)) continue;
      // A name that has the word twice is listed twice.
      if (at === start || postings[at] !== postings[at - 1]) this.inspect(postings[at]!);
    }
  }

  private inspect(name: number): void {
    const { nameStarts, tokenWords, tokenPlaces } = this.index.tables;
    const [start, end] = [nameStarts[name]!, nameStarts[name + 1]!];
    let found = 0;
    let fitting = 0;
    let exactWords = 0;
    let low = 0;
    let high = 0;
    for (let token = start; token < end; token++) {
      const id = tokenWords[token]!;
      if ((marks[id]! & ANY_FIT) === 0) continue;
      if (marks[id]! & WALKED) return;
      found |= marks[id]!;
      fitting++;
      if (marks[id]! & EXACT) exactWords++;
      low = Math.imul(low ^ id, 0x9e3779b1) + tokenPlaces[token]!;
      high = Math.imul(high + tokenPlaces[token]!, 0x85ebca6b) ^ id ^ (high >>> 11);
    }
    if (fitting < this.typed.length || (found & this.everyWord) !== this.everyWord) return;
    // A 53-bit hash: were two ever to collide, one query would overlook a spelling.
    const key = (high & 0x1fffff) * 2 ** 32 + (low >>> 0);
    const known = this.talliesByHash.get(key);
    if (known) return void known.count++;
    this.tallies.push({ id: name, pair: undefined, count: 1, kind: this.kindOf(found, exactWords) });
    this.talliesByHash.set(key, this.tallies.at(-1)!);
  }

  private kindOf(found: number, exactWords: number): Tally['kind'] {
    const isLiteral = ((found >> LITERAL_SHIFT) & this.everyWord) === this.everyWord;
    return !isLiteral ? 'inexact' : exactWords < this.typed.length ? 'unfinished' : 'whole';
  }

  /** "john m" has a thousand completions, of which only the commonest could reach a page. */
  private countedNames(): CountedName[] {
    let { tallies } = this;
    const commonest = (wanted: Tally['kind'], most: number): Tally[] =>
      tallies
        .filter(({ kind }) => kind === wanted)
        .sort((a, b) => b.count - a.count)
        .slice(0, most);
    if (tallies.filter(({ kind }) => kind === 'unfinished').length > LIMITS.unfinishedSpellings) {
      tallies = [
        ...commonest('whole', Infinity),
        ...commonest('unfinished', LIMITS.unfinishedSpellings),
        ...commonest('inexact', LIMITS.inexactSpellingsBesideUnfinished),
      ];
      this.isComplete = false;
    }
    return tallies.map(({ id, pair, count }) => ({
      words: pair === undefined ? this.fittingWords(id) : this.wordsOfPair(id, pair),
      count,
    }));
  }

  private wordsOfPair(id: number, pair: number): PlacedWord[] {
    const { words } = this.index.trie;
    return [
      { word: words.at(id), slot: ownSlotOf(pair), covers: 1 },
      { word: words.at(companionOf(pair)), slot: companionSlotOf(pair), covers: 2 },
    ];
  }

  private fittingWords(name: number): PlacedWord[] {
    const { nameStarts, tokenWords, tokenPlaces } = this.index.tables;
    const { words } = this.index.trie;
    const placed: PlacedWord[] = [];
    for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++) {
      const [id, place] = [tokenWords[token]!, tokenPlaces[token]!];
      if (marks[id]! & ANY_FIT) placed.push({ word: words.at(id), slot: slotOf(place), covers: coversOf(place) });
    }
    return placed;
  }
}
