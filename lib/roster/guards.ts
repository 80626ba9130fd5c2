import { RollcallError } from '../contract/errors';
import type { RosterInfo } from '../store/roster';
import type { Problems } from './problems';
import { countOf, formatCount } from './refusal';

const BAD_ROW_PERCENT = 5;
/** A few slips should not stop a small file. */
const ALWAYS_TOLERATED_ROWS = 10;
const LARGE_ROSTER = 100;

const stop = (cause: string, advice = ''): RollcallError =>
  new RollcallError('invalid_input', `${cause} Nothing was changed.${advice && ` ${advice}`}`);

export function checkBadRows(goodRows: number, problems: Problems): void {
  const bad = problems.total('skipped');
  const rows = goodRows + bad;
  if (bad <= goodRows && (bad <= ALWAYS_TOLERATED_ROWS || bad * 100 <= rows * BAD_ROW_PERCENT)) return;
  const mostlyRepeats = problems.causes('skipped')[0]?.cause === 'repeated ID';
  const hint = mostlyRepeats ? 'If families share an ID, join two columns with --map id=COLUMN+COLUMN. ' : '';
  throw stop(
    `${formatCount(bad)} of ${countOf(rows, 'row')} are bad, more than ${BAD_ROW_PERCENT}% (${problems.describe('skipped')}).`,
    `${hint}${goodRows > 0 ? 'To import the rest anyway, give --force.' : ''}`.trim(),
  );
}

/** Says why a roster of this size is suspect in place of the live one, if it is. */
export function shrinkage(count: number, live: RosterInfo): string | undefined {
  if (live.demo || live.count < LARGE_ROSTER || count * 2 >= live.count) return undefined;
  return `The new roster has ${countOf(count, 'member')}, under half of the ${formatCount(live.count)} it would replace.`;
}

export function checkNewSize(count: number, live?: RosterInfo): void {
  if (count === 0) throw stop('There are no members under the header.', 'To empty the roster, give --force.');
  const cause = live && shrinkage(count, live);
  if (cause) throw stop(cause, 'If that is right, give --force.');
}
