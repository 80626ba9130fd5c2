import type { ReactElement } from 'react';
import { STOP_CAUSE_NAMES, type Funnel, type SignupReport, type StopCause } from '../../../../lib/contract/attempts';
import { countOf, ENDING_OF, ENDINGS, shownCount, shownDay, topOfScale, type Ending } from './figures';

/** Up to this many days each have their date under them. */
const WEEK = 7;

interface Series {
  ending: Ending;
  name: string;
  count: (day: Funnel) => number;
}

function seriesFor(cause?: StopCause): Series[] {
  if (cause)
    return [{ ending: ENDING_OF[cause], name: STOP_CAUSE_NAMES[cause], count: (day) => day.stopped[cause] ?? 0 }];
  return (Object.keys(ENDINGS) as Ending[]).map((ending) => ({
    ending,
    name: ENDINGS[ending],
    count: (day) => countOf(day, ending),
  }));
}

/** A column for each day: all attempts by how they ended, or those that one cause stopped. */
export function DayChart({ days, cause }: { days: SignupReport['days']; cause?: StopCause }): ReactElement {
  const series = seriesFor(cause);
  const totals = days.map((day) => series.reduce((sum, { count }) => sum + count(day), 0));
  const highest = Math.max(...totals);
  const top = topOfScale(highest);
  const peak = `The most were ${shownCount(highest)}, on ${shownDay(days[totals.indexOf(highest)]!.day)}.`;
  const subject = cause ? `“${STOP_CAUSE_NAMES[cause]}”` : 'Attempts';
  const marked = days.length <= WEEK ? days : [0, 0.5, 1].map((part) => days[Math.round(part * (days.length - 1))]!);
  return (
    <>
      <div
        role="img"
        aria-label={`${subject} by day. ${peak} The table has every figure.`}
        className="rc-console-chart"
      >
        <div className="rc-console-scale">
          {[top, top / 2, 0].map((count) => (
            <span key={count}>{shownCount(count)}</span>
          ))}
        </div>
        <div className="rc-console-plot">
          {days.map((day) => (
            <div
              key={day.day}
              title={[
                shownDay(day.day, 'short'),
                ...series.map(({ name, count }) => `${name}: ${shownCount(count(day))}`),
              ].join('\n')}
            >
              {series.map(
                ({ ending, count }) =>
                  count(day) > 0 && (
                    <span key={ending} data-ending={ending} style={{ blockSize: `${(100 * count(day)) / top}%` }} />
                  ),
              )}
            </div>
          ))}
        </div>
        <div className="rc-console-dates" data-each={marked === days || undefined}>
          {marked.map(({ day }) => (
            <span key={day}>{shownDay(day)}</span>
          ))}
        </div>
      </div>
      <p aria-hidden="true" className="rc-console-legend">
        {series.map(({ ending, name }) => (
          <span key={name}>
            <span data-ending={ending} />
            <span>{name}</span>
          </span>
        ))}
      </p>
    </>
  );
}
