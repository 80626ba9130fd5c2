import type { MatchReason } from '../../contract/lookup';
import { canonicalSuffix, isParticle } from '../../names/affixes';
import { bitCount } from '../../names/bits';
import { EditCost } from '../../names/edit-cost';
import { editDistance } from '../../names/edit-distance';
import type { Nicknames } from '../../names/nicknames';
import { customarySpellings, isRespelling, withoutArticle } from '../../names/romanisation';
import { shortFormTest, type ShortForm } from '../../names/short-forms';
import { MAX_WORD_LENGTH, Slot, isFamily, isGiven, isPart } from '../../names/tokens';
import type { NameIndex } from '../../store/catalog/name-index';
import { letterSet, romanisationHashes, soundHashes } from '../../store/catalog/name-keys';
import { COSTS, LENGTHS, LIMITS, THRESHOLDS, slipLimit } from '../tuning';
import { otherFormsOf } from './other-forms';

/** How a typed word fits a stored one. */
export interface Fit {
  cost: number;
  reason: Exclude<MatchReason, 'partial'>;
}

/**
 * What a typed word may stand for.
 * - `whole`: only itself.
 * - `literal`: itself, and words that start with it.
 * - `initial`: also names with a nickname that starts with it, as the B of "B. J." may be William's.
 * - `forgiving`: also other forms of the name, slips and other spellings.
 * - `resembling`: only words that look somewhat like it. That is too loose for a result, and makes a near miss.
 */
export type Latitude = 'whole' | 'literal' | 'initial' | 'forgiving' | 'resembling';

const EXACT: Fit = { cost: 0, reason: 'exact' };
const NONE: ReadonlyMap<string, number> = new Map();

export function isLiteral({ reason }: { reason: MatchReason }): boolean {
  return reason === 'exact' || reason === 'startsWith';
}

function otherEndingCost(typed: string, stored: string): number {
  let stem = 0;
  while (stem < typed.length && typed[stem] === stored[stem]) stem++;
  const endings = typed.length + stored.length - 2 * stem;
  return stem >= LENGTHS.stem ? COSTS.otherEnding + COSTS.perEndingLetter * endings : Infinity;
}

/** One folded word of a query, which prices each stored word at most once. */
export class TypedWord {
  readonly text: string;
  readonly allowsSlips: boolean;
  /** The given names that it may be a form of, each with its cost. */
  readonly otherForms: ReadonlyMap<string, number>;
  /** The surnames that it is a customary spelling of. */
  readonly otherSurnames: string[];
  /** The word as a generational suffix is stored. */
  readonly asSuffix: string;
  private readonly letters: number;
  private readonly slips = new Map<string, Fit | undefined>();
  private edits?: EditCost;
  private sounds?: number[];
  private romanisations?: number[];
  private shortFormOf?: (stored: string) => ShortForm | undefined;

  constructor(
    text: string,
    readonly latitude: Latitude,
    readonly isLast: boolean,
    private readonly nicknames: Nicknames,
    private readonly indexes: NameIndex[],
  ) {
    this.text = text.slice(0, MAX_WORD_LENGTH);
    this.letters = letterSet(this.text);
    this.allowsSlips = latitude === 'forgiving' && /^[a-z]{3,}$/.test(text);
    const hasForms = latitude === 'forgiving' || latitude === 'initial';
    this.otherForms = hasForms ? otherFormsOf(text, latitude === 'initial', nicknames) : NONE;
    this.otherSurnames = latitude === 'forgiving' ? customarySpellings(text) : [];
    this.asSuffix = canonicalSuffix(text) ?? (latitude === 'initial' && text === 'j' ? 'jr' : text);
  }

  fit(stored: string, slot: Slot): Fit | undefined {
    if (this.latitude === 'resembling') return slot === Slot.suffix ? undefined : this.resemblance(stored, slot);
    if (slot === Slot.suffix) {
      if (stored !== this.asSuffix) return undefined;
      return this.latitude === 'initial' ? { cost: this.completionCost(stored), reason: 'startsWith' } : EXACT;
    }
    if (stored === this.text) return EXACT;
    if (this.latitude === 'whole') return undefined;
    const formCost = isFamily(slot) ? Infinity : (this.otherForms.get(stored) ?? this.cutCost(stored));
    if (this.latitude === 'initial' && isFamily(slot) && stored.startsWith(this.text))
      return { cost: COSTS.initialOfSurname, reason: 'startsWith' };
    if (stored.startsWith(this.text))
      return { cost: Math.min(this.completionCost(stored), formCost), reason: 'startsWith' };
    if (isFamily(slot) && this.otherSurnames.includes(stored))
      return { cost: COSTS.customarySpelling, reason: 'spelling' };
    // The "la" of de la Cruz is nobody's way to spell Lee.
    const slip = isPart(slot) && isParticle(stored) ? undefined : this.slip(stored);
    if (formCost === Infinity || (slip && slip.cost < formCost && formCost > COSTS.siblingNickname)) return slip;
    // Stephen for Steven is in the table of nicknames, but is no nickname.
    const reason = slip?.reason === 'soundsLike' ? slip.reason : 'nickname';
    return { cost: Math.min(formCost, slip?.cost ?? Infinity), reason };
  }

  /** Whether it fits in any slot. `storedLetters` is the word's `letterSet`, which rules most words out cheaply. */
  mayFit(stored: string, storedLetters: number): boolean {
    const [untyped, unstored] = [bitCount(storedLetters & ~this.letters), bitCount(this.letters & ~storedLetters)];
    if (this.latitude === 'resembling') return this.resemblance(stored, Slot.given, unstored) !== undefined;
    if (unstored <= 2 && untyped + unstored <= LIMITS.differentLetters && this.slip(stored)) return true;
    return (unstored <= 2 || untyped === 0) && this.cutCost(stored) < Infinity;
  }

  private completionCost(stored: string, typedLength = this.text.length): number {
    if (this.latitude === 'initial') return COSTS.initial;
    const unfinished = this.isLast ? COSTS.unfinishedLastWord : COSTS.unfinishedOtherWord;
    return unfinished + COSTS.perUntypedLetter * Math.min(8, stored.length - typedLength);
  }

  /** For a given name that is cut from the stored one, or the stored one from it. */
  private cutCost(stored: string): number {
    if (!this.allowsSlips) return Infinity;
    const form = (this.shortFormOf ??= shortFormTest(this.text))(stored);
    if (form) return COSTS.shortForm[form];
    return stored.length >= LENGTHS.stem && this.text.startsWith(stored) ? COSTS.longerThanStored : Infinity;
  }

  private slip(stored: string): Fit | undefined {
    if (!this.allowsSlips || stored.length < 2 || stored.charCodeAt(0) > 127) return undefined;
    if (!this.slips.has(stored)) this.slips.set(stored, this.priceSlip(stored));
    return this.slips.get(stored);
  }

  private priceSlip(stored: string): Fit | undefined {
    const { text } = this;
    const edits = (this.edits ??= new EditCost(text));
    const limit = slipLimit(text.length);
    const whole = edits.to(stored);
    const isShort = text.length < LENGTHS.slipInUnfinishedWord;
    const mayBeUnfinished = isShort
      ? this.isLast && edits.prefixCost <= THRESHOLDS.slipInShortStart
      : edits.prefixCost <= THRESHOLDS.unfinishedSlips;
    const unfinished = mayBeUnfinished ? edits.prefixCost + this.completionCost(stored, edits.prefixLength) : Infinity;
    const romanised =
      COSTS.romanisation + COSTS.romanisedSlips * whole < Math.min(whole, unfinished)
        ? this.romanisationCost(stored, whole)
        : Infinity;

    const byEar = whole * COSTS.sameSound;
    if (
      byEar <= Math.min(unfinished, limit * THRESHOLDS.byEarAllowance) &&
      this.hasAny(stored, (this.sounds ??= soundHashes(text)))
    ) {
      const isTypingSlip = whole <= THRESHOLDS.typingSlip && [...stored].sort().join() === [...text].sort().join();
      return { cost: Math.min(byEar, romanised), reason: isTypingSlip ? 'spelling' : 'soundsLike' };
    }
    const cost = Math.min(whole, unfinished, romanised, otherEndingCost(text, stored));
    return cost <= limit || (isShort && cost === unfinished && mayBeUnfinished)
      ? { cost, reason: 'spelling' }
      : undefined;
  }

  private hasAny(stored: string, hashes: number[]): boolean {
    return this.indexes.some((index) => index.hasAnyHash(stored, hashes));
  }

  private romanisationCost(stored: string, slips: number): number {
    if (!this.hasAny(stored, (this.romanisations ??= romanisationHashes(this.text)))) return Infinity;
    // Gary and Harry have one key.
    if (this.nicknames.isGivenName(this.text) && this.nicknames.isGivenName(stored)) return Infinity;
    const [typedStem, storedStem] = [withoutArticle(this.text), withoutArticle(stored)];
    const ofWholes = isRespelling(this.text, stored) ? slips : Infinity;
    const hasArticle = typedStem !== this.text || storedStem !== stored;
    const ofStems =
      hasArticle && isRespelling(typedStem, storedStem)
        ? new EditCost(typedStem).to(storedStem) + COSTS.otherArticle
        : Infinity;
    return COSTS.romanisation + COSTS.romanisedSlips * Math.min(ofWholes, ofStems);
  }

  private resemblance(stored: string, slot: Slot, unstored = 0): Fit | undefined {
    const { text } = this;
    if (isPart(slot) && isParticle(stored)) return undefined;
    const longer = Math.max(text.length, stored.length);
    const mostEdits = Math.floor(longer * THRESHOLDS.resemblance);
    const mayResemble =
      longer >= LENGTHS.resemblance && Math.max(unstored, Math.abs(text.length - stored.length)) <= mostEdits;
    const edits = mayResemble ? editDistance(text, stored) : Infinity;
    if (edits <= mostEdits) return { cost: (COSTS.otherWord * edits) / longer, reason: 'spelling' };
    const [shorter, whole] = text.length < stored.length ? [text, stored] : [stored, text];
    const isWithin = shorter.length >= LENGTHS.resemblance && whole.includes(shorter);
    if (isWithin || (stored === text[0] && !isFamily(slot))) return { cost: COSTS.otherWord / 2, reason: 'spelling' };
    const sharesInitial = isGiven(slot) && stored[0] === text[0] && this.nicknames.isKnown(text);
    return sharesInitial ? { cost: COSTS.otherWordSameInitial, reason: 'spelling' } : undefined;
  }
}
