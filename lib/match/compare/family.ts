import { isParticle } from '../../names/affixes';
import { editDistance } from '../../names/edit-distance';
import { hasHan } from '../../names/fold';
import { customarySpellings, romanisationKey, romanisationKeys, withoutArticle } from '../../names/romanisation';
import { soundAlike } from '../../names/sound';
import { inLetters, isSameName, type NameValue } from '../read/name-value';
import { at, heaviest, type Comparison, type Knowledge } from './levels';
import { likeness, type Likeness } from './likeness';

const SHORTEST_KEY = 3;

/** The whole surname, and each word of it that could stand alone. */
function piecesOf(name: NameValue): string[] {
  const words = name.words.filter((word) => word.length > 1 && !isParticle(word));
  return [...new Set([inLetters(name), ...words])];
}

/** Whether one surname is the other with particles joined on: Delafontaine and Fontaine. */
function differByParticles(a: string, b: string): boolean {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  return (
    shorter.length > 3 &&
    longer.endsWith(shorter) &&
    /^(?:de|la|los?|v[ao]n|de[lnr]|ma?c|st|o)+$/.test(longer.slice(0, -shorter.length))
  );
}

/** Elkaddafi and Qadhafi. The key is coarse, so the letters must be half alike too. */
function areRomanisations(typed: string, stored: string): boolean {
  const key = romanisationKey(stored);
  if (key.length < SHORTEST_KEY || !romanisationKeys(typed).includes(key)) return false;
  const [a, b] = [withoutArticle(typed), withoutArticle(stored)];
  return editDistance(a, b) <= Math.max(a.length, b.length) / 2;
}

const surnameLikeness = (typed: string, stored: string): Likeness | undefined =>
  likeness(typed, stored) ??
  (areRomanisations(typed, stored) || customarySpellings(typed).includes(stored) ? 'loose' : undefined);

export function compareFamily(typed: NameValue, stored: NameValue, { holders, weightOf }: Knowledge): Comparison {
  if (!typed.whole || !stored.whole) return at('lastName', 'missing');
  if (isSameName(typed, stored)) return at('lastName', 'same', holders.ofFamilies(typed.whole, stored.whole));
  if (hasHan(typed.whole) && hasHan(stored.whole)) return at('lastName', 'differs');

  const [typedPieces, storedPieces] = [piecesOf(typed), piecesOf(stored)];
  const fits = typedPieces.flatMap((a) =>
    storedPieces.flatMap((b): Comparison | [] => {
      const isWhole = a === typedPieces[0] && b === storedPieces[0];
      const alike = a === b || differByParticles(a, b) ? 'part' : surnameLikeness(a, b);
      if (!alike || (alike === 'loose' && !isWhole)) return [];
      // Rush is one letter from Bush, but it is some other family's name.
      const isOtherFamily = alike === 'close' && a[0] !== b[0] && !soundAlike(a, b) && holders.ofFamily(a) > 0;
      const level = alike === 'close' && !isWhole ? 'closeInPart' : alike;
      return at('lastName', level, holders.ofFamilies(a, b), { isLoose: alike === 'loose' || isOtherFamily });
    }),
  );
  return heaviest(fits, weightOf) ?? at('lastName', 'differs');
}
