import type { Member } from '../../contract/member';
import { fold } from '../../names/fold';

export type NameParts = Pick<Member, 'firstName' | 'lastName' | 'middleName' | 'suffix' | 'preferredName'>;

const TITLE = /^(mr|mrs|ms|miss|mx|dr|prof|rev|fr|sir|hon|sra?|srta)\.?$/i;
const SUFFIX = /^(jr|sr|jnr|snr|ii|iii|iv|2nd|3rd|4th|esq|m\.?d|ph\.?d|dds|cpa|rn)\.?$/i;
/** Also names, so they are suffixes only after a given name and a surname. */
const GENERATION = /^(j[uú]nior|filho|neto|sobrinho)$/i;
const QUALIFICATION =
  /^(APRN|ARNP|BCBA|BSN|CFA|CFP|CISSP|CNM|CNP|CRNA|DMD|DNP|DPM|DPT|DVM|EdD|FAAP|FACP|FACS|FNP|FRCS|LCPC|LCSW|LICSW|LLB|LLM|LMFT|LMHC|LMSW|LPC|LPN|LVN|MBA|MBBS|MBE|MPH|MSc|BSc|MSN|MSW|OBE|PA-C|PharmD|PMP|PsyD|RDN|RPh)(-B?C)?$/;
/** These could be initials, so they are letters after a name only behind a comma and a whole name. */
const SHORT_QUALIFICATION = /^(BA|BS|DC|DO|JD|MA|MS|NP|OD|OT|PA|PE|PT|RD|[B-DF-HJ-NP-TV-XZ]{3,6}|[Ss]enior)$/;
const VIETNAMESE_SURNAME =
  /^(nguyen|tran|le|pham|hoang|huynh|phan|vu|vo|dang|bui|do|ho|ngo|duong|ly|dinh|truong|trinh|doan|luong|dao)$/;
const VIETNAMESE_LETTER = /[ăđơưĩũ\u1ea0-\u1ef9]/i;
const PARTICLE =
  /^(van|von|vom|der|den|ten|ter|de|del|della|di|da|das|dos|du|la|las|le|los|st\.?|bin|binti|ibn|al|el)$/i;
const NICKNAME = /\s["“(]([^"”()]+)["”)]/;
const UNSPACED_SCRIPT = /^[\p{sc=Han}\p{sc=Hangul}]+(\s+[\p{sc=Han}\p{sc=Hangul}]+)?$/u;
const TWO_CHARACTER_SURNAME =
  /^(欧阳|歐陽|司马|司馬|上官|诸葛|諸葛|东方|皇甫|尉迟|公孙|慕容|司徒|夏侯|令狐|长孙|宇文|端木|南宫)./;

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
const isSuffix = (word: string): boolean => SUFFIX.test(word) || QUALIFICATION.test(word.replaceAll('.', ''));

function splitSurnameFirst(name: string): NameParts {
  const [first = '', second] = wordsOf(name);
  if (second) return { firstName: second, lastName: first };
  const characters = [...first];
  const length = TWO_CHARACTER_SURNAME.test(first) ? 2 : 1;
  return { firstName: characters.slice(length).join(''), lastName: characters.slice(0, length).join('') };
}

/** Moves the suffixes at the end of `words` to `suffixes`, leaving at least one word. */
function takeSuffixes(words: string[], suffixes: string[], namesNeeded: number): void {
  const isLastOne = (word: string): boolean => isSuffix(word) || (words.length > namesNeeded && GENERATION.test(word));
  while (words.length > 1 && isLastOne(words.at(-1)!)) suffixes.unshift(words.pop()!);
}

/** In its own order, a Vietnamese name has the surname first and the given name last. */
function isVietnamese(words: string[]): boolean {
  const [first = '', second = ''] = words.map(fold);
  if (words.length < 2 || !VIETNAMESE_SURNAME.test(first)) return false;
  if (words.length > 2 && (second === 'thi' || (second === 'van' && first.length > 2))) return true;
  const last = fold(words.at(-1)!);
  if (VIETNAMESE_SURNAME.test(last) && (words.length === 2 || last === 'nguyen')) return false;
  return (
    VIETNAMESE_LETTER.test(words.join('').normalize()) || (words.length > 2 && /^(nguyen|tran|pham|huynh)$/.test(first))
  );
}

/** The surname is the last word with the particles before it. A first word is never one: Van and Al are names. */
function takeSurname(words: string[]): string[] {
  let start = words.length - 1;
  while (start > 1 && PARTICLE.test(words[start - 1]!)) start--;
  return words.splice(start);
}

/** Splits "Last, First M.", "First M. Last Jr." and Chinese, Korean or Vietnamese names. A single word is a last name. */
export function splitFullName(text: string): NameParts {
  if (UNSPACED_SCRIPT.test(text)) return splitSurnameFirst(text);
  const segments = text.replace(NICKNAME, '').split(/[,，]/).map(wordsOf);
  const startsWhole =
    segments[0]!.length > 1 && !segments[0]!.slice(0, -1).every((word) => PARTICLE.test(word)) && /\p{Ll}/u.test(text);
  const isSuffixes = (words: string[], index: number): boolean =>
    index > 0 &&
    words.every(
      (word) =>
        isSuffix(word) || ((startsWhole || index > 1) && (SHORT_QUALIFICATION.test(word) || GENERATION.test(word))),
    );
  const suffixes = segments.filter(isSuffixes).flat();
  const [leading = [], ...others] = segments.filter((words, index) => !isSuffixes(words, index));

  const hasComma = others.length > 0;
  const given = hasComma ? others.flat() : leading;
  takeSuffixes(leading, suffixes, 2);
  if (hasComma) takeSuffixes(given, suffixes, 1);
  while (given.length > 1 && TITLE.test(given[0]!)) given.shift();
  const isSurnameFirst = !hasComma && isVietnamese(given);
  const surname = hasComma ? leading : isSurnameFirst ? given.splice(0, 1) : takeSurname(given);
  if (isSurnameFirst) given.unshift(given.pop()!);

  const parts: NameParts = { firstName: given[0] ?? '', lastName: surname.join(' ') };
  const preferredName = NICKNAME.exec(text)?.[1]?.trim();
  if (given.length > 1) parts.middleName = given.slice(1).join(' ');
  if (suffixes.length > 0) parts.suffix = suffixes.join(' ');
  if (preferredName) parts.preferredName = preferredName;
  return parts;
}
