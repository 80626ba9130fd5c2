// Expectation-maximisation: guess who is who, count what the guessed pairs look like, and guess again.
import type { Comparison, Kind, Level } from '../compare/levels';
import { chancesOf, RELATIONS, type Model } from './chances';
import { DEFAULT_PRICES, type Price, type Prices } from './prices';

const ROUNDS = 12;
/** The defaults count as so many rows, so that a small file moves them little. */
const ROWS_OF_DEFAULTS = 100;

/** A rare level must be seen in more pairs than this, or a few relatives would vouch for themselves. */
const RARE = { share: 0.001, pairs: 10 };

/** For each row, the comparisons with each of its candidates. */
export type Sample = Comparison[][][];

/** For each level, the pairs at it that are one person, and those that are one person, a twin or a junior. */
type Counts = Partial<Record<Kind, Partial<Record<Level, { same: number; near: number }>>>>;

export const isTelling = ({ level }: Comparison): boolean => level !== 'missing' && level !== 'implied';

function priced(kind: Kind, counts: Counts[Kind] = {}): Prices[Kind] {
  const total = Object.values(counts).reduce((sum, { same }) => sum + same, ROWS_OF_DEFAULTS);
  const levels = Object.entries(DEFAULT_PRICES[kind]).map(([level, [bits, usual]]): [string, Price] => {
    const { same = 0, near = 0 } = counts[level as Level] ?? {};
    const seen = usual <= RARE.share && near <= RARE.pairs ? 0 : same;
    const share = (seen + usual * ROWS_OF_DEFAULTS) / total;
    // However common a slip is, it says no more than an agreement.
    return [level, [Math.min(bits + Math.log2(share / usual), Math.max(bits, 0)), share]];
  });
  return Object.fromEntries(levels);
}

function improved(model: Model, start: Model, sample: Sample): Model {
  const counts: Counts = {};
  const expected = { ...start.expected };
  for (const relation of RELATIONS) expected[relation] *= ROWS_OF_DEFAULTS;
  for (const candidates of sample) {
    chancesOf(candidates, model).forEach((chances, at) => {
      for (const relation of RELATIONS) expected[relation] += chances[relation];
      for (const { kind, level } of candidates[at]!) {
        const count = ((counts[kind] ??= {})[level] ??= { same: 0, near: 0 });
        count.same += chances.same;
        count.near += chances.same + chances.twin + chances.junior;
      }
    });
  }
  for (const relation of RELATIONS) expected[relation] /= sample.length + ROWS_OF_DEFAULTS;
  const learnt = (Object.keys(counts) as Kind[]).map((kind) => [kind, priced(kind, counts[kind])] as const);
  return { ...start, expected, prices: { ...DEFAULT_PRICES, ...Object.fromEntries(learnt) } };
}

/** Learns from a sample with no labels, whose comparisons must all be telling. */
export function learn(start: Model, sample: Sample): Model {
  let model = start;
  for (let round = 0; round < ROUNDS; round++) model = improved(model, start, sample);
  return model;
}
