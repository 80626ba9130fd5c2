import type { SignupFormDescription, SignupStart, SignupValues, SubmitResponse } from '../../lib/contract/signup';
import type { SignupStep } from './types';

export const TRIES = 3;

/** A signup so far. It holds no proof, so that it can be kept in the tab's storage. */
export interface Draft {
  step: SignupStep;
  form?: SignupFormDescription;
  /** What the find step holds. */
  details: SignupValues;
  /** What was typed in the review step. It lies over the prefill or, without one, over the details. */
  edits: SignupValues;
  ticket?: { token: string; issuedAt: number; details: SignupValues };
  triesLeft: number;
  codesSent: number;
  prefill?: SignupValues;
  consent: boolean;
  receipt?: SubmitResponse;
}

export const EMPTY_DRAFT: Draft = {
  step: 'find',
  details: {},
  edits: {},
  triesLeft: TRIES,
  codesSent: 0,
  consent: false,
};

/** Laid over any draft, it leaves nothing but the receipt. */
export function finished(receipt: SubmitResponse): Draft {
  return { ...EMPTY_DRAFT, form: undefined, ticket: undefined, prefill: undefined, step: 'done', receipt };
}

export function startedBy(start: SignupStart | { values: SignupValues }): Draft {
  if ('values' in start) return { ...EMPTY_DRAFT, step: 'review', edits: start.values };
  const { token, fields, prefill, alreadySignedUp } = start;
  if (alreadySignedUp) return finished({ id: alreadySignedUp.id, alreadySignedUp: true });
  const form = { fields, proofs: [], namesPlans: false };
  return { ...EMPTY_DRAFT, step: 'review', form, prefill, ticket: { token, issuedAt: 0, details: {} } };
}

/** History can ask for a step that the draft no longer has the means for. */
export function canShow(draft: Draft, step: SignupStep): boolean {
  const needs = { find: true, prove: draft.ticket, review: draft.form, done: draft.receipt };
  return Boolean(needs[step]);
}
