import type { Member } from '../contract/member';
import { ROSTER_VOCABULARIES } from '../contract/suggest';
import type { WordEntry } from '../engines/engine';
import { digest } from '../names/digest';
import { fold } from '../names/fold';
import { pinyinInitials, spellingsOf } from '../names/parts';
import { TextCounts } from './catalog/text-counts';

/** The completion suggester cuts its inputs here. */
export const MAX_INPUT_LENGTH = 50;
const MAX_WORD_STARTS = 12;
const MAX_KEY_LENGTH = 150;

/** Every entry is in its vocabulary's own section, and again in one for each of its contexts. */
export function sectionOf(vocabulary: string, context = ''): string {
  return `${vocabulary}/${fold(context).slice(0, 40)}`;
}

/** Texts that differ only in case, accents or punctuation are one entry, though C, C# and C++ are three. */
export function entryKey(section: string, text: string): string {
  const key = `${section}/${fold(text)}${text.replace(/[^+#]/g, '')}`;
  return key.length > MAX_KEY_LENGTH ? digest(key) : key;
}

export function clipInput(input: string): string {
  return input.slice(0, MAX_INPUT_LENGTH).replace(/[\ud800-\udbff]$/, '');
}

/** The text from each word's start on, without spaces, so that "new yo", "newyork" and "york" are all prefixes. */
function inputsOf(text: string): { inputs: string[]; words: string[] } {
  if (/^[A-Za-z]+$/.test(text)) return { inputs: [text.toLowerCase()], words: [text.toLowerCase()] };
  const { parts, spellings } = spellingsOf(text);
  const inputs = spellings.flatMap((words) =>
    words.slice(0, MAX_WORD_STARTS).map((_, from) => words.slice(from).join('')),
  );
  const initials = pinyinInitials(parts);
  return { inputs: initials ? [...inputs, initials] : inputs, words: parts.map((part) => part.pinyin ?? part.folded) };
}

export function wordEntry(section: string, text: string, weight: number, aliases: string[] = []): WordEntry {
  const spellings = [text, ...aliases].map(inputsOf);
  const distinct = (values: string[]): string[] => [...new Set(values.map(clipInput))].filter(Boolean);
  return {
    key: entryKey(section, text),
    section,
    text,
    weight,
    inputs: distinct(spellings.flatMap(({ inputs }) => inputs)),
    words: distinct(spellings.flatMap(({ words }) => words)),
  };
}

/** Where each whole text and alias of a section is a key, for finding the longest that a text starts with. */
export function spellingsSection(section: string): string {
  return `=${section}`;
}

/** The entry by which one spelling of a text is found in its section's `spellingsSection`. */
export function spellingEntry(section: string, spelling: string, text: string, weight: number): WordEntry {
  const key = entryKey(spellingsSection(section), clipInput(fold(spelling)));
  return { key, section: spellingsSection(section), text, weight, inputs: [], words: [] };
}

/** A loaded list as today's folding would have made it. Aliases were stored only folded, so those are folded again. */
export function refolded(old: WordEntry[]): WordEntry[] {
  const entries = new Map<string, WordEntry>();
  const add = (entry: WordEntry): void => {
    const lighter = entries.get(entry.key);
    const both = (part: 'inputs' | 'words'): string[] => [...new Set([...entry[part], ...(lighter?.[part] ?? [])])];
    entries.set(entry.key, { ...entry, inputs: both('inputs'), words: both('words') });
  };
  const again = (folded: string[]): string[] => folded.map((text) => clipInput(fold(text))).filter(Boolean);
  for (const { key, section: oldSection, text, weight, inputs, words } of old.toSorted((a, b) => a.weight - b.weight)) {
    const [, mark, name, context] = /^(=?)([^/]*)\/(.*)$/s.exec(oldSection)!;
    const section = sectionOf(name!, context);
    if (mark) {
      add(spellingEntry(section, key.slice(oldSection.length + 1), text, weight));
      continue;
    }
    const entry = wordEntry(section, text, weight);
    add({ ...entry, inputs: [...entry.inputs, ...again(inputs)], words: [...entry.words, ...again(words)] });
  }
  return [...entries.values()];
}

/** Counts the members behind each entry of the roster's own vocabularies. */
export class RosterWords {
  /** By section, then by the text as stored. */
  private readonly counts = new Map<string, TextCounts>();
  private readonly vocabularies = ROSTER_VOCABULARIES.map((field) => ({
    field,
    counts: this.section(sectionOf(field)),
  }));
  private readonly citiesByState = new Map<string, TextCounts>();

  /** Leaves out what the member shares with `except`: a change would only take it away and put it back. */
  add(member: Member, except?: Member): void {
    for (const { field, counts } of this.vocabularies) {
      const text = member[field];
      if (text && text !== except?.[field]) counts.add(text);
    }
    const { city, state } = member;
    if (!city || !state || (city === except?.city && state === except.state)) return;
    // A state of punctuation alone would be the section of all cities, which has counted this one already.
    if (!this.citiesByState.has(state))
      this.citiesByState.set(state, fold(state) ? this.section(sectionOf('city', state)) : new TextCounts());
    this.citiesByState.get(state)!.add(city);
  }

  /** Spellings that fold alike make one entry, shown as most members have it. Its weight is their number. */
  *entries(): Iterable<WordEntry> {
    for (const [section, spellings] of this.counts) {
      const merged = new Map<string, { text: string; count: number; weight: number }>();
      for (const [text, count] of spellings) {
        const key = entryKey(section, text);
        const rival = merged.get(key);
        const commonest = rival && rival.count >= count ? rival : { text, count };
        if (fold(text))
          merged.set(key, { text: commonest.text, count: commonest.count, weight: count + (rival?.weight ?? 0) });
      }
      for (const { text, weight } of merged.values()) yield wordEntry(section, text, weight);
    }
  }

  private section(name: string): TextCounts {
    if (!this.counts.has(name)) this.counts.set(name, new TextCounts());
    return this.counts.get(name)!;
  }
}
