import { isParticle } from '../names/affixes';
import { hasHan } from '../names/fold';
import { DISCOUNT, MISSING, differs, type Knowledge, type NameEvidence } from './evidence';
import { compareInitials, isWrittenAsInitials } from './initials';
import { areConfusable, isCutOff, isFingerSlip, likeness, petSpelling } from './likeness';
import { inLetters, isSameName, NO_NAME, type NameValue } from './name-value';
import { GIVEN_SLOTS } from './rarity';
import { isEstablished, mayGoBy } from './goes-by';
import { isCorrection } from './same-person';

export interface GivenNames {
  first: NameValue;
  middle: NameValue;
  preferred: NameValue;
  isJunior?: boolean;
}

const INITIAL_BITS = 2;

const looseForm = (weight: number): NameEvidence => ({
  outcome: 'nickname',
  weight,
  doubt: 'anotherName',
  isLoose: true,
});

/** Forms of one name that the table does not pair directly: Bill and Will, Juan and John, Nickie and Nicholas. */
function areRelated(typed: string, stored: string, knowledge: Knowledge): boolean {
  const related = knowledge.nicknames.related(stored);
  const link = related.get(typed);
  if (link === 'direct' || isCutOff(typed, stored)) return true;
  // John and Sean are one name to an etymologist, and two brothers to anyone else.
  if (link) return typed[0] === stored[0] || likeness(typed, stored) !== undefined || !isEstablished(typed, knowledge);
  const pet = petSpelling(typed);
  return [...related].some(([name, kind]) => kind === 'direct' && petSpelling(name) === pet);
}

function compareWords(typed: string, stored: string, knowledge: Knowledge): NameEvidence | undefined {
  const { nicknames, rarity } = knowledge;
  if (typed.length === 1 || stored.length === 1) {
    return typed[0] === stored[0] ? { outcome: 'slip', weight: INITIAL_BITS, doubt: 'initial' } : undefined;
  }
  const bits = rarity.ofName([typed, stored], GIVEN_SLOTS);
  if (nicknames.areInterchangeable(typed, stored)) {
    return { outcome: nicknames.areSpellings(typed, stored) ? 'slip' : 'nickname', weight: bits - DISCOUNT.nickname };
  }
  const couldBeName = nicknames.isGivenName(typed) || rarity.nameCount(typed, GIVEN_SLOTS) > 0;
  const areTwoNames = isEstablished(typed, knowledge) && isEstablished(stored, knowledge);
  const alike = areTwoNames && !areConfusable(typed, stored) ? undefined : likeness(typed, stored);
  if (alike) {
    const doubt = couldBeName || !isFingerSlip(typed, stored) ? 'anotherName' : undefined;
    const endsAlike = typed.at(-1) === stored.at(-1);
    const isMisspelt = endsAlike && !isEstablished(typed, knowledge) && isCorrection(typed, stored, nicknames);
    const isLoose = alike === 'loose' && couldBeName;
    return { outcome: 'slip', weight: bits - DISCOUNT[alike], doubt, isLoose, isMisspelt };
  }
  if (!areRelated(typed, stored, knowledge)) {
    return mayGoBy(typed, stored, knowledge) ? looseForm(bits - DISCOUNT.shortForm) : undefined;
  }
  const doubt = couldBeName || typed.startsWith(stored) ? 'anotherName' : undefined;
  return { outcome: 'nickname', weight: bits - DISCOUNT.relatedName, doubt, isLoose: true };
}

/** Siblings often share one word of a double name, so only the other words tell: Mary Ann and Mary Beth. */
function compareDoubleNames(typed: NameValue, stored: GivenNames, knowledge: Knowledge): NameEvidence | undefined {
  const storedWords = [...stored.first.words, ...stored.middle.words];
  const onlyTyped = typed.words.filter((word) => !storedWords.includes(word));
  const onlyStored = storedWords.filter((word) => !typed.words.includes(word));
  const shared = typed.words.filter((word) => storedWords.includes(word));
  const weight = knowledge.rarity.ofName(shared, GIVEN_SLOTS) - DISCOUNT.partOfName;
  if (onlyTyped.length === 0 || onlyStored.length === 0) return { outcome: 'slip', weight };
  const rest = compareWords(onlyTyped.join(''), onlyStored.join(''), knowledge);
  return rest && { outcome: 'slip', weight, doubt: rest.doubt === 'anotherName' ? rest.doubt : undefined };
}

function compareToFirst(typed: NameValue, stored: GivenNames, knowledge: Knowledge): NameEvidence | undefined {
  const { first } = stored;
  if (hasHan(typed.whole) && hasHan(first.whole)) return undefined;
  const sharesWord = typed.words.some((word) => word.length > 1 && first.words.includes(word));
  if (sharesWord) return compareDoubleNames(typed, stored, knowledge);
  const whole = compareWords(inLetters(typed), inLetters(first), knowledge);
  // Rosters often hold a middle initial in the first name's column.
  const endsInInitial = first.words.length === 2 && /^[a-z]$/.test(first.words[1]!);
  return (endsInInitial && compareWords(inLetters(typed), first.words[0]!, knowledge)) || whole;
}

/** A name that the member is called by instead of the first: any middle name, or the preferred one. */
function compareToOther(typed: NameValue, other: NameValue, discount: number, knowledge: Knowledge): NameEvidence[] {
  const { nicknames, rarity } = knowledge;
  if (/^[a-z]?$/.test(other.whole)) return [];
  const bits = (word: string): number => rarity.ofName([typed.whole, word], GIVEN_SLOTS) - discount;
  if (isSameName(typed, other)) return [{ outcome: 'nickname', weight: bits(other.whole) }];
  const words = other.words.filter((word) => /^[a-z]{3,}$/.test(word) && !isParticle(word));
  return [...new Set([other.whole, ...words])].flatMap((word): NameEvidence | [] => {
    if (word === typed.whole) return { outcome: 'nickname', weight: bits(word) };
    const weight = bits(word) - DISCOUNT.nickname;
    const isListed = typed.whole.length < word.length && nicknames.areInterchangeable(typed.whole, word);
    if (isListed) return { outcome: 'nickname', weight };
    return mayGoBy(typed.whole, word, knowledge) ? looseForm(weight) : [];
  });
}

const gravity = ({ doubt }: NameEvidence): number => (doubt === 'initial' ? 2 : doubt ? 1 : 0);

/** Compares a typed first name with each name that the member may go by. */
export function compareGiven(typed: NameValue, stored: GivenNames, knowledge: Knowledge): NameEvidence {
  const { first, middle, preferred } = stored;
  if (!typed.whole) return MISSING;
  // Where the roster itself has TJ or Li, that is the member's name.
  if (![first, preferred].some((name) => isSameName(typed, name))) {
    const initials = compareInitials(typed, stored, knowledge);
    if (initials) return initials;
    // "E. D." is not Ed.
    if (isWrittenAsInitials(typed) && first.whole) return differs('firstName');
  }
  const isInitial = /^[a-z]$/.test(typed.whole);
  if (!isInitial && (isSameName(typed, first) || (first.whole && typed.whole === first.whole + middle.whole))) {
    const weight = knowledge.rarity.ofName([typed.whole, first.whole], GIVEN_SLOTS);
    // Many different characters share one pinyin spelling.
    const isPinyin = hasHan(typed.whole) !== hasHan(first.whole);
    return isPinyin ? { outcome: 'nickname', weight: weight - DISCOUNT.nickname } : { outcome: 'agrees', weight };
  }
  const readings: NameEvidence[] = [
    first.whole ? compareToFirst(typed, stored, knowledge) : undefined,
    ...compareToOther(typed, preferred, DISCOUNT.nickname, knowledge),
    ...compareToOther(typed, middle, DISCOUNT.middleName, knowledge).map((one) => ({ ...one, isMiddleName: true })),
  ].filter((reading) => reading !== undefined);
  readings.sort((a, b) => gravity(a) - gravity(b) || b.weight - a.weight);
  return readings[0] ?? (first.whole ? differs('firstName') : MISSING);
}

/** A middle name is often kept, or given, as an initial. */
export function compareMiddle(typed: NameValue, stored: NameValue, knowledge: Knowledge): NameEvidence {
  if (!typed.whole || !stored.whole) return MISSING;
  if (isSameName(typed, stored)) {
    const weight = typed.whole.length === 1 ? INITIAL_BITS : knowledge.rarity.ofName([stored.whole], GIVEN_SLOTS);
    return { outcome: 'agrees', weight };
  }
  return (
    compareToFirst(typed, { first: stored, middle: NO_NAME, preferred: NO_NAME }, knowledge) ?? differs('middleName')
  );
}
