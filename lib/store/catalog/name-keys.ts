// The small numbers by which the catalog knows a word's place and sound. They are part of the stored format.
import { romanisationKey, romanisationKeys } from '../../names/romanisation';
import { soundKeys } from '../../names/sound';
import { SLOT_BITS, type NameToken, type Slot } from '../../names/tokens';

export const KEYS_OF_A_WORD = 3;
export const SLOT_COUNT = 1 << SLOT_BITS;

export function packPlace({ slot, covers }: Pick<NameToken, 'slot' | 'covers'>): number {
  return (covers << SLOT_BITS) | slot;
}

export function slotOf(place: number): Slot {
  return (place & (SLOT_COUNT - 1)) as Slot;
}

export function coversOf(place: number): number {
  return place >> SLOT_BITS;
}

/** FNV-1a, cut to 29 bits and never 0. */
function hashSound(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash >>> 3 || 1;
}

/** The mark keeps these apart from sound keys of the same letters. */
const hashRomanisation = (key: string): number => hashSound(`~${key}`);

/** A stored word's entries in `Census.sounds`. */
export function storedHashes(word: string): number[] {
  const key = romanisationKey(word);
  const [first = 0, second = 0] = soundHashes(word);
  return [first, second, key ? hashRomanisation(key) : 0];
}

/** The hashes by which the stored words that sound like a typed one are known. */
export const soundHashes = (word: string): number[] => soundKeys(word).map(hashSound);

/** The same for its other romanisations. */
export const romanisationHashes = (word: string): number[] => romanisationKeys(word).map(hashRomanisation);

/** One bit for each letter in the word: a cheap first test of whether two words can be alike. */
export function letterSet(word: string): number {
  let letters = 0;
  for (let at = 0; at < word.length; at++) letters |= 1 << (word.charCodeAt(at) & 31);
  return letters;
}
