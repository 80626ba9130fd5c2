import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { Holders } from '../compare/holders';
import type { Comparison, Knowledge } from '../compare/levels';
import { DEFAULT_PRICES, SWAPPED_NAME_BITS, type Prices } from './prices';

/** The evidence of a comparison in bits: its level's price, and more the fewer people have the value. */
export function weigh(
  { kind, level, holders, isSwapped }: Comparison,
  frequencyOf: (holders: number) => number,
  prices: Prices,
): number {
  if (level === 'missing') return 0;
  const row = prices[kind];
  const price = row[level]![0];
  // A slip in a common value is no worse than another value.
  const bits =
    holders === undefined ? price : Math.max(row.differs![0], price - Math.log2(frequencyOf(Math.max(1, holders))));
  return isSwapped ? bits + SWAPPED_NAME_BITS : bits;
}

export function knowledgeOf(roster: Roster | undefined, nicknames: Nicknames): Knowledge {
  const holders = new Holders(roster);
  const frequencyOf = (count: number): number => count / holders.population;
  return { holders, nicknames, weightOf: (comparison) => weigh(comparison, frequencyOf, DEFAULT_PRICES) };
}

export const rounded = (bits: number): number => Math.round(bits * 10) / 10 || 0;

export const scoreOf = (fields: Record<string, { weight: number } | undefined>): number =>
  rounded(Object.values(fields).reduce((sum, account) => sum + account!.weight, 0));
