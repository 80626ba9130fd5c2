import { RollcallError } from '../../contract/errors';
import type { RosterInfo } from '../../store/roster';
import type { Problems } from '../problems';
import { countOf, formatCount, quoted } from '../refusal';
import type { Counts, Tally } from '../rows/tally';

const BAD_ROW_PERCENT = 5;
/** A few slips should not stop a small file. */
export const ALWAYS_TOLERATED_ROWS = 10;
const LARGE_ROSTER = 100;
/** Fewer members than this can share a name by right, as a family does. */
const NAMESAKES = { whole: 10, last: 20, first: 50 };
const CONSTANT_SHARE = 0.95;
const EMPTYING = 'To empty the roster, give --force.';

export const GUARDS = ['bad_rows', 'names', 'shrinkage', 'empty', 'lost_column', 'row_security'] as const;

export type Guard = (typeof GUARDS)[number];

/** The source could be read, but what it holds looks like a mistake. */
export class GuardStop extends RollcallError {
  constructor(
    readonly guard: Guard,
    /** What is wrong, without the advice to whoever imports. */
    readonly finding: string,
    readonly advice = '',
    readonly mayBeWaived = true,
  ) {
    super('invalid_input', `${finding} Nothing was changed.${advice && ` ${advice}`}`);
  }
}

/** Runs a check, and lets pass what it finds if that guard is waived. */
export function unless(waived: readonly Guard[], check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof GuardStop && error.mayBeWaived && waived.includes(error.guard))) throw error;
  }
}

export const areTooManyBad = (good: number, bad: number): boolean =>
  bad > good || (bad > ALWAYS_TOLERATED_ROWS && bad * 100 > (good + bad) * BAD_ROW_PERCENT);

/** Even --force does not let nothing but bad rows empty the roster. */
export function checkBadRows(goodRows: number, problems: Problems): void {
  const bad = problems.total('skipped');
  const rows = goodRows + bad;
  if (!areTooManyBad(goodRows, bad)) return;
  const mostlyRepeats = problems.causes('skipped')[0]?.cause === 'repeated ID';
  const hint = mostlyRepeats ? 'If families share an ID, join two columns with --map id=COLUMN+COLUMN. ' : '';
  throw new GuardStop(
    'bad_rows',
    `${formatCount(bad)} of ${countOf(rows, 'row')} are bad, more than ${BAD_ROW_PERCENT}% (${problems.describe('skipped')}).`,
    `${hint}${goodRows > 0 ? 'To import the rest anyway, give --force.' : ''}`.trim(),
    goodRows > 0,
  );
}

function constantIn(names: Counts, atLeast: number): string | undefined {
  const [name, count = 0] = names.commonestFirst()[0] ?? [];
  return count >= atLeast && count >= names.total * CONSTANT_SHARE ? name : undefined;
}

function impossibleNames({ count, firstNames, lastNames }: Tally, isWhole: boolean): string | undefined {
  const without = count - lastNames.total;
  if (isWhole && without > 1 && without * 2 > count) {
    return `The surname is empty for ${formatCount(without)} of ${countOf(count, 'member')}.`;
  }
  const [first, last] = [constantIn(firstNames, NAMESAKES.whole), constantIn(lastNames, NAMESAKES.whole)];
  if (first && last) return `Nearly every member has the same name, ${quoted(`${first} ${last}`)}.`;
  if (last && lastNames.total >= (firstNames.total > 0 ? NAMESAKES.last : NAMESAKES.whole)) {
    return `Nearly every member has the same surname, ${quoted(last)}.`;
  }
  return first && firstNames.total >= NAMESAKES.first
    ? `Nearly every member has the same first name, ${quoted(first)}.`
    : undefined;
}

/** Names like these mean that the wrong column was read. Rows that only change members need not give any. */
export function checkNames(tally: Tally, { isWhole }: { isWhole: boolean }): void {
  const cause = impossibleNames(tally, isWhole);
  const advice =
    'Name the right columns with --map firstName=COLUMN --map lastName=COLUMN, or if it is true, give --force.';
  if (cause) throw new GuardStop('names', cause, advice);
}

/** Says why a roster of this size is suspect in place of the live one, if it is. */
export function shrinkage(count: number, live: RosterInfo): string | undefined {
  if (live.demo || live.count < LARGE_ROSTER || count * 2 >= live.count) return undefined;
  return `The new roster has ${countOf(count, 'member')}, under half of the ${formatCount(live.count)} it would replace.`;
}

export function checkNewSize(count: number, live?: RosterInfo): void {
  if (count === 0) throw new GuardStop('empty', 'There are no members under the header.', EMPTYING);
  const cause = live && shrinkage(count, live);
  if (cause) throw new GuardStop('shrinkage', cause, 'If that is right, give --force.');
}

/** A followed table may fill up later, so it may be empty where nobody is lost by that. */
export function checkSizeOfTable(count: number, live: RosterInfo): void {
  if (live.count === 0 || live.demo) return;
  if (count === 0) throw new GuardStop('empty', 'There are no members left.', EMPTYING);
  checkNewSize(count, live);
}
