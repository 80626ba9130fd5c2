import { isSayable } from '../../names/romanisation';
import { Slot } from '../../names/tokens';
import type { NameIndex } from '../../store/catalog/name-index';
import { romanisationHashes } from '../../store/catalog/name-keys';
import { LENGTHS } from '../tuning';
import type { TypedWord } from './typed-word';

const ID_RANGE = 2 ** 24;

/** How many edits away a long word is looked for. */
export type Reach = 1 | 2;

function misspelt(word: TypedWord, index: NameIndex, reach: Reach): number[] {
  const { text } = word;
  const { trie } = index;
  const isLong = text.length >= LENGTHS.twoEdits;
  const ids = trie
    .near(text, isLong ? { edits: reach, prefixEdits: 1 } : { edits: 1 })
    .concat(index.soundingLike(text));
  if (reach === 1) return ids;
  // A good part of all words start within one edit of a short one, so its first letter is taken as right.
  const [from, to] = trie.prefixRange(text[0]!);
  const unfinished = !isLong && word.isLast ? trie.near(text, { edits: 1, prefixEdits: 1 }) : [];
  return ids.concat(
    isSayable(text) ? index.withAnyHash(romanisationHashes(text)) : [],
    unfinished.filter((id) => id >= from && id < to),
  );
}

/** The stored words that a typed word may stand for. They are priced only if they turn up in a name that fits. */
export class StoredWords {
  /** The IDs from here up to `prefixEnd` start with the typed word. */
  readonly prefixStart: number;
  readonly prefixEnd: number;
  /** −1 where the typed word itself is not stored. */
  readonly exactId: number;
  readonly otherIds: number[];
  /** In how many names these words stand. */
  readonly frequency: number;
  /** See `NameIndex.breadth`. */
  readonly breadth: number;
  /** The `bandOf` each. */
  readonly bands: number;
  private ordered?: number[];

  /** The wordings of a lookup share most of their words. */
  private static readonly made = new WeakMap<TypedWord, StoredWords[]>();

  static of(word: TypedWord, index: NameIndex, reach: Reach): StoredWords {
    const made = StoredWords.made.get(word) ?? [];
    const known = made.find((words) => words.index === index && (words.reach === reach || !word.allowsSlips));
    if (known) return known;
    const words = new StoredWords(word, index, reach);
    StoredWords.made.set(word, [...made, words]);
    return words;
  }

  private constructor(
    readonly word: TypedWord,
    private readonly index: NameIndex,
    private readonly reach: Reach,
  ) {
    const { trie } = index;
    const { text } = word;
    const [from, to] = word.latitude === 'resembling' ? [0, 0] : trie.prefixRange(text);
    this.exactId = from < to && trie.words.at(from) === text ? from : -1;
    [this.prefixStart, this.prefixEnd] = [from, word.latitude === 'whole' ? Math.max(from, this.exactId + 1) : to];
    const listed = [word.asSuffix, ...word.otherForms.keys(), ...word.otherSurnames];
    const others = new Set(listed.map((other) => trie.idOf(other)));
    if (word.allowsSlips) for (const id of misspelt(word, index, reach)) others.add(id);
    this.otherIds = [...others].filter((id) => id >= 0 && (id < this.prefixStart || id >= this.prefixEnd));
    this.frequency = index.frequency(this.prefixStart, this.prefixEnd);
    this.breadth = index.breadth(this.prefixStart, this.prefixEnd);
    this.bands = index.bands(this.prefixStart, this.prefixEnd);
    for (const id of this.otherIds) {
      this.bands |= index.bands(id);
      this.frequency += index.frequency(id);
      this.breadth += index.breadth(id);
    }
  }

  /** Those that start with the typed word come first. */
  ids(): number[] {
    const ids: number[] = [];
    for (let id = this.prefixStart; id < this.prefixEnd; id++) ids.push(id);
    return ids.concat(this.otherIds);
  }

  /** The IDs that fit: the word itself, then by how likely each is to be the one meant. */
  likeliestFirst(): number[] {
    if (this.ordered) return this.ordered;
    const { index, word } = this;
    const keys: number[] = [];
    const add = (id: number, cost: number): void => {
      const unlikeliness = id === this.exactId ? 0 : 30 + cost - Math.log(index.frequency(id));
      keys.push(Math.round(unlikeliness * 16) * ID_RANGE + id);
    };
    for (let id = this.prefixStart; id < this.prefixEnd; id++) add(id, 0);
    for (const id of this.otherIds) {
      const stored = index.trie.words.at(id);
      const fit = word.fit(stored, Slot.suffix) ?? word.fit(stored, Slot.given);
      if (fit) add(id, fit.cost - 3);
    }
    const sorted = new Float64Array(keys).sort();
    return (this.ordered = keys.map((_, at) => sorted[at]! % ID_RANGE));
  }
}
