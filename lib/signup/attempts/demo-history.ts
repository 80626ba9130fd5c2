// A month of invented attempts, so that the demo's report has something to show. A day always gets the same ones.
import type { SignupAttempt } from '../../contract/attempts';
import { daysAfter } from '../../names/dates';
import { digest } from '../../names/digest';
import { today } from '../time';
import { added, countsOf, type Counts } from './counts';

const DAYS = 30;

/** Each with how many there are on a usual working day. */
const OUTCOMES: [Omit<SignupAttempt, 'at'>, number][] = [
  [{ proved: true, sent: 'verified' }, 42],
  [{ proved: false, sent: 'unverified' }, 3],
  [{ proved: true, cause: 'formNotSent' }, 5],
  [{ proved: false, cause: 'noProof' }, 4],
  [{ proved: false, cause: 'wrongProof' }, 3],
  [{ proved: false, cause: 'detailsDiffer' }, 2.5],
  [{ proved: false, cause: 'noMatch' }, 2],
  [{ proved: true, cause: 'notEligible' }, 1.5],
  [{ proved: false, cause: 'codeNotEntered' }, 1.2],
  [{ proved: false, cause: 'codeNotSent' }, 0.8],
];

/** From 0.5 to 1.5. */
const variation = (seed: string): number => 0.5 + Buffer.from(digest(seed), 'base64url')[1]! / 255;

/** By day, until yesterday. */
export function demoHistory(): Map<string, Counts> {
  const days = Array.from({ length: DAYS }, (_, index) => daysAfter(today(), -1 - index));
  return new Map(
    days.map((day) => {
      const traffic = variation(day) * ([0, 6].includes(new Date(day).getUTCDay()) ? 0.4 : 1);
      const count = (counts: Counts, [outcome, usual]: (typeof OUTCOMES)[number], index: number): Counts =>
        added(counts, countsOf(outcome), Math.round(usual * traffic * Math.sqrt(variation(day + index))));
      return [day, OUTCOMES.reduce(count, {})];
    }),
  );
}
