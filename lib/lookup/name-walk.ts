import { bitCount } from '../names/bits';
import { Slot } from '../names/tokens';
import { MANY_COMPANIONS, coversOf, letterSet, slotOf, type NameIndex } from '../store/name-index';
import type { Expansion } from './expansion';
import type { PlacedWord } from './fit-name';

/** Names that differ only in words which no typed word fits count as one. */
export interface NameShape {
  words: PlacedWord[];
  count: number;
}

interface Sighting {
  /** The tokens, of the first name seen, that some typed word fits. */
  tokens: number[];
  count: number;
  /** Every typed word starts one of its words, and not all are whole. */
  isUnfinished: boolean;
}

// A stored word's marks: a bit for each typed word that may stand for it, then one for each that it starts with.
const LITERAL_SHIFT = 12;
const ANY_FIT = (1 << LITERAL_SHIFT) - 1;
const [EXACT, JUDGED, WALKED] = [1 << 24, 1 << 25, 1 << 26];
// Shared between walks, which clear what they set.
let marks = new Int32Array(0);

const MAX_SIGHTINGS = 500;
const MAX_UNFINISHED_SHAPES = 60;
const MAX_DIFFERENT_LETTERS = 4;

/** Goes through the names that have given words, and keeps those with a word for every typed word. */
export class NameWalk {
  walked = 0;
  /** False once any name that fits may have been passed over. */
  isComplete = true;
  private readonly sightings = new Map<number, Sighting>();
  private readonly touched: number[] = [];
  private readonly everyWord: number;

  constructor(
    private readonly index: NameIndex,
    private readonly expansions: Expansion[],
  ) {
    this.everyWord = (1 << expansions.length) - 1;
  }

  /** `budget` is how many names it may go through. */
  through(ids: number[], budget: number): NameShape[] {
    return this.whileMarked(() => {
      for (const id of ids) {
        if (this.walked >= budget || this.sightings.size >= MAX_SIGHTINGS) return void (this.isComplete = false);
        this.walkWord(id);
      }
    });
  }

  /** Takes one of two typed words as right, and prices what stands beside it against the other, however many edits away. */
  besideExact(anchor: number): NameShape[] {
    const { letterSets, companions, postingStarts, trie } = this.index;
    const { exactId } = this.expansions[anchor]!;
    const { word } = this.expansions[1 - anchor]!;
    const letters = letterSet(word.text);
    return this.whileMarked(() => {
      for (let at = 2 * postingStarts[exactId]!; at < 2 * postingStarts[exactId + 1]!; at++) {
        const id = companions[at]!;
        if (id === MANY_COMPANIONS || id === trie.words.length || marks[id] !== 0) continue;
        if (bitCount(letters & ~letterSets[id]!) > 2 || bitCount(letters ^ letterSets[id]!) > MAX_DIFFERENT_LETTERS)
          continue;
        marks[id] = JUDGED | (word.fit(trie.words[id]!, Slot.family) ? 1 << (1 - anchor) : 0);
        this.touched.push(id);
      }
      this.walkWord(exactId);
    });
  }

  private whileMarked(walk: () => void): NameShape[] {
    if (marks.length <= this.index.trie.words.length) marks = new Int32Array(this.index.trie.words.length + 1);
    this.expansions.forEach(({ prefixStart, prefixEnd, otherIds, exactId }, at) => {
      for (let id = prefixStart; id < prefixEnd; id++) marks[id]! |= (1 | (1 << LITERAL_SHIFT)) << at;
      for (const id of otherIds) marks[id]! |= 1 << at;
      if (exactId >= 0) marks[exactId]! |= EXACT;
    });
    try {
      walk();
    } finally {
      for (const { prefixStart, prefixEnd, otherIds } of this.expansions) {
        marks.fill(0, prefixStart, prefixEnd);
        for (const id of otherIds) marks[id] = 0;
      }
      for (const id of this.touched) marks[id] = 0;
    }
    return this.shapes();
  }

  private walkWord(id: number): void {
    const { postings, postingStarts, companions } = this.index;
    const { everyWord } = this;
    const table = marks;
    const own = table[id]!;
    const end = postingStarts[id + 1]!;
    for (let posting = postingStarts[id]!; posting < end; posting++) {
      const first = companions[2 * posting]!;
      if (first !== MANY_COMPANIONS) {
        const others = table[first]! | table[companions[2 * posting + 1]!]!;
        if ((others & everyWord) === 0 || ((own | others) & everyWord) !== everyWord) continue;
      }
      // A name that has the word twice is listed twice.
      if (posting + 1 === end || postings[posting + 1] !== postings[posting]) this.inspect(postings[posting]!);
    }
    table[id] = own | WALKED;
    this.walked += this.index.frequency(id);
  }

  private inspect(name: number): void {
    const { nameStarts, tokenWords, tokenPlaces } = this.index.names;
    const [start, end] = [nameStarts[name]!, nameStarts[name + 1]!];
    let found = 0;
    let exactWords = 0;
    let low = 0;
    let high = 0;
    for (let token = start; token < end; token++) {
      const id = tokenWords[token]!;
      if ((marks[id]! & ANY_FIT) === 0) continue;
      found |= marks[id]!;
      if (marks[id]! & EXACT) exactWords++;
      low = Math.imul(low ^ id, 0x9e3779b1) + tokenPlaces[token]!;
      high = Math.imul(high + tokenPlaces[token]!, 0x85ebca6b) ^ id ^ (high >>> 11);
    }
    if (found & WALKED || (found & this.everyWord) !== this.everyWord) return;
    // A 53-bit hash: were two shapes ever to collide, one query would overlook a spelling.
    const key = (high & 0x1fffff) * 2 ** 32 + (low >>> 0);
    const known = this.sightings.get(key);
    if (known) return void known.count++;

    const tokens: number[] = [];
    for (let token = start; token < end; token++) if (marks[tokenWords[token]!]! & ANY_FIT) tokens.push(token);
    if (tokens.length < this.expansions.length) return;
    const isLiteral = ((found >> LITERAL_SHIFT) & this.everyWord) === this.everyWord;
    this.sightings.set(key, { tokens, count: 1, isUnfinished: isLiteral && exactWords < this.expansions.length });
  }

  /** "john m" has a thousand completions, of which only the commonest could reach a page. */
  private shapes(): NameShape[] {
    let sightings = [...this.sightings.values()];
    const unfinished = sightings.filter(({ isUnfinished }) => isUnfinished);
    if (unfinished.length > MAX_UNFINISHED_SHAPES) {
      const commonest = unfinished.sort((a, b) => b.count - a.count).slice(0, MAX_UNFINISHED_SHAPES);
      const others = sightings.filter(({ isUnfinished }) => !isUnfinished);
      sightings = [...commonest, ...others];
      this.isComplete = false;
    }
    const { words, tokenWords, tokenPlaces } = this.index.names;
    const placed = (token: number): PlacedWord => {
      const place = tokenPlaces[token]!;
      return { word: words[tokenWords[token]!]!, slot: slotOf(place), covers: coversOf(place) };
    };
    return sightings.map(({ tokens, count }) => ({ words: tokens.map(placed), count }));
  }
}
