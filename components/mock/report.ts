import { STOP_CAUSES, type Funnel, type SignupReport, type StopCause } from '../../lib/contract/attempts';

const DAY_MS = 86_400_000;
const TODAY = Date.parse('2025-09-03');
/** On a usual working day. */
const STOPS: Partial<Record<StopCause, number>> = {
  noMatch: 3,
  detailsDiffer: 4,
  noProof: 5,
  codeNotEntered: 2,
  wrongProof: 3,
  notEligible: 1,
  formNotSent: 6,
};

function funnelOf(days: number[]): Funnel {
  const count = (usual: number): number =>
    days.reduce((sum, day) => {
      const traffic = [0, 6].includes(new Date(day).getUTCDay()) ? 0.35 : 1;
      return sum + Math.round(usual * traffic * (1 + Math.sin((day / DAY_MS) * usual) / 3));
    }, 0);
  const stops = STOP_CAUSES.map((cause) => [cause, count(STOPS[cause] ?? 0)] as const).filter(([, some]) => some > 0);
  const stopped: Funnel['stopped'] = Object.fromEntries(stops);
  const [verified, unverified] = [count(48), count(3)];
  return {
    started: stops.reduce((sum, [, some]) => sum + some, verified + unverified),
    proved: verified + (stopped.notEligible ?? 0) + (stopped.formNotSent ?? 0),
    submitted: verified + unverified,
    unverified,
    stopped,
  };
}

export function fakeReport({ since }: { since?: string }): SignupReport {
  const length = since ? (TODAY - Date.parse(since)) / DAY_MS + 1 : 30;
  const times = Array.from({ length }, (_, place) => TODAY - (length - 1 - place) * DAY_MS);
  const days = times.map((time) => ({ day: new Date(time).toISOString().slice(0, 10), ...funnelOf([time]) }));
  return { ...funnelOf(times), since: days[0]!.day, days, eligible: 8400, enrolled: 3612 };
}
