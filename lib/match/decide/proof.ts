import { differs, fits } from '../compare/levels';
import { isMiddleName } from '../compare/given';
import type { Facts } from './facts';

/**
 * Whether the details fit once a proof has singled the record out. Coincidence is then no worry, so what is left to
 * rule out is someone else who holds the card. Each of them differs in the first name or the birth date.
 */
export function fitsWithProof({ name, last, suffix, birth, isBornThen, isAtHome, isOnlyName }: Facts): boolean {
  if (!fits(name) || name.doubt === 'initial' || differs(birth) || differs(suffix)) return false;
  const isNameFirm = !name.isLoose && (!name.doubt || Boolean(name.isMisspelt));
  // A new surname leaves only these two to go by.
  if (!isOnlyName && !fits(last)) return isBornThen && isNameFirm && !isMiddleName(name);
  const isPetName = name.outcome === 'nickname' && !last.isLoose;
  if (isBornThen) return isNameFirm || isPetName || isAtHome;
  return isNameFirm && (birth.outcome !== 'slip' || isAtHome);
}

/** Little but a common first name and the birth date fits, as it will for some stranger on a large roster. */
export const couldBeChance = ({ isOnlyName, last, isAtHome }: Facts): boolean =>
  !isOnlyName && !fits(last) && !isAtHome;
