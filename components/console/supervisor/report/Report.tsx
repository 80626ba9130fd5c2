'use client';

import { useState, type ReactElement } from 'react';
import { STOP_CAUSE_NAMES, type SignupReport } from '../../../../lib/contract/attempts';
import type { SessionResponse } from '../../../../lib/contract/console';
import { useClassOf } from '../../../provider';
import { Failure } from '../../Failure';
import { useAnswer } from '../../requests';
import { DayChart } from './DayChart';
import { ENDING_OF, shownCount, shownDay, shownShare, stopsOf } from './figures';
import { Bar, DayTable, Shares } from './tables';

const SPANS = [7, 30, 90];
/** What the server reports when it is not told. */
const USUAL_SPAN = 30;
const DAY_MS = 86_400_000;
const everyMs = (): number => 60_000;

function Enrolled({ report: { enrolled, eligible } }: { report: SignupReport }): ReactElement {
  const classOf = useClassOf();
  return (
    <section aria-label="Enrolled" className={classOf('card', 'rc-console-panel')}>
      <p className="rc-console-headline">
        <strong>{shownShare(enrolled, eligible)}</strong> <span>of eligible members have enrolled</span>
      </p>
      <Bar part={enrolled} whole={eligible} ending="sent" />
      <p
        className={classOf('hint')}
      >{`${shownCount(enrolled)} of ${shownCount(eligible)} in the current enrolment period, counting dependants.`}</p>
    </section>
  );
}

function Funnel({ report: { started, proved, submitted, unverified } }: { report: SignupReport }): ReactElement {
  const classOf = useClassOf();
  return (
    <section className={classOf('card', 'rc-console-panel')}>
      <h3>How far people got</h3>
      <Shares
        title="Step"
        started={started}
        rows={[
          ['Started', started, 'sent'],
          ['Proved who they are', proved, 'sent'],
          ['Sent the form with that proof', submitted - unverified, 'sent'],
          ['Sent it unverified, for an agent to review', unverified, 'sent'],
        ]}
      />
    </section>
  );
}

function Stops({ report }: { report: SignupReport }): ReactElement {
  const classOf = useClassOf();
  const stops = stopsOf(report);
  return (
    <section className={classOf('card', 'rc-console-panel')}>
      <h3>Why the rest stopped</h3>
      {stops.length === 0 ? (
        <p className={classOf('hint')}>Everyone who started sent the form.</p>
      ) : (
        <Shares
          title="Cause"
          started={report.started}
          rows={stops.map(([cause, count]) => [STOP_CAUSE_NAMES[cause], count, ENDING_OF[cause]])}
        />
      )}
    </section>
  );
}

function Days({ report }: { report: SignupReport }): ReactElement {
  const [chosen, setChosen] = useState('');
  const classOf = useClassOf();
  const causes = stopsOf(report).map(([cause]) => cause);
  return (
    <section className={classOf('card', 'rc-console-stack')}>
      <div className="rc-console-spread">
        <h3>Day by day</h3>
        <select
          className={classOf('input', 'rc-console-choice')}
          aria-label="The chart shows"
          value={chosen}
          onChange={({ target }) => setChosen(target.value)}
        >
          <option value="">All attempts</option>
          {causes.map((cause) => (
            <option key={cause} value={cause}>
              {STOP_CAUSE_NAMES[cause]}
            </option>
          ))}
        </select>
      </div>
      <DayChart days={report.days} cause={causes.find((cause) => cause === chosen)} />
      <DayTable report={report} />
    </section>
  );
}

/** How many people try to sign up, how many finish, and where the rest stop. */
export function Report({ session }: { session: SessionResponse }): ReactElement {
  const [span, setSpan] = useState(USUAL_SPAN);
  /** In the server's time zone, which only a report tells. */
  const [today, setToday] = useState<string>();
  const classOf = useClassOf();
  const since = today && span !== USUAL_SPAN && new Date(Date.parse(today) - (span - 1) * DAY_MS).toISOString();
  const query = since ? `?since=${since.slice(0, 10)}` : '';
  const { data: report, error, reload } = useAnswer<SignupReport>(`signups/report${query}`, undefined, { everyMs });
  const lastDay = report?.days.at(-1)?.day;
  if (lastDay && lastDay !== today) setToday(lastDay);

  return (
    <section aria-label="Report" className="rc-console-stack">
      <div className="rc-console-spread">
        <div className="rc-console-title">
          <h2>Signing up</h2>
          <p role="status" className={classOf('hint')}>
            {report ? `${shownDay(report.since)} to ${shownDay(lastDay!)}` : ''}
          </p>
        </div>
        <div role="group" aria-label="Days" className="rc-console-segments">
          {SPANS.map((one) => (
            <button key={one} type="button" aria-pressed={one === span} onClick={() => setSpan(one)}>
              {`${one} days`}
            </button>
          ))}
        </div>
      </div>
      {session.demo && (
        <p className={classOf('notice')}>
          <strong>The days before today are invented,</strong> and so are the enrolments that they brought. What you try
          on this demo’s signup page is counted.
        </p>
      )}
      {error && <Failure error={error} onRetry={reload} />}
      {!report && !error && <p className={classOf('card', 'rc-console-waiting')}>Counting…</p>}
      {report?.started === 0 && (
        <>
          <Enrolled report={report} />
          <p className={classOf('card', 'rc-console-waiting')}>Nobody has tried the signup page in these days.</p>
        </>
      )}
      {report && report.started > 0 && (
        <>
          <div className="rc-console-halves">
            <div className="rc-console-stack">
              <Enrolled report={report} />
              <Funnel report={report} />
            </div>
            <Stops report={report} />
          </div>
          <Days report={report} />
        </>
      )}
    </section>
  );
}
