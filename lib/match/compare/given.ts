import { isParticle } from '../../names/affixes';
import { hasHan } from '../../names/fold';
import { inLetters, isSameName, NO_NAME, type GivenNames, type NameValue } from '../read/name-value';
import { isEstablished, isShortFor, isShortForLikeName } from './goes-by';
import { compareInitials, isWrittenAsInitials } from './initials';
import { at, type Comparison, type Knowledge } from './levels';
import { areConfusable, isCorrection, isCutOff, isFingerSlip, likeness, petSpelling } from './likeness';

const LOOSE_FORM = { doubt: 'anotherName', isLoose: true } as const;

/** It fits the record's middle name, and not the first. */
export const isMiddleName = ({ level }: Comparison): boolean => level === 'middleName' || level === 'middleNickname';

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

function compareWords(typed: string, stored: string, knowledge: Knowledge): Comparison | undefined {
  const { nicknames, holders } = knowledge;
  if (typed.length === 1 || stored.length === 1) {
    if (typed[0] !== stored[0]) return undefined;
    return at('firstName', typed === stored ? 'sameInitial' : 'initial', undefined, { doubt: 'initial' });
  }
  const count = holders.ofGivens(typed, stored);
  if (nicknames.areInterchangeable(typed, stored)) {
    return at('firstName', nicknames.areSpellings(typed, stored) ? 'spelling' : 'nickname', count);
  }
  const couldBeName = nicknames.isGivenName(typed) || holders.ofGiven(typed) > 0;
  const areTwoNames = isEstablished(typed, knowledge) && isEstablished(stored, knowledge);
  const alike = areTwoNames && !areConfusable(typed, stored) ? undefined : likeness(typed, stored);
  if (alike) {
    const corrects = isCorrection(typed, stored, nicknames);
    return at('firstName', alike, count, {
      doubt: couldBeName || !isFingerSlip(typed, stored) ? 'anotherName' : undefined,
      isLoose: alike === 'loose' && couldBeName,
      isCorrection: corrects,
      isMisspelt: corrects && typed.at(-1) === stored.at(-1) && !isEstablished(typed, knowledge),
    });
  }
  if (!areRelated(typed, stored, knowledge)) {
    const goesBy = isShortFor(typed, stored, knowledge) || isShortForLikeName(typed, stored, knowledge);
    return goesBy ? at('firstName', 'shortForm', count, LOOSE_FORM) : undefined;
  }
  const doubt = couldBeName || typed.startsWith(stored) ? 'anotherName' : undefined;
  return at('firstName', 'relatedName', count, { doubt, isLoose: true });
}

/** Siblings often share one word of a double name, so only the other words tell: Mary Ann and Mary Beth. */
function compareDoubleNames(typed: NameValue, stored: GivenNames, knowledge: Knowledge): Comparison | undefined {
  const storedWords = [...stored.first.words, ...stored.middle.words];
  const onlyTyped = typed.words.filter((word) => !storedWords.includes(word));
  const onlyStored = storedWords.filter((word) => !typed.words.includes(word));
  const shared = typed.words.filter((word) => storedWords.includes(word));
  const count = knowledge.holders.ofGivens(...shared);
  if (onlyTyped.length === 0 || onlyStored.length === 0) return at('firstName', 'part', count);
  const rest = compareWords(onlyTyped.join(''), onlyStored.join(''), knowledge);
  return rest && at('firstName', 'part', count, { doubt: rest.doubt === 'anotherName' ? rest.doubt : undefined });
}

function compareToFirst(typed: NameValue, stored: GivenNames, knowledge: Knowledge): Comparison | undefined {
  const { first } = stored;
  if (hasHan(typed.whole) && hasHan(first.whole)) return undefined;
  const sharesWord = typed.words.some((word) => word.length > 1 && first.words.includes(word));
  if (sharesWord) return compareDoubleNames(typed, stored, knowledge);
  const whole = compareWords(inLetters(typed), inLetters(first), knowledge);
  // Rosters often hold a middle initial in the first name's column.
  const endsInInitial = first.words.length === 2 && /^[a-z]$/.test(first.words[1]!);
  return (endsInInitial && compareWords(inLetters(typed), first.words[0]!, knowledge)) || whole;
}

/** The levels of a name that the member is called by instead of the first, and of a short form of that name. */
const OTHER_LEVELS = { preferred: ['nickname', 'relatedName'], middle: ['middleName', 'middleNickname'] } as const;

function compareToOther(
  typed: NameValue,
  stored: GivenNames,
  which: 'preferred' | 'middle',
  knowledge: Knowledge,
): Comparison[] {
  const { nicknames, holders } = knowledge;
  const [other, [whole, short]] = [stored[which], OTHER_LEVELS[which]];
  if (/^[a-z]?$/.test(other.whole)) return [];
  if (isSameName(typed, other)) return [at('firstName', whole, holders.ofGivens(typed.whole, other.whole))];
  const words = other.words.filter((word) => /^[a-z]{3,}$/.test(word) && !isParticle(word));
  return [...new Set([other.whole, ...words])].flatMap((word): Comparison | [] => {
    const count = holders.ofGivens(typed.whole, word);
    if (word === typed.whole) return at('firstName', whole, count);
    const isListed = typed.whole.length < word.length && nicknames.areInterchangeable(typed.whole, word);
    if (isListed) return at('firstName', short, count);
    return isShortFor(typed.whole, word, knowledge) ? at('firstName', short, count, LOOSE_FORM) : [];
  });
}

const gravity = ({ doubt }: Comparison): number => (doubt === 'initial' ? 2 : doubt ? 1 : 0);

/** Compares a typed first name with each name that the member may go by. */
export function compareGiven(typed: NameValue, stored: GivenNames, knowledge: Knowledge): Comparison {
  const { first, middle, preferred } = stored;
  if (!typed.whole) return at('firstName', 'missing');
  // Where the roster itself has TJ or Li, that is the member's name.
  if (![first, preferred].some((name) => isSameName(typed, name))) {
    const initials = compareInitials(typed, stored, knowledge);
    if (initials) return initials;
    // "E. D." is not Ed.
    if (isWrittenAsInitials(typed) && first.whole) return at('firstName', 'differs');
  }
  const isInitial = /^[a-z]$/.test(typed.whole);
  if (!isInitial && (isSameName(typed, first) || (first.whole && typed.whole === first.whole + middle.whole))) {
    // Many different characters share one pinyin spelling.
    const isPinyin = hasHan(typed.whole) !== hasHan(first.whole);
    return at('firstName', isPinyin ? 'nickname' : 'same', knowledge.holders.ofGivens(typed.whole, first.whole));
  }
  const readings = [
    first.whole ? compareToFirst(typed, stored, knowledge) : undefined,
    ...compareToOther(typed, stored, 'preferred', knowledge),
    ...compareToOther(typed, stored, 'middle', knowledge),
  ].filter((reading) => reading !== undefined);
  readings.sort((a, b) => gravity(a) - gravity(b) || knowledge.weightOf(b) - knowledge.weightOf(a));
  return readings[0] ?? at('firstName', first.whole ? 'differs' : 'missing');
}

/** A middle name is often kept, or given, as an initial. */
export function compareMiddle(typed: NameValue, stored: NameValue, knowledge: Knowledge): Comparison {
  if (!typed.whole || !stored.whole) return at('middleName', 'missing');
  if (isSameName(typed, stored)) {
    if (typed.whole.length === 1) return at('middleName', 'sameInitial');
    return at('middleName', 'same', knowledge.holders.ofGiven(stored.whole));
  }
  const alike = compareToFirst(typed, { first: stored, middle: NO_NAME, preferred: NO_NAME }, knowledge);
  return alike ? { ...alike, kind: 'middleName' } : at('middleName', 'differs');
}
