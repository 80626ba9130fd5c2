import { SortedTexts } from '../../names/sorted-texts';
import type { Steps } from '../../names/steps';
import type { NameToken, Slot } from '../../names/tokens';
import { WordTrie, trieNodes } from '../../names/word-trie';
import { namesIn, type Census } from './census';
import { signed, type Memory } from './memory';
import { SLOT_COUNT, slotOf } from './name-keys';
import { bandOf, postingsOf, type Postings } from './postings';

export type WordInSlot = Pick<NameToken, 'word' | 'slot'>;

/** A census, with what is worked out from it so that names can be counted. Plain data, which threads can share. */
export interface CountTables extends Census, Postings {
  trieNodes: Int32Array;
}

export function* countTablesOf(census: Census, memory: Memory = ArrayBuffer): Steps<CountTables> {
  return {
    ...census,
    ...(yield* postingsOf(census, memory)),
    trieNodes: yield* trieNodes(census.words, (length) => signed(memory, length)),
  };
}

/** Answers which words exist, and in how many names. Immutable. */
export class NameCounts<Tables extends CountTables = CountTables> {
  readonly trie: WordTrie;

  constructor(readonly tables: Tables) {
    this.trie = new WordTrie(new SortedTexts(tables.words), tables.trieNodes);
  }

  get size(): number {
    return namesIn(this.tables);
  }

  /** In how many names the words with the IDs from `id` up to `end` stand. */
  frequency(id: number, end = id + 1): number {
    const { postingStarts } = this.tables;
    return postingStarts[end]! - postingStarts[id]!;
  }

  count(word: string, slots: readonly Slot[]): number {
    const id = this.trie.idOf(word);
    return id < 0 ? 0 : slots.reduce<number>((total, slot) => total + this.countInSlot(id, slot), 0);
  }

  countInSlot(id: number, slot: Slot): number {
    return this.tables.slotCounts[id * SLOT_COUNT + slot]!;
  }

  /** How many names have all of these, by going through those of the rarest. For a lone word it is `count`. */
  countTogether(words: readonly WordInSlot[]): number {
    const wanted: { id: number; slot: Slot }[] = [];
    for (const { word, slot } of words) {
      const id = this.trie.idOf(word);
      if (id < 0 || this.countInSlot(id, slot) === 0) return 0;
      if (!wanted.some((other) => other.id === id && other.slot === slot)) wanted.push({ id, slot });
    }
    const [rarest, next] = wanted.sort((a, b) => this.frequency(a.id) - this.frequency(b.id));
    if (!next) return this.countInSlot(rarest!.id, rarest!.slot);
    const { postings, postingStarts, postingBands } = this.tables;
    const [start, end] = [postingStarts[rarest!.id]!, postingStarts[rarest!.id + 1]!];
    const band = bandOf(postingStarts, next.id);
    let count = 0;
    for (let at = start; at < end; at++) {
      // A name that has the word twice is listed twice in a row.
      if ((postingBands[at]! & band) === 0 || (at > start && postings[at] === postings[at - 1])) continue;
      if (wanted.every((one) => this.has(postings[at]!, one))) count++;
    }
    return count;
  }

  private has(name: number, { id, slot }: { id: number; slot: Slot }): boolean {
    const { nameStarts, tokenWords, tokenPlaces } = this.tables;
    for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++)
      if (tokenWords[token] === id && slotOf(tokenPlaces[token]!) === slot) return true;
    return false;
  }
}
