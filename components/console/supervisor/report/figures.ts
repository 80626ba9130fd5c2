import type { Funnel, StopCause } from '../../../../lib/contract/attempts';

export const shownCount = (count: number): string => count.toLocaleString('en-US');

/** Never rounded to all or to none, which a supervisor would take literally. */
export function shownShare(part: number, whole: number): string {
  const percent = whole > 0 ? Math.round((100 * part) / whole) : 0;
  if (percent === 0 && part > 0) return '<1%';
  return percent === 100 && part < whole ? '>99%' : `${percent}%`;
}

export const shownDay = (day: string, weekday?: 'short'): string =>
  new Date(day).toLocaleDateString('en-US', { weekday, month: 'short', day: 'numeric', timeZone: 'UTC' });

/** How an attempt ended, from the furthest. */
export const ENDINGS = {
  sent: 'Sent the form',
  form: 'Stopped after the proof',
  proof: 'Stopped at the proof',
  details: 'Stopped at the details',
};
export type Ending = keyof typeof ENDINGS;

export const ENDING_OF: Record<StopCause, Ending> = {
  noMatch: 'details',
  detailsDiffer: 'details',
  noProof: 'proof',
  codeNotSent: 'proof',
  codeNotEntered: 'proof',
  wrongProof: 'proof',
  locked: 'proof',
  notEligible: 'form',
  alreadySignedUp: 'form',
  formNotSent: 'form',
  formRefused: 'form',
};

/** The commonest first. */
export const stopsOf = ({ stopped }: Funnel): [StopCause, number][] =>
  (Object.entries(stopped) as [StopCause, number][]).sort(([, one], [, other]) => other - one);

export function countOf(funnel: Funnel, ending: Ending): number {
  if (ending === 'sent') return funnel.submitted;
  return stopsOf(funnel).reduce((sum, [cause, count]) => sum + (ENDING_OF[cause] === ending ? count : 0), 0);
}

/** A round number that is at least `highest`, and whose half is whole. */
export function topOfScale(highest: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(highest / 2)));
  return 2 * unit * Math.max(1, Math.ceil(highest / 2 / unit));
}
