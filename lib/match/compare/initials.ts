import { isParticle } from '../../names/affixes';
import type { GivenNames, NameValue } from '../read/name-value';
import { isEstablished } from './goes-by';
import { at, type Comparison, type Knowledge } from './levels';

const NO_VOWEL = /^[^aeiouy]+$|^.j$/;

/** "T. J." or "T J". */
export function isWrittenAsInitials({ words }: NameValue): boolean {
  return words.length > 1 && words.every((word) => /^[a-z]$/.test(word));
}

/** "dj" and "AJ" can only be initials. Al and Ed are names. */
function areJoinedInitials({ whole }: NameValue, knowledge: Knowledge): boolean {
  if (!/^[a-z]{2,3}$/.test(whole)) return false;
  if (NO_VOWEL.test(whole)) return true;
  return whole.length === 2 && knowledge.nicknames.related(whole).size === 0 && !isEstablished(whole, knowledge);
}

/** A comparison where the typed first name is two or more of the member's initials, from the first on. */
export function compareInitials(typed: NameValue, stored: GivenNames, knowledge: Knowledge): Comparison | undefined {
  if (!isWrittenAsInitials(typed) && !areJoinedInitials(typed, knowledge)) return undefined;
  const { first, middle, isJunior } = stored;
  const { nicknames } = knowledge;
  const [leading = '', ...others] = [...first.words, ...middle.words.filter((word) => !isParticle(word))];
  // William James is also B. J., and Daniel Junior is D. J.
  const calledBy = [...nicknames.related(leading).keys()].filter((name) => nicknames.areInterchangeable(name, leading));
  const starts = [leading, ...calledBy].some((name) => name[0] === typed.whole[0]);
  const rest = typed.whole.slice(1);
  const goesOn =
    others
      .map((word) => word[0])
      .join('')
      .startsWith(rest) ||
    (isJunior && rest === 'j');
  return starts && goesOn ? at('firstName', 'initials', undefined, { doubt: 'initials', isLoose: true }) : undefined;
}
