import { inRanges, type Steps } from '../../names/steps';
import { SLOT_BITS, type Slot } from '../../names/tokens';
import { namesIn, type Census } from './census';
import { unsigned, type Memory } from './memory';
import { coversOf, slotOf } from './name-keys';
import { accumulate, isShortName, type Postings } from './postings';

/**
 * Which words stand beside which in the short names, and how often. Most texts are two words, and these tables answer
 * them without a look at any name. They also grow more slowly than the roster, since its names repeat.
 */
export interface WordPairs {
  /** The pairs of word w are those from `pairStarts[w]` up to `pairStarts[w + 1]`. */
  pairStarts: Uint32Array;
  /** See `packPair`. */
  pairs: Uint32Array;
  /** How many names have the pair, up to `MOST_COUNTED`. */
  pairCounts: Uint16Array;
  /** For each word, how many pairs and long names the words before it have. */
  breadthsBefore: Uint32Array;
}

const MOST_COUNTED = 0xffff;

const packPair = (companion: number, ownSlot: Slot, companionSlot: Slot): number =>
  ((((companion << SLOT_BITS) | ownSlot) << SLOT_BITS) | companionSlot) >>> 0;

export const companionOf = (pair: number): number => pair >>> (2 * SLOT_BITS);
export const ownSlotOf = (pair: number): Slot => slotOf(pair >>> SLOT_BITS);
export const companionSlotOf = (pair: number): Slot => slotOf(pair);

/** Every pair of every short name, in no order. Those of word w are from `starts[w]` up to `ends[w]`. */
function* listPairs(census: Census): Steps<Record<'listed' | 'starts' | 'ends', Uint32Array>> {
  const { nameStarts, tokenWords, tokenPlaces } = census;
  const forShortNames = (work: (start: number, end: number) => void): Steps<void> =>
    inRanges(namesIn(census), (from, to) => {
      for (let name = from; name < to; name++)
        if (isShortName(census, name)) work(nameStarts[name]!, nameStarts[name + 1]!);
    });
  const starts = new Uint32Array(census.words.starts.length);
  yield* forShortNames((start, end) => {
    for (let token = start; token < end; token++) starts[tokenWords[token]! + 1]! += end - start - 1;
  });
  accumulate(starts);

  const [listed, ends] = [new Uint32Array(starts.at(-1)!), new Uint32Array(starts)];
  const [owners, ofName]: [number[], number[]] = [[], []];
  yield* forShortNames((start, end) => {
    let count = 0;
    for (let own = start; own < end; own++) {
      for (let other = start; other < end; other++) {
        // Two typed words may not share a part of the name, and "John John" is one pair, not one each way.
        if (coversOf(tokenPlaces[own]! & tokenPlaces[other]!) !== 0) continue;
        if (tokenWords[other] === tokenWords[own] && slotOf(tokenPlaces[other]!) < slotOf(tokenPlaces[own]!)) continue;
        const word = (owners[count] = tokenWords[own]!);
        const pair = (ofName[count] = packPair(
          tokenWords[other]!,
          slotOf(tokenPlaces[own]!),
          slotOf(tokenPlaces[other]!),
        ));
        // A name counts once, though its preferred name may repeat its first.
        let same = 0;
        while (ofName[same] !== pair || owners[same] !== word) same++;
        if (same < count) continue;
        count++;
        listed[ends[word]!++] = pair;
      }
    }
  });
  return { listed, starts, ends };
}

export function* wordPairsOf(census: Census, postings: Postings, memory: Memory): Steps<WordPairs> {
  const { postingStarts, shortNameStarts } = postings;
  const { listed, starts, ends } = yield* listPairs(census);
  // Repeats leave much of these two unwritten, and that part takes no memory.
  const [pairs, pairCounts] = [unsigned(memory, listed.length), new Uint16Array(new memory(2 * listed.length))];
  const [pairStarts, breadthsBefore] = [unsigned(memory, starts.length), unsigned(memory, starts.length)];
  let [end, longNames]: [number, number] = [0, 0];

  function countPairsOf(word: number): void {
    const sorted = listed.subarray(starts[word], ends[word]).sort();
    for (let at = 0; at < sorted.length; at++) {
      if (at === 0 || sorted[at] !== sorted[at - 1]) pairs[end++] = sorted[at]!;
      if (pairCounts[end - 1]! < MOST_COUNTED) pairCounts[end - 1]!++;
    }
    longNames += shortNameStarts[word]! - postingStarts[word]!;
    pairStarts[word + 1] = end;
    breadthsBefore[word + 1] = end + longNames;
  }

  for (let word = 0; word < shortNameStarts.length; word++) yield countPairsOf(word);
  return { pairStarts, breadthsBefore, pairs: pairs.subarray(0, end), pairCounts: pairCounts.subarray(0, end) };
}
