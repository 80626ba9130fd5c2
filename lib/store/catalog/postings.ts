import { inRanges, type Steps } from '../../names/steps';
import { namesIn, type Census } from './census';
import { signed, unsigned, type Memory } from './memory';
import { SLOT_COUNT, slotOf } from './name-keys';

/** A name of more words is a long one. It is left out of the word pairs, which grow with the square of its words. */
const WORDS_OF_A_SHORT_NAME = 6;

/** The names in which each word stands. */
export interface Postings {
  /** Those of word w are `postings` from `postingStarts[w]` up to `postingStarts[w + 1]`, once for each time. */
  postingStarts: Uint32Array;
  postings: Uint32Array;
  /** Its long names come first, and its short ones start here. */
  shortNameStarts: Uint32Array;
  /** For each word, how often it stands in each slot. */
  slotCounts: Uint32Array;
  /** Beside each posting, the `bandOf` each other word of its name. That rules most names out without a leap to them. */
  postingBands: Int32Array;
}

export const isShortName = ({ nameStarts }: Census, name: number): boolean =>
  nameStarts[name + 1]! - nameStarts[name]! <= WORDS_OF_A_SHORT_NAME;

/** The words are cut into 32 runs that stand in equally many names. This is the bit of a word's run. */
export const bandOf = (postingStarts: Uint32Array, word: number): number =>
  1 << ((32 * postingStarts[word]!) / postingStarts[postingStarts.length - 1]!);

/** Turns the size of each group, kept one place on, into its start. */
export function accumulate(starts: Uint32Array): void {
  for (let at = 1; at < starts.length; at++) starts[at]! += starts[at - 1]!;
}

export function* postingsOf(census: Census, memory: Memory): Steps<Postings> {
  const { nameStarts, tokenWords, tokenPlaces } = census;
  const words = census.words.starts.length - 1;
  const [slotCounts, postingStarts] = [unsigned(memory, words * SLOT_COUNT), unsigned(memory, words + 1)];
  yield* inRanges(tokenWords.length, (from, to) => {
    for (let token = from; token < to; token++) {
      slotCounts[tokenWords[token]! * SLOT_COUNT + slotOf(tokenPlaces[token]!)]!++;
      postingStarts[tokenWords[token]! + 1]!++;
    }
  });
  accumulate(postingStarts);

  // Long names fill a word's postings from the front and short ones from the back, until they meet.
  const [postings, fronts] = [unsigned(memory, tokenWords.length), new Uint32Array(postingStarts)];
  const backs = unsigned(memory, words);
  backs.set(postingStarts.subarray(1));
  const [postingBands, bands] = [
    signed(memory, postings.length),
    Int32Array.from(backs, (_, word) => bandOf(postingStarts, word)),
  ];
  yield* inRanges(namesIn(census), (from, to) => {
    for (let name = from; name < to; name++) {
      const isShort = isShortName(census, name);
      let once = 0;
      let twice = 0;
      for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++) {
        twice |= once & bands[tokenWords[token]!]!;
        once |= bands[tokenWords[token]!]!;
      }
      for (let token = nameStarts[name]!; token < nameStarts[name + 1]!; token++) {
        const posting = isShort ? --backs[tokenWords[token]!]! : fronts[tokenWords[token]!]!++;
        postings[posting] = name;
        postingBands[posting] = twice | (once & ~bands[tokenWords[token]!]!);
      }
    }
  });
  return { postingStarts, postings, shortNameStarts: backs, slotCounts, postingBands };
}
