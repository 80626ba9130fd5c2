/** The bit-parallel automaton keeps one bit for each typed letter in a 32-bit integer. */
const MAX_TYPED_LENGTH = 30;
const MAX_DEPTH = 256;

// The automaton's state at each depth, with no, one and two edits spent.
const [exact, oneEdit, twoEdits, lastMatches] = [0, 1, 2, 3].map(() => new Int32Array(MAX_DEPTH + 1)) as [
  Int32Array,
  Int32Array,
  Int32Array,
  Int32Array,
];
const letterPositions = new Int32Array(128);

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

export interface Nearness {
  /** A swap of two letters counts as one. */
  edits: 0 | 1 | 2;
  /** Also take words that merely start with something this near. */
  prefixEdits?: 0 | 1;
}

/** Sorted, distinct words of under 256 characters, as a trie laid out depth-first in flat arrays. A word's ID is its index. */
export class WordTrie {
  private readonly letters: Uint16Array;
  private readonly depths: Uint8Array;
  /** The node after all of a node's descendants. */
  private readonly subtreeEnds: Uint32Array;
  /** The first word that passes through a node. */
  private readonly firstWords: Uint32Array;

  constructor(readonly words: readonly string[]) {
    const shared = words.map((word, id) => sharedLength(word, words[id - 1] ?? ''));
    const size = words.reduce((total, word, id) => total + word.length - shared[id]!, 0);
    this.letters = new Uint16Array(size);
    this.depths = new Uint8Array(size);
    this.subtreeEnds = new Uint32Array(size).fill(size);
    this.firstWords = new Uint32Array(size + 1).fill(words.length);

    const path: number[] = [];
    let node = 0;
    words.forEach((word, id) => {
      while (path.length > shared[id]!) this.subtreeEnds[path.pop()!] = node;
      for (; path.length < word.length; node++) {
        this.letters[node] = word.charCodeAt(path.length);
        this.depths[node] = path.push(node);
        this.firstWords[node] = id;
      }
    });
  }

  /** −1 for a word that is not there. */
  idOf(word: string): number {
    const id = this.lowerBound(word);
    return this.words[id] === word ? id : -1;
  }

  /** The IDs `[from, to)` of the words that start with this. */
  prefixRange(prefix: string): [from: number, to: number] {
    return [this.lowerBound(prefix), this.lowerBound(`${prefix}\uffff`)];
  }

  /** The IDs of the words near an ASCII word, each once. */
  near(typedWord: string, { edits, prefixEdits }: Nearness): number[] {
    const typed = typedWord.slice(0, MAX_TYPED_LENGTH);
    if (typed !== typedWord) prefixEdits = edits > 0 ? 1 : 0;
    letterPositions.fill(0);
    for (let at = 0; at < typed.length; at++) letterPositions[typed.charCodeAt(at) & 127]! |= 2 << at;
    const accepting = 1 << typed.length;
    const inRange = (accepting << 1) - 1;
    const states = [exact, oneEdit, twoEdits] as const;
    const [wholeStates, prefixStates] = [states[edits], prefixEdits === undefined ? undefined : states[prefixEdits]];
    [exact[0], oneEdit[0], twoEdits[0]] = [1, 3 & inRange, 7 & inRange];

    const { letters, depths, subtreeEnds, firstWords } = this;
    const found: number[] = [];
    for (let node = 0; node < letters.length;) {
      const depth = depths[node]!;
      const matches = letters[node]! < 128 ? letterPositions[letters[node]!]! : 0;
      const before0 = exact[depth - 1]!;
      const before1 = oneEdit[depth - 1]!;
      const swapped = depth > 1 ? lastMatches[depth - 1]! & (matches << 1) : 0;
      const now0 = (before0 << 1) & matches;
      let now1 = ((before1 << 1) & matches) | before0 | ((before0 | now0) << 1);
      if (swapped) now1 |= (exact[depth - 2]! << 2) & swapped;
      let now2 = ((twoEdits[depth - 1]! << 1) & matches) | before1 | ((before1 | now1) << 1);
      if (swapped) now2 |= (oneEdit[depth - 2]! << 2) & swapped;
      exact[depth] = now0;
      oneEdit[depth] = now1 & inRange;
      twoEdits[depth] = now2 & inRange;
      lastMatches[depth] = matches;

      if (prefixStates && prefixStates[depth]! & accepting) {
        for (let id = firstWords[node]!; id < firstWords[subtreeEnds[node]!]!; id++) found.push(id);
        node = subtreeEnds[node]!;
      } else if (wholeStates[depth] === 0) {
        node = subtreeEnds[node]!;
      } else {
        const endsWord = firstWords[node + 1] !== firstWords[node];
        if (endsWord && wholeStates[depth]! & accepting) found.push(firstWords[node]!);
        node++;
      }
    }
    return found;
  }

  private lowerBound(word: string): number {
    let [low, high] = [0, this.words.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.words[middle]! < word) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
