import type { TextRange } from '../lib/contract/lookup';

/** Letters that Unicode does not decompose into a plain letter and an accent. */
const PLAIN: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };
/** Scripts that put no space between words: any character may start one. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const LETTER = /[\p{L}\p{N}]/u;

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter] ?? letter);
}

interface FoldedText {
  folded: string;
  /** For each UTF-16 unit of `folded`, the stored character that it came from. */
  origins: { range: TextRange; startsWord: boolean }[];
}

function foldWithOrigins(text: string): FoldedText {
  const result: FoldedText = { folded: '', origins: [] };
  let afterLetter = false;
  for (const { 0: character, index } of text.matchAll(/\P{M}\p{M}*/gu)) {
    const isLetter = LETTER.test(character) && !UNSPACED.test(character);
    const folded = fold(character);
    for (let unit = 0; unit < folded.length; unit++) {
      const startsWord = unit === 0 && !(afterLetter && isLetter);
      result.origins.push({ range: [index, index + character.length], startsWord });
    }
    result.folded += folded;
    afterLetter = isLetter;
  }
  return result;
}

/**
 * Where each word of `query` starts a word of `text`, whatever the case and accents; undefined for a word that
 * starts none. The query is never read as a pattern.
 */
export function findWords(text: string, query: string): (TextRange | undefined)[] {
  // Longest first, so that in "a ann" the "a" does not take the only word that "ann" fits.
  const words = fold(query)
    .split(/[\s,]+/)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  // Most of a long list does not match, and this is much quicker than tracing each character.
  const plain = fold(text);
  if (!words.some((word) => plain.includes(word))) return words.map(() => undefined);

  const { folded, origins } = foldWithOrigins(text);
  const taken = new Set<number>();
  return words.map((word) => {
    const start = origins.findIndex(
      ({ startsWord }, at) => startsWord && !taken.has(at) && folded.startsWith(word, at),
    );
    const first = origins[start];
    const last = origins[start + word.length - 1];
    taken.add(start);
    return first && last && [first.range[0], last.range[1]];
  });
}
