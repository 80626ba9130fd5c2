import { SortedTexts } from '../../names/sorted-texts';
import { inRanges, type Steps } from '../../names/steps';
import type { Census } from './census';
import { signed, unsigned, type Memory } from './memory';
import { countTablesOf, type CountTables } from './name-counts';
import { letterSet } from './name-keys';
import { accumulate } from './postings';
import { wordPairsOf, type WordPairs } from './word-pairs';

/** A census, with what is worked out from it so that names can be found. Plain data, which threads can share. */
export interface NameTables extends CountTables, WordPairs {
  letterSets: Int32Array;
  /** Places in `sounds`, grouped by `bucketOf` their hash. Bucket b starts at `bucketStarts[b]`. */
  bySound: Uint32Array;
  bucketStarts: Uint32Array;
}

export const bucketOf = (hash: number, bucketStarts: Uint32Array): number => hash % (bucketStarts.length - 1);

function* soundTables({ sounds, words }: Census, memory: Memory): Steps<Pick<NameTables, 'bySound' | 'bucketStarts'>> {
  const bucketStarts = unsigned(memory, words.starts.length + 1);
  yield* inRanges(sounds.length, (from, to) => {
    for (let at = from; at < to; at++) if (sounds[at]) bucketStarts[bucketOf(sounds[at]!, bucketStarts) + 1]!++;
  });
  accumulate(bucketStarts);
  const [bySound, next] = [unsigned(memory, bucketStarts.at(-1)!), new Uint32Array(bucketStarts)];
  yield* inRanges(sounds.length, (from, to) => {
    for (let at = from; at < to; at++) if (sounds[at]) bySound[next[bucketOf(sounds[at]!, bucketStarts)]!++] = at;
  });
  return { bySound, bucketStarts };
}

export function* nameTablesOf(census: Census, memory: Memory = ArrayBuffer): Steps<NameTables> {
  const words = new SortedTexts(census.words);
  const letterSets = signed(memory, words.length);
  yield* inRanges(words.length, (from, to) => {
    for (let id = from; id < to; id++) letterSets[id] = letterSet(words.at(id));
  });
  const counts = yield* countTablesOf(census, memory);
  return {
    ...counts,
    letterSets,
    ...(yield* soundTables(census, memory)),
    ...(yield* wordPairsOf(census, counts, memory)),
  };
}
