import { doubleMetaphone } from 'double-metaphone';

// An import asks for the same few thousand names a million times.
const MAX_REMEMBERED = 50_000;
const remembered = new Map<string, readonly string[]>();

/** The Double Metaphone keys of a folded word: none for digits or Chinese characters. */
export function soundKeys(word: string): readonly string[] {
  let keys = remembered.get(word);
  if (keys) return keys;
  keys = /^[a-z]+$/.test(word) ? [...new Set(doubleMetaphone(word))].filter(Boolean) : [];
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(word, keys);
  return keys;
}

export function soundAlike(a: string, b: string): boolean {
  const keys = soundKeys(a);
  return soundKeys(b).some((key) => keys.includes(key));
}
