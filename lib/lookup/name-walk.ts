import { Slot } from '../names/tokens';
import { coversOf, letterSet, slotOf, type NameIndex } from '../store/name-index';
import type { Expansion } from './expansion';
import type { PlacedWord } from './fit-name';

/** Names that differ only in words which no typed word fits count as one. */
export interface NameShape {
  words: PlacedWord[];
  count: number;
}

const JUDGED = 1 << 15;
const MAX_DIFFERENT_LETTERS = 4;
const MAX_SHAPES = 400;

// For each stored word, a bit for each typed word that may stand for it. Shared, and cleared after every walk.
let marks = new Uint16Array(0);

function bitCount(bits: number): number {
  let count = 0;
  for (; bits; bits &= bits - 1) count++;
  return count;
}

/** Goes through the names that have a given word, and keeps those with a word for every typed word. */
export class NameWalk {
  readonly shapes = new Map<number, NameShape>();
  walked = 0;
  private readonly judged: number[] = [];
  private readonly visited = new Set<number>();

  constructor(
    private readonly index: NameIndex,
    private readonly expansions: Expansion[],
  ) {}

  /** Stops early on a full harvest or a spent budget, and says whether it got through. */
  through(ids: number[], budget: number, prepare?: (id: number) => void): boolean {
    if (marks.length < this.index.trie.words.length) marks = new Uint16Array(this.index.trie.words.length);
    this.mark((bit, id) => (marks[id]! |= bit));
    try {
      for (const id of ids) {
        if (this.walked >= budget || this.shapes.size >= MAX_SHAPES) return false;
        prepare?.(id);
        this.walkWord(id);
      }
      return true;
    } finally {
      this.mark((_, id) => (marks[id] = 0));
      for (const id of this.judged) marks[id] = 0;
    }
  }

  /** Takes one typed word as right, and prices whatever stands beside it against the other, however many edits away. */
  besideExact(anchor: number, other: number): void {
    const { letterSets, postings, postingStarts, trie } = this.index;
    const { nameStarts, tokenWords } = this.index.names;
    const { word } = this.expansions[other]!;
    const letters = letterSet(word.text);
    this.through([this.expansions[anchor]!.exactId], Infinity, (id) => {
      for (let posting = postingStarts[id]!; posting < postingStarts[id + 1]!; posting++) {
        const name = postings[posting]!;
        for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++) {
          const beside = tokenWords[token]!;
          if (marks[beside] !== 0 || bitCount(letters & ~letterSets[beside]!) > 2) continue;
          marks[beside] = JUDGED;
          this.judged.push(beside);
          const stored = trie.words[beside]!;
          const isAlike =
            bitCount(letters ^ letterSets[beside]!) <= MAX_DIFFERENT_LETTERS || stored[0] === word.text[0];
          if (isAlike && word.fit(stored, Slot.family)) marks[beside] |= 1 << other;
        }
      }
    });
  }

  private mark(apply: (bit: number, id: number) => void): void {
    this.expansions.forEach(({ prefixStart, prefixEnd, otherIds }, at) => {
      for (let id = prefixStart; id < prefixEnd; id++) apply(1 << at, id);
      for (const id of otherIds) apply(1 << at, id);
    });
  }

  private walkWord(id: number): void {
    const { postings, postingStarts } = this.index;
    const { nameStarts, tokenWords } = this.index.names;
    const everyWord = (1 << this.expansions.length) - 1;
    const end = postingStarts[id + 1]!;
    for (let posting = postingStarts[id]!; posting < end; posting++) {
      const name = postings[posting]!;
      const last = nameStarts[name + 1]!;
      let found = 0;
      let fitting = 0;
      for (let token = nameStarts[name]!; token < last; token++) {
        const bits = marks[tokenWords[token]!]! & everyWord;
        found |= bits;
        if (bits) fitting++;
      }
      if (found === everyWord && fitting >= this.expansions.length) this.keep(name);
    }
    this.walked += this.index.frequency(id);
  }

  private keep(name: number): void {
    if (this.visited.has(name)) return;
    this.visited.add(name);
    const { words, nameStarts, tokenWords, tokenPlaces } = this.index.names;
    const tokens: number[] = [];
    let [low, high] = [0, 0];
    for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++) {
      if ((marks[tokenWords[token]!]! & ~JUDGED) === 0) continue;
      tokens.push(token);
      low = Math.imul(low ^ tokenWords[token]!, 0x9e3779b1) + tokenPlaces[token]!;
      high = Math.imul(high + tokenPlaces[token]!, 0x85ebca6b) ^ tokenWords[token]! ^ (high >>> 11);
    }
    // A 53-bit hash: were two shapes ever to collide, one query would overlook a spelling.
    const key = (high & 0x1fffff) * 2 ** 32 + (low >>> 0);
    const known = this.shapes.get(key);
    if (known) return void known.count++;
    const placed = tokens.map((token) => {
      const place = tokenPlaces[token]!;
      return { word: words[tokenWords[token]!]!, slot: slotOf(place), covers: coversOf(place) };
    });
    this.shapes.set(key, { words: placed, count: 1 });
  }
}
