import { canonicalSuffix, isTitle } from '../../names/affixes';
import { hasHan } from '../../names/fold';
import { spellingsOf } from '../../names/parts';
import { remembering } from '../../names/remember';
import { MAX_WORD_LENGTH } from '../../names/tokens';

/** One name field, ready to compare. */
export interface NameValue {
  /** Folded. A Chinese character is a word. */
  words: string[];
  /** The words joined; empty where there is no name. */
  whole: string;
  /** `whole`, then its other spellings: pinyin, or umlauts written out. */
  forms: string[];
  /** A generational suffix that was written after the name. */
  suffix?: string;
}

/** What a member may be called, apart from the surname. */
export interface GivenNames {
  first: NameValue;
  middle: NameValue;
  preferred: NameValue;
  isJunior?: boolean;
}

export const NO_NAME: NameValue = { words: [], whole: '', forms: [''] };

// What forms and passports put where a person has only one name.
const PLACEHOLDER = /^\W*(?:fnu|lnu|nfn|nln|nmn|n\/a|none|unknown)\W*$/i;

function read(text: string, isSurname: boolean): NameValue {
  const { spellings } = spellingsOf(PLACEHOLDER.test(text) ? '' : text, { startsWithSurname: isSurname });
  const plain = spellings[0]!;
  const from = !isSurname && plain.length > 1 && isTitle(plain[0]!) ? 1 : 0;
  const suffix = plain.length - from > 1 ? canonicalSuffix(plain.at(-1)!) : undefined;
  const kept = spellings.map((words) => words.slice(from, suffix ? -1 : undefined));
  const forms = kept.map((words) => words.join('').slice(0, MAX_WORD_LENGTH));
  return { words: kept[0]!, whole: forms[0]!, forms, suffix };
}

const [readGiven, readSurname] = [false, true].map((isSurname) => remembering(50_000, (text) => read(text, isSurname)));

export const readName = (text = '', { isSurname = false } = {}): NameValue =>
  (isSurname ? readSurname! : readGiven!)(text);

/** Two names in Chinese characters must be the same characters: their sounds would take in homophones. */
export function isSameName(a: NameValue, b: NameValue): boolean {
  if (hasHan(a.whole) && hasHan(b.whole)) return a.whole === b.whole;
  return a.whole !== '' && a.forms.some((form) => b.forms.includes(form));
}

/** The spelling to count edits on: pinyin for Chinese characters. */
export function inLetters(name: NameValue): string {
  return name.forms.find((form) => !hasHan(form)) ?? name.whole;
}
