// An attempt is one try at signing up, from the first step on. Nothing that was typed is kept in it.

/** Why an attempt that was not sent went no further, in the order of the steps. */
export const STOP_CAUSES = [
  'noMatch',
  'detailsDiffer',
  'noProof',
  'codeNotSent',
  'codeNotEntered',
  'wrongProof',
  'locked',
  'notEligible',
  'alreadySignedUp',
  'formNotSent',
  'formRefused',
] as const;
export type StopCause = (typeof STOP_CAUSES)[number];

export const STOP_CAUSE_NAMES: Record<StopCause, string> = {
  noMatch: 'The details fitted nobody',
  detailsDiffer: 'A name or birth date did not match',
  noProof: 'Found, but gave no proof',
  codeNotSent: 'Asked for a code that could not be sent',
  codeNotEntered: 'Was sent a code, and did not enter it',
  wrongProof: 'Gave a wrong proof',
  locked: 'The record was locked',
  notEligible: 'Not eligible',
  alreadySignedUp: 'Had signed up already',
  formNotSent: 'Saw the form, and did not send it',
  formRefused: 'The form was refused',
};

export interface SignupAttempt {
  /** When it began, as an ISO 8601 time. */
  at: string;
  /** They gave a right proof. */
  proved: boolean;
  /** The status of the signup that it ended in. */
  sent?: 'verified' | 'unverified';
  /** What stopped it. Beside an unverified signup, what kept them from a verified one. */
  cause?: StopCause;
  /** For `detailsDiffer`. */
  differs?: 'firstName' | 'lastName' | 'birthDate';
}

/** `started` is `submitted` and all of `stopped` together. */
export interface Funnel {
  started: number;
  proved: number;
  submitted: number;
  /** Those of `submitted` that came without a proof, and wait for an agent. */
  unverified: number;
  /** The attempts that were not sent, each under its latest step. */
  stopped: Partial<Record<StopCause, number>>;
}

/** The answer of `GET /api/signups/report`. */
export interface SignupReport extends Funnel {
  /** The first day counted, as YYYY-MM-DD in the server's time zone. */
  since: string;
  /** Every day from then until today. An attempt counts for the day on which it began. */
  days: (Funnel & { day: string })[];
  /** How many members may sign up now. */
  eligible: number;
  /** Those of them who have a verified or linked signup in the current period, or are a dependant in one. */
  enrolled: number;
}
