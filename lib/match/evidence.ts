import type { FieldAccount, Match } from '../contract/match';
import type { Nicknames } from '../names/nicknames';
import type { Rarity } from './rarity';

/** What every comparison draws on. */
export interface Knowledge {
  rarity: Rarity;
  nicknames: Nicknames;
}

export interface Evidence extends FieldAccount {
  /** The value that was compared, where it is not the member's main one. */
  foundBy?: string;
}

export type FieldEvidence = Partial<Record<keyof Match['fields'], Evidence>>;

export interface NameEvidence extends Evidence {
  /**
   * - `anotherName`: near the record's name, but a sibling could bear it.
   * - `initial`: one side has a single letter, which rules out no sibling.
   * - `initials`: those of the record's given names, which a twin may share.
   */
  doubt?: 'anotherName' | 'initial' | 'initials';
  /** The name fits, but so would many others. */
  isLoose?: boolean;
  /** Despite the doubt, it reads as a misspelling and as nobody's name: Patrica. */
  isMisspelt?: boolean;
  /** It fits the record's middle name, and not the first. */
  isMiddleName?: boolean;
}

export const MISSING: FieldAccount = { outcome: 'missing', weight: 0 };

/** The bits that an inexact agreement is worth less than an exact one. */
export const DISCOUNT = {
  swappedName: 1,
  nickname: 2,
  partOfName: 2,
  middleName: 4,
  relatedName: 4,
  shortForm: 5,
  close: 4,
  loose: 7,
  swappedDate: 4,
  slippedDate: 8,
  slippedCode: 6,
};

/** The weight of a field that differs. People move and marry more often than they change a given name. */
export const DIFFERS = {
  firstName: -10,
  birthDate: -10,
  birthYear: -10,
  lastName: -7,
  id: -6,
  suffix: -6,
  middleName: -5,
  postalCode: -4,
  contact: -2,
  detail: -1,
};

export function differs(field: keyof typeof DIFFERS): FieldAccount {
  return { outcome: 'differs', weight: DIFFERS[field] };
}

export const rounded = (bits: number): number => Math.round(bits * 10) / 10 || 0;

export const scoreOf = (fields: Match['fields']): number =>
  rounded(Object.values(fields).reduce((sum, account) => sum + account!.weight, 0));
