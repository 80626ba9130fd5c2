// What one member's record in an 834 says of their coverage.
import { readDate } from '../../../names/dates';
import type { CoverageAction, CoverageChange } from '../../rows/coverage-lines';
import { isOpenEnd } from '../../values/dates';
import type { MemberLoop } from './loop';

/** The maintenance codes of INS03 and HD01. */
export const ACTIONS = { change: '001', delete: '002', add: '021', end: '024', reinstate: '025', audit: '030' };

/** A date is `CCYYMMDD`, or a range of two. */
const startOf = (text = ''): string => text.split('-')[0]!;
const endOf = (text = ''): string => text.split('-').at(-1)!;
const whole = (text = ''): string => (/^\d{4}-\d\d-/.test(text) ? text.replaceAll('-', '').slice(0, 8) : text);
const dayOf = (text: string): string | undefined => (isOpenEnd(text) ? undefined : readDate(text)[0]?.iso);

function actionOf(code: string): CoverageAction {
  if (code === ACTIONS.end || code === ACTIONS.delete) return 'end';
  return code === ACTIONS.change ? 'amend' : 'add';
}

/** DTP*473 and DTP*474 are not read: they are the days of Medicaid, and not of this plan. */
export function readCoverage({ INS, dates, coverages }: MemberLoop, isWholeFile: boolean): CoverageChange {
  const action = isWholeFile && INS.at(3) === ACTIONS.change ? 'add' : actionOf(INS.at(3));
  const lines = coverages.map(({ HD, dates: own }) => {
    const period = whole(own.get('348'));
    const end = endOf(whole(own.get('349'))) || (period.includes('-') ? endOf(period) : '');
    const isAdded = HD.at(1) === ACTIONS.add || HD.at(1) === ACTIONS.reinstate;
    return {
      action: action === 'end' && !isAdded ? action : actionOf(HD.at(1)),
      line: {
        kind: HD.at(3) || undefined,
        plan: HD.at(4) || undefined,
        start: dayOf(startOf(period)),
        end: dayOf(end),
      },
    };
  });
  const [start, end] = [dayOf(startOf(whole(dates.get('356')))), dayOf(endOf(whole(dates.get('357'))))];
  return { action, lines, start, end, isDeceased: INS.at(12) !== '' };
}

export function hasBadDate({ dates, coverages }: MemberLoop): boolean {
  const texts = [
    dates.get('356'),
    dates.get('357'),
    ...coverages.flatMap((one) => [one.dates.get('348'), one.dates.get('349')]),
  ];
  return texts.some((text) =>
    whole(text)
      .split('-')
      .some((day) => day && !isOpenEnd(day) && !dayOf(day)),
  );
}
