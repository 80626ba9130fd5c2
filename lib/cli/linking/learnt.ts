import type { Learnt } from '../../contract/match';
import { countOf } from '../../roster/refusal';
import { aligned } from '../terminal';

/** A price that moved less is not worth a line. */
const LEAST_CHANGE = 0.5;
const LEAST_SHARE = 0.005;

const inWords = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/** The levels that are common enough to matter, and whose prices moved. */
export function describeLearnt({ rows, prices }: Learnt): string[] {
  const moved = prices.filter(
    ({ share, bits, defaultBits }) => share >= LEAST_SHARE && Math.abs(bits - defaultBits) >= LEAST_CHANGE,
  );
  if (moved.length === 0) return [`Learnt from ${countOf(rows, 'row')}: the default prices fit.`];
  const lines = moved.map(({ kind, level, share, bits, defaultBits }) => [
    inWords(kind),
    inWords(level),
    `${(share * 100).toFixed(1)}%`,
    bits.toFixed(1),
    defaultBits.toFixed(1),
  ]);
  const header = ['field', 'level', 'of true pairs', 'bits', 'by default'];
  return [`Learnt from ${countOf(rows, 'row')}:`, ...aligned([header, ...lines], '  ')];
}
