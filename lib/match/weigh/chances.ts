// From weights to a probability. A record is set against strangers, and against the member's relatives.
import type { Comparison, Kind } from '../compare/levels';
import { DEFAULT_PRICES, type Prices } from './prices';
import { weigh } from './scale';

const PERSONAL: Kind[] = ['id', 'identifier', 'recordNumber', 'middleName', 'suffix'];
const BIRTH: Kind[] = ['birthDate', 'birthYear'];

/** Who a row can be, beside a member. In the kinds that are listed, they are no more like the member than anyone is. */
const OWN_KINDS = {
  same: [],
  twin: [...PERSONAL, 'firstName', 'sex'],
  junior: [...PERSONAL, ...BIRTH],
  relative: [...PERSONAL, ...BIRTH, 'firstName', 'sex'],
  housemate: [...PERSONAL, ...BIRTH, 'firstName', 'sex', 'lastName'],
} satisfies Record<string, Kind[]>;

export type Relation = keyof typeof OWN_KINDS;
export const RELATIONS = Object.keys(OWN_KINDS) as Relation[];
export type Chances = Record<Relation, number>;

export interface Model {
  prices: Prices;
  /** How many of each a row is expected to have on the roster. */
  expected: Chances;
  population: number;
  frequencyOf: (holders: number) => number;
  /** A row is at most one member, as in a file that is linked. Among duplicates it can be several. */
  isExclusive: boolean;
}

/** On a smaller roster, a surname that several have is one family's, and not a common one. */
const FEWEST_TO_COUNT = 1000;

export function defaultModel(members: number, population: number, isExclusive: boolean): Model {
  // A value that several members have is as common among outsiders. One that only this member has may be rarer still.
  const frequencyOf = (holders: number): number => (holders - 1) / Math.max(members, FEWEST_TO_COUNT) + 1 / population;
  const expected = { same: isExclusive ? 0.5 : 0.05, twin: 0.005, junior: 0.005, relative: 0.05, housemate: 0.02 };
  return { prices: DEFAULT_PRICES, expected, population, frequencyOf, isExclusive };
}

const OWN = RELATIONS.map((relation) => new Set<Kind>(OWN_KINDS[relation]));
/** Keeps a sum of many columns within what a number can hold. */
const MOST_BITS = 900;

function oddsOf(comparisons: Comparison[], { prices, expected, population, frequencyOf }: Model): number[] {
  const bits = OWN.map(() => 0);
  for (const comparison of comparisons) {
    const weight = weigh(comparison, frequencyOf, prices);
    for (let at = 0; at < OWN.length; at++) if (!OWN[at]!.has(comparison.kind)) bits[at]! += weight;
  }
  return RELATIONS.map((relation, at) => (2 ** Math.min(bits[at]!, MOST_BITS) * expected[relation]) / population);
}

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

/** For each of a row's candidates, the probability of each relation. */
export function chancesOf(candidates: Comparison[][], model: Model): Chances[] {
  const odds = candidates.map((comparisons) => oddsOf(comparisons, model));
  // A row that is one member may be the relative of the others, so only the likeliest household counts against it.
  const elsewhere = Math.max(0.02, 1 - model.expected.same);
  const whole = elsewhere + sum(odds.map(([same]) => same!)) + Math.max(0, ...odds.map((all) => sum(all.slice(1))));
  return odds.map((all) => {
    const total = model.isExclusive ? whole : 1 + sum(all);
    return {
      same: all[0]! / total,
      twin: all[1]! / total,
      junior: all[2]! / total,
      relative: all[3]! / total,
      housemate: all[4]! / total,
    };
  });
}
