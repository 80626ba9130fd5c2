import type { ReactElement } from 'react';
import { STOP_CAUSE_NAMES, type SignupReport } from '../../../../lib/contract/attempts';
import { shownCount, shownDay, shownShare, stopsOf, type Ending } from './figures';

/** It repeats a figure that stands beside it. */
export function Bar({ part, whole, ending }: { part: number; whole: number; ending: Ending }): ReactElement {
  return (
    <span className="rc-console-bar">
      {part > 0 && <span data-ending={ending} style={{ inlineSize: `${(100 * part) / whole}%` }} />}
    </span>
  );
}

interface SharesProps {
  title: string;
  rows: [name: string, count: number, ending: Ending][];
  started: number;
}

/** Counts of attempts, with bars that are scaled to the largest. */
export function Shares({ title, rows, started }: SharesProps): ReactElement {
  const largest = Math.max(...rows.map(([, count]) => count));
  return (
    <table className="rc-console-figures rc-console-shares">
      <thead>
        <tr>
          <th scope="col">{title}</th>
          <th scope="col">Attempts</th>
          <th scope="col">Share</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, count, ending]) => (
          <tr key={name}>
            <th scope="row">
              <span>{name}</span>
              <Bar part={count} whole={largest} ending={ending} />
            </th>
            <td>{shownCount(count)}</td>
            <td>{shownShare(count, started)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Newest first, with a column for each cause that stopped anyone. */
export function DayTable({ report }: { report: SignupReport }): ReactElement {
  const causes = stopsOf(report).map(([cause]) => cause);
  const columns = ['Day', 'Started', 'Proved', 'Sent', ...causes.map((cause) => STOP_CAUSE_NAMES[cause])];
  return (
    <div role="region" aria-label="Each day’s figures" tabIndex={0} className="rc-console-scroll">
      <table className="rc-console-figures">
        <thead>
          <tr>
            {columns.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...report.days].reverse().map(({ day, started, proved, submitted, stopped }) => (
            <tr key={day}>
              <th scope="row">{shownDay(day, 'short')}</th>
              {[started, proved, submitted, ...causes.map((cause) => stopped[cause] ?? 0)].map((count, place) => (
                <td key={place} data-none={count === 0 || undefined}>
                  {shownCount(count)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
