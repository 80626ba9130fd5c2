import type { TextRange } from '../contract/lookup';
import { offsetAfterFolded } from '../names/fold';
import { pinyinInitials, spellingsOf } from '../names/parts';

/** Marks the typed letters from the first word at which they fit; nothing where an alias or a slip matched. */
export function highlightPrefix(text: string, typed: string): TextRange[] {
  const { parts, spellings } = spellingsOf(text);
  for (const [from, { start }] of parts.entries()) {
    for (const spelling of spellings) {
      if (!spelling.slice(from).join('').startsWith(typed)) continue;
      let [last, left] = [from, typed.length];
      while (left > spelling[last]!.length) left -= spelling[last++]!.length;
      const part = parts[last]!;
      const isWhole = part.pinyin !== undefined || left === spelling[last]!.length;
      return [[start, isWhole ? part.end : Math.min(part.end, offsetAfterFolded(text, part.start, left))]];
    }
  }
  return pinyinInitials(parts)?.startsWith(typed) ? [[parts[0]!.start, parts[typed.length - 1]!.end]] : [];
}
