import { canonicalSuffix, isParticle, isTitle, stemsAfterParticle } from '../../names/affixes';
import { hasHan } from '../../names/fold';
import type { Nicknames } from '../../names/nicknames';
import type { Catalog } from '../../store/catalog/catalog';
import type { Reading } from '../read/readings';
import { COSTS, LIMITS } from '../tuning';
import { TypedWord, type Latitude } from './typed-word';

/** One way to take the typed name words: as they stand, joined, split, or with some left out. */
export interface Wording {
  words: TypedWord[];
  cost: number;
  familyFirst: boolean;
  /** A typed word is not looked for. */
  partial?: boolean;
  /** The word left out may be any, so a fit without a first name or a surname would contradict the text. */
  needsBothNames?: boolean;
  /** Too much of a guess to be listed ahead of every slip, even where its words fit to the letter. */
  guessed?: boolean;
}

type Variant = Omit<Wording, 'words' | 'familyFirst'> & {
  texts: string[];
  latitudes?: Record<number, Latitude>;
  strict?: string[];
};

/** Makes the wordings of a query, which share their `TypedWord`s and so their priced words. */
export class Wordings {
  private readonly typedWords = new Map<string, TypedWord>();
  private readonly likelyByText = new Map<string, Wording[]>();

  constructor(
    private readonly catalog: Catalog,
    private readonly nicknames: Nicknames,
  ) {}

  /** The first is the text as it stands, less any titles. None where a number was typed that is in no name. */
  likely({ names, familyFirst }: Reading): readonly Wording[] {
    const key = JSON.stringify([names, familyFirst]);
    if (!this.likelyByText.has(key)) this.likelyByText.set(key, this.makeLikely(names, familyFirst));
    return this.likelyByText.get(key)!;
  }

  private makeLikely(names: string[][], familyFirst: boolean): Wording[] {
    const texts = names.flat();
    if (texts.some((text) => /\d/.test(text) && !canonicalSuffix(text) && !this.startsAWord(text))) return [];
    const untitled = withoutTitles(texts);
    const variants: Variant[] = [
      { texts: untitled, latitudes: initialsAmong(untitled), cost: untitled === texts ? 0 : COSTS.droppedTitle },
      ...(untitled === texts ? [] : [{ texts, cost: 0 }]),
      ...withoutAffixes(untitled),
      ...withoutPunctuation(names),
    ];
    if (untitled.length <= LIMITS.wordsToRegroup) {
      variants.push(...this.joins(untitled), ...this.splits(untitled), ...this.withoutJoinedParticle(untitled));
      variants.push(...this.asInitials(texts, familyFirst));
    }
    return variants.map((variant) => this.wording(variant, familyFirst));
  }

  /** The words as they stand, each whole and without a slip. */
  exact({ names, familyFirst }: Reading): Wording {
    const texts = withoutTitles(names.flat());
    return this.wording({ texts, latitudes: texts.map(() => 'whole'), cost: 0 }, familyFirst);
  }

  /** Each name as one word, and that at `at` taken for any that resembles it. */
  resembling({ names, familyFirst }: Reading, at: number): Wording {
    const texts = names.map((words) => words.join(''));
    return this.wording(
      {
        texts,
        latitudes: texts.map((_, index) => (index === at ? 'resembling' : 'whole')),
        cost: 0,
        needsBothNames: true,
      },
      familyFirst,
    );
  }

  /** For when the likely wordings find nobody. */
  lastResorts({ names, familyFirst }: Reading): Wording[] {
    const words = withoutTitles(names.flat());
    let variants: Variant[] = [];
    if (words.length === 1) {
      const splits = this.splitPoints(words[0]!).filter(([left, right]) => left.length > 2 && right.length > 3);
      const commonest = splits
        .sort(([a], [b]) => this.frequency(b) - this.frequency(a))
        .slice(0, LIMITS.forgivingSplits);
      variants = commonest.map((pair) => ({
        texts: pair,
        strict: [pair[0]],
        cost: COSTS.unfinishedSplit,
        guessed: true,
      }));
    } else if (words.length > 2 && words.length <= LIMITS.wordsToRegroup) {
      // Leaving a word out is enough of a liberty: the rest must fit to the letter.
      const rests = words
        .map((_, at) => words.toSpliced(at, 1))
        .filter((rest) => rest.every((word) => word.length > 1));
      variants = rests.map((rest) => ({
        texts: rest,
        strict: rest,
        cost: COSTS.droppedWord,
        partial: true,
        needsBothNames: true,
      }));
    }
    return variants.map((variant) => this.wording(variant, familyFirst));
  }

  private *joins(texts: string[]): Iterable<Variant> {
    for (let from = 0; from < texts.length - 1; from++) {
      for (let count = 2; count <= Math.min(3, texts.length - from); count++) {
        const joined = texts.slice(from, from + count).join('');
        const isPrefixed = count === 2 && (isParticle(texts[from]!) || /^(mc|mac|o|d|st)$/.test(texts[from]!));
        if (!isPrefixed && !this.startsAWord(joined)) continue;
        // In "alex y" the last letter is far likelier the start of a surname than the end of Alexy.
        const mayBeNextWord = from + count === texts.length && texts.at(-1)!.length <= 2;
        const guessed = mayBeNextWord || (!isPrefixed && this.frequency(joined) === 0);
        const cost = guessed ? COSTS.unfinishedSplit : COSTS.joinedWords;
        yield { texts: texts.toSpliced(from, count, joined), strict: isPrefixed ? [] : [joined], cost, guessed };
      }
    }
  }

  private *splits(texts: string[]): Iterable<Variant> {
    for (const [at, text] of texts.entries()) {
      const isChinese = hasHan(text);
      const isAmongOthers = texts.length > 1 && !isChinese;
      for (const [left, right] of this.splitPoints(text)) {
        if (!this.startsAWord(right) || (!isChinese && right.length < 2)) continue;
        const isWhole = isChinese || (left.length > 1 && this.frequency(right) > 0);
        if (!isWhole && (texts.length > 1 || text.length < 5)) continue;
        const cost =
          (texts.length > 1 ? COSTS.splitAmongOthers : COSTS.splitWord) + (isWhole ? 0 : COSTS.unfinishedSplit);
        yield {
          texts: texts.toSpliced(at, 1, left, right),
          strict: [left, right],
          // The "ka" of "kaden canwood" is not the start of Karen.
          latitudes: isAmongOthers ? { [at]: 'whole' } : {},
          cost,
          guessed: !isWhole || isAmongOthers,
        };
      }
    }
  }

  /** "dj petrakis" for Donald James Petrakis, or for a Donald Petrakis whose middle name is not on the roster. */
  private *asInitials(texts: string[], familyFirst: boolean): Iterable<Variant> {
    for (const at of familyFirst ? [texts.length - 1] : [0, texts.length - 1]) {
      const text = texts[at]!;
      const isNoWord = /^(?:[^aeiouy]+|.j|[aeiou][^aeiouy]j)$/.test(text);
      // At the end, a word of two letters is far likelier a surname being typed.
      const mayBeInitials = isNoWord || (text.length === 2 && (at === 0 || familyFirst));
      if (texts.length < 2 || !/^[a-z]{2,3}$/.test(text) || !mayBeInitials) continue;
      const isGuess = !isNoWord || isTitle(text) || (at > 0 && !familyFirst);
      const cost = isGuess ? COSTS.wordAsInitials : 0;
      const letters = texts.toSpliced(at, 1, ...text);
      yield { texts: letters, latitudes: initialsAmong(letters), cost, guessed: isGuess };
      if (!isGuess)
        yield { texts: texts.with(at, text[0]!), cost: COSTS.droppedAffix, partial: true, needsBothNames: true };
    }
  }

  /** "desilva" for someone on the roster as Silva. */
  private *withoutJoinedParticle(texts: string[]): Iterable<Variant> {
    for (const [at, text] of texts.entries()) {
      for (const rest of stemsAfterParticle(text)) {
        if (texts.length === 1 || this.frequency(rest) === 0) continue;
        const stripped = texts.toSpliced(at, 1, rest);
        yield { texts: stripped, strict: stripped, cost: COSTS.droppedParticle, partial: true };
      }
    }
  }

  /** Wherever the left side is a stored word, or an initial as in "jsmith". */
  private splitPoints(text: string): [string, string][] {
    const pairs: [string, string][] = [];
    for (let at = 1; at < Math.min(text.length, 30); at++) {
      const [left, right] = [text.slice(0, at), text.slice(at)];
      if (this.frequency(left) > 0 || (at === 1 && this.frequency(right) > 0)) pairs.push([left, right]);
    }
    return pairs;
  }

  private frequency(word: string): number {
    return this.catalog.nameIndexes.reduce((total, index) => {
      const id = index.trie.idOf(word);
      return id < 0 ? total : total + index.frequency(id);
    }, 0);
  }

  private startsAWord(prefix: string): boolean {
    return this.catalog.nameIndexes.map(({ trie }) => trie.prefixRange(prefix)).some(([from, to]) => from < to);
  }

  private wording(variant: Variant, familyFirst: boolean): Wording {
    const { texts, strict = [], latitudes = {}, cost, partial, needsBothNames, guessed } = variant;
    const words = texts.map((text, at) => {
      const latitude = latitudes[at] ?? (strict.includes(text) ? 'literal' : 'forgiving');
      const isLast = at === texts.length - 1;
      const key = `${text} ${latitude} ${isLast}`;
      if (!this.typedWords.has(key))
        this.typedWords.set(key, new TypedWord(text, latitude, isLast, this.nicknames, this.catalog.nameIndexes));
      return this.typedWords.get(key)!;
    });
    return { words, cost, familyFirst, partial, needsBothNames, guessed };
  }
}

/** Single letters side by side, beside a longer word, are the initials that someone goes by. */
function initialsAmong(texts: string[]): Record<number, Latitude> {
  const isLetter = (at: number): boolean => /^[a-z]$/.test(texts[at] ?? '');
  const initials = [...texts.keys()].filter((at) => isLetter(at) && (isLetter(at - 1) || isLetter(at + 1)));
  return initials.length < texts.length ? Object.fromEntries(initials.map((at) => [at, 'initial'])) : {};
}

/** "ghaza'i" and "al-Qasimi" are each one word to whoever respells them. */
function withoutPunctuation(names: string[][]): Variant[] {
  const isInitials = (words: string[]): boolean => words.every((word) => word.length === 1);
  const texts = withoutTitles(names.flatMap((words) => (isInitials(words) ? words : words.join(''))));
  return names.some((words) => words.length > 1 && !isInitials(words)) ? [{ texts, cost: COSTS.joinedWords }] : [];
}

function withoutTitles(texts: string[]): string[] {
  // Only at the ends, and never the second of two words, which may be a surname half typed.
  const isExtra = (text: string, at: number): boolean =>
    isTitle(text) && (texts.slice(0, at).every(isTitle) || (at > 1 && at === texts.length - 1));
  const rest = texts.filter((text, at) => !isExtra(text, at));
  return rest.length > 0 && rest.length < texts.length ? rest : texts;
}

/** Rosters often lack the suffix, the middle initial or the particle that a caller gives. */
function withoutAffixes(texts: string[]): Variant[] {
  const isMiddleInitial = (text: string, at: number): boolean =>
    /^[a-z]$/.test(text) && at > 0 && at < texts.length - 1;
  const rest = texts.filter((text, at) => !canonicalSuffix(text) && !isParticle(text) && !isMiddleInitial(text, at));
  return rest.length > 1 && rest.length < texts.length
    ? [{ texts: rest, cost: COSTS.droppedAffix, partial: true }]
    : [];
}
