import type { FieldAccount } from '../contract/match';
import { isParticle } from '../names/affixes';
import { hasHan } from '../names/fold';
import { DISCOUNT, MISSING, differs, type Knowledge } from './evidence';
import { likeness } from './likeness';
import { inLetters, isSameName, type NameValue } from './name-value';
import { FAMILY_SLOTS } from './rarity';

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

export function compareFamily(typed: NameValue, stored: NameValue, { rarity }: Knowledge): FieldAccount {
  if (!typed.whole || !stored.whole) return MISSING;
  if (isSameName(typed, stored)) {
    return { outcome: 'agrees', weight: rarity.ofName([typed.whole, stored.whole], FAMILY_SLOTS) };
  }
  if (hasHan(typed.whole) && hasHan(stored.whole)) return differs('lastName');

  const [typedPieces, storedPieces] = [piecesOf(typed), piecesOf(stored)];
  const weights = typedPieces.flatMap((a) =>
    storedPieces.flatMap((b) => {
      const isWhole = a === typedPieces[0] && b === storedPieces[0];
      const alike = a === b || differByParticles(a, b) ? 'partOfName' : likeness(a, b);
      if (!alike || (alike === 'loose' && !isWhole)) return [];
      const inPart = isWhole || alike === 'partOfName' ? 0 : DISCOUNT.partOfName;
      return rarity.ofName([a, b], FAMILY_SLOTS) - DISCOUNT[alike] - inPart;
    }),
  );
  return weights.length > 0 ? { outcome: 'slip', weight: Math.max(...weights) } : differs('lastName');
}
