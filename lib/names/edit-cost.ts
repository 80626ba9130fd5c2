import {
  ALPHABET_SIZE,
  COST,
  MISSING_COSTS,
  REPLACEMENT_COSTS,
  RESPELLINGS,
  isWeak,
  keyDistance,
  letterIndex,
} from './letter-costs';
import { MAX_WORD_LENGTH } from './tokens';

interface Respelling {
  typedLength: number;
  stored: string;
  storedLastCode: number;
}

const BOTH_WAYS = RESPELLINGS.flatMap(([a, b]): [string, string][] => [
  [a, b],
  [b, a],
]);
const BY_LAST_LETTER = new Map<string, [string, string][]>();
for (const pair of BOTH_WAYS)
  BY_LAST_LETTER.set(pair[0].at(-1)!, [...(BY_LAST_LETTER.get(pair[0].at(-1)!) ?? []), pair]);

const WIDTH = MAX_WORD_LENGTH + 1;
// Shared scratch space: a query compares thousands of words, and nothing here is re-entered.
const table = new Float64Array(WIDTH * WIDTH);
const missingCosts = new Float64Array(WIDTH);

function extraLetterCost(typed: string, at: number): number {
  const [before, letter, after] = [typed[at - 1], typed[at]!, typed[at + 1]];
  if (letter === before) return COST.doubledExtra;
  if (after === undefined && 'es'.includes(letter)) return COST.extraEnding;
  const isNeighbour = [before, after].some((other) => other && keyDistance(letter, other) === 1);
  const cost = isWeak(letter) ? COST.extraWeak : isNeighbour ? COST.extraNeighbour : COST.extra;
  return at === 0 ? cost + COST.firstLetter / 2 : cost;
}

/** Prices the slips that turn stored words into one typed word. Both are folded. */
export class EditCost {
  /** After `to(stored)`: the cost of the cheapest start of that word, and the length of that start. */
  prefixCost = 0;
  prefixLength = 0;

  private readonly typed: string;
  private readonly extraCosts: number[];
  private readonly respellingsEndingAt: Respelling[][];

  constructor(typedWord: string) {
    const typed = (this.typed = typedWord.slice(0, MAX_WORD_LENGTH));
    this.extraCosts = Array.from({ length: typed.length }, (_, at) => extraLetterCost(typed, at));
    this.respellingsEndingAt = Array.from({ length: typed.length }, (_, at) =>
      (BY_LAST_LETTER.get(typed[at]!) ?? [])
        .filter(([from]) => typed.endsWith(from, at + 1))
        .map(([from, to]) => ({ typedLength: from.length, stored: to, storedLastCode: to.charCodeAt(to.length - 1) })),
    );
  }

  /** About −ln P(typed | stored): 0 for the same word, 2 to 5 for a likely slip, 7 for an arbitrary letter. */
  to(stored: string): number {
    const columns = Math.min(stored.length, MAX_WORD_LENGTH);
    table[0] = 0;
    for (let column = 1; column <= columns; column++) {
      const code = stored.charCodeAt(column - 1);
      const isDoubled = column > 1 && code === stored.charCodeAt(column - 2);
      missingCosts[column] = isDoubled ? COST.doubledMissing : MISSING_COSTS[letterIndex(code)]!;
      if (column === 1) missingCosts[column]! += COST.firstLetter;
      table[column] = table[column - 1]! + missingCosts[column]!;
    }
    for (let row = 1; row <= this.typed.length; row++) this.fillRow(row, stored, columns);

    const lastRow = this.typed.length * WIDTH;
    this.prefixCost = Infinity;
    for (let column = 1; column <= columns; column++) {
      if (table[lastRow + column]! > this.prefixCost) continue;
      this.prefixCost = table[lastRow + column]!;
      this.prefixLength = column;
    }
    return table[lastRow + columns]!;
  }

  private fillRow(row: number, stored: string, columns: number): void {
    const typedCode = this.typed.charCodeAt(row - 1);
    const typedBefore = row > 1 ? this.typed.charCodeAt(row - 2) : -1;
    const replacements = letterIndex(typedCode) * ALPHABET_SIZE;
    const extra = this.extraCosts[row - 1]!;
    const respellings = this.respellingsEndingAt[row - 1]!;
    let cell = row * WIDTH;
    let storedBefore = -2;
    table[cell] = table[cell - WIDTH]! + extra;
    for (let column = 1; column <= columns; column++) {
      cell++;
      const code = stored.charCodeAt(column - 1);
      let best = table[cell - WIDTH - 1]!;
      if (code !== typedCode) {
        const replacement = REPLACEMENT_COSTS[replacements + letterIndex(code)]!;
        best += column === 1 && replacement > COST.replacedSameSound ? replacement + COST.firstLetter : replacement;
        if (code === typedBefore && typedCode === storedBefore) {
          best = Math.min(best, table[cell - 2 * WIDTH - 2]! + COST.swap + (column === 2 ? COST.firstLetter / 2 : 0));
        }
      }
      best = Math.min(best, table[cell - WIDTH]! + extra, table[cell - 1]! + missingCosts[column]!);
      for (let at = 0; at < respellings.length; at++) {
        const respelling = respellings[at]!;
        if (respelling.storedLastCode !== code || !stored.endsWith(respelling.stored, column)) continue;
        best = Math.min(best, table[cell - respelling.typedLength * WIDTH - respelling.stored.length]! + COST.respelt);
      }
      table[cell] = best;
      storedBefore = code;
    }
  }
}
