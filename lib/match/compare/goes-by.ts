// The names that someone may go by, beyond those that the table of nicknames pairs with their own.
import { editDistance } from '../../names/edit-distance';
import { shortFormTest } from '../../names/short-forms';
import type { Knowledge } from './levels';
import { petSpelling } from './likeness';

/** A word that fewer members have may be a slip on the roster itself. */
const HOLDERS_TO_ESTABLISH = 20;
const COMMON_NAME_SHARE = 1 / 4096;
const SHORTEST_MIDDLE = 4;
const SHORTEST_RESPELT = 5;

export function isEstablished(word: string, { nicknames, holders }: Knowledge): boolean {
  return nicknames.isGivenName(word) || holders.ofGiven(word) >= HOLDERS_TO_ESTABLISH;
}

const isCommon = (word: string, { holders }: Knowledge): boolean =>
  holders.ofGiven(word) >= Math.max(HOLDERS_TO_ESTABLISH, holders.population * COMMON_NAME_SHARE);

/** Robert and Ann are. Bobby and Jack are given at birth too, but the table has them only as nicknames. */
const isFullName = (word: string, { nicknames }: Knowledge): boolean => nicknames.areSpellings(word, word);

const fullNamesFor = (word: string, knowledge: Knowledge): string[] =>
  [...knowledge.nicknames.related(word)].flatMap(([name, link]) =>
    link === 'direct' && isFullName(name, knowledge) ? name : [],
  );

/** Michel for Michael. */
function isRespelling(name: string, stored: string): boolean {
  if (name[0] !== stored[0] || Math.min(name.length, stored.length) < SHORTEST_RESPELT) return name === stored;
  return editDistance(name, stored) <= 1;
}

/** Ty for Tyrus, Allie for Albert, Gordie for Gordon. */
function isStartOf(typed: string, stored: string): boolean {
  const stem = petSpelling(typed.replace(/(?<=...)(?<![aeiou])(?:ie|ey|y)$/, ''));
  return stem.length < stored.length && petSpelling(stored).startsWith(stem);
}

/** Vern for Lavern, or Bert for Dagoberto. One letter less makes a rhyme, as twins have: Andy and Randy. */
function isLaterPartOf(typed: string, stored: string): boolean {
  const form = stored.length > typed.length + 1 && shortFormTest(typed)(stored);
  return (
    form === 'end' ||
    (form === 'middle' && typed.length >= SHORTEST_MIDDLE && stored.includes(typed.slice(0, SHORTEST_MIDDLE)))
  );
}

/**
 * Whether `typed` is one step from `stored`: listed for it, or cut from it. A name in its own right is more likely a
 * sibling's, unless it starts the stored one: Rose is the end of Primrose, and her sister.
 */
export function isShortFor(typed: string, stored: string, knowledge: Knowledge): boolean {
  if (!/^[a-z]{2,}$/.test(typed)) return false;
  const fullNames = fullNamesFor(typed, knowledge);
  if (isFullName(typed, knowledge)) {
    const { nicknames } = knowledge;
    const longer = fullNames.filter((name) => name.length > typed.length && !nicknames.areSpellings(typed, name));
    return longer.includes(stored) || (longer.length > 0 && stored.startsWith(typed));
  }
  if (fullNames.length === 0 && isEstablished(typed, knowledge)) return stored.startsWith(typed);
  return (
    fullNames.includes(stored) ||
    isStartOf(typed, stored) ||
    (!isCommon(typed, knowledge) && isLaterPartOf(typed, stored))
  );
}

/**
 * Whether `typed` is two steps from `stored`: a nickname of its translation (Bobby for Roberto) or of a respelling
 * (Mike for Michel), or a rhyme of its start (Bill for Willis). No third step may be added, as a middle name would be.
 */
export function isShortForLikeName(typed: string, stored: string, knowledge: Knowledge): boolean {
  const { nicknames } = knowledge;
  const fullNames = fullNamesFor(typed, knowledge);
  if (isFullName(typed, knowledge) || (fullNames.length === 0 && isEstablished(typed, knowledge))) return false;
  const isRhyme = (name: string): boolean => name.slice(1) === typed.slice(1);
  return (
    nicknames.acrossLanguages(typed).includes(stored) ||
    fullNames.some((name) => isRespelling(name, stored)) ||
    [...nicknames.related(typed)].some(([name, link]) => link === 'sibling' && isRhyme(name) && isStartOf(name, stored))
  );
}
