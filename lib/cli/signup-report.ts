import { STOP_CAUSE_NAMES, type Funnel, type SignupReport, type StopCause } from '../contract/attempts';
import { formatCount } from '../roster/refusal';
import { signupReport } from '../signup/attempts/report';
import { readRules } from '../signup/rules';
import { aligned, printJson, say } from './terminal';
import { withStore } from './with-store';

const shareOf = (part: number, whole: number): string => (whole > 0 ? `${Math.round((100 * part) / whole)}%` : '');

const stopsOf = ({ stopped }: Funnel): [StopCause, number][] =>
  (Object.entries(stopped) as [StopCause, number][]).sort(([, a], [, b]) => b - a);

function linesOf(report: SignupReport): string[] {
  const { started, proved, submitted, unverified, eligible, enrolled, since } = report;
  const share = eligible > 0 ? ` (${shareOf(enrolled, eligible)})` : '';
  const heading = `${formatCount(enrolled)} of ${formatCount(eligible)} eligible members have enrolled${share}.`;
  if (started === 0) return [heading, `Nobody has tried to sign up since ${since}.`];
  const row = (name: string, count: number): string[] => [name, formatCount(count), shareOf(count, started)];
  const steps = [
    row('Started', started),
    row('Gave a right proof', proved),
    row('Sent the form', submitted),
    row('  without a proof', unverified),
    row('Stopped', started - submitted),
    ...stopsOf(report).map(([cause, count]) => row(`  ${STOP_CAUSE_NAMES[cause]}`, count)),
  ];
  const days = report.days
    .filter((day) => day.started > 0)
    .map((day) => [
      day.day,
      ...[day.started, day.proved, day.submitted].map(formatCount),
      ...stopsOf(day)
        .slice(0, 1)
        .map(([cause, count]) => `${STOP_CAUSE_NAMES[cause]} (${formatCount(count)})`),
    ]);
  const byDay = aligned([['Day', 'Started', 'Proved', 'Sent', 'Commonest stop'], ...days]);
  return [heading, '', `Attempts since ${since}`, ...aligned(steps, '  '), '', ...byDay];
}

export async function runSignupReport({ since, json }: { since?: string; json?: boolean }): Promise<void> {
  await withStore(async (store, settings) => {
    const roster = await store.live();
    const report = await signupReport(roster, readRules(settings.signup, {}), since);
    if (json) return printJson(report);
    say(
      ...linesOf(report),
      ...(roster.info.demo ? ['', "This is the demo, whose days before today's are invented."] : []),
    );
  });
}
