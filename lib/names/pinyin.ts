import { pinyin } from 'pinyin-pro';
import { fold } from './fold';

/** One toneless syllable for each Chinese character. Some read otherwise as a surname: 曾 is zeng, not ceng. */
export function pinyinSyllables(characters: string, { startsWithSurname = false } = {}): string[] {
  const surname = startsWithSurname ? 'head' : 'off';
  return pinyin(characters, { type: 'array', toneType: 'none', v: true, surname }).map(fold);
}
