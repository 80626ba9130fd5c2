import type {
  Proof,
  SignupField,
  SignupFormDescription,
  SignupValues,
  SubmitResponse,
} from '../../../lib/contract/signup';
import type { SignupProblem, SignupStep, UseSignupOptions } from '../types';
import { newSheet, valuesOf, type Edits, type Sheet } from './sheet';

export const TRIES = 3;

export interface Ticket {
  token: string;
  issuedAt: number;
  /** What it was issued for. */
  details: SignupValues;
}

/** A signup so far. It holds no proof, so that it can be kept in the tab's storage. */
export interface Draft {
  step: SignupStep;
  form?: SignupFormDescription;
  /** What the find step holds. */
  details: Edits;
  ticket?: Ticket;
  triesLeft: number;
  codesSent: number;
  isNotEligible?: boolean;
  /** An earlier proof has run out, and the member is asked for another. */
  isProvingAgain?: boolean;
  sheet?: Sheet;
  outcome?: { receipt: SubmitResponse; isEnrolled: boolean; canAmend?: boolean };
}

/** All that the form knows. It changes only by one of the `transitions`. */
export interface Flow extends Draft {
  answers: Proof;
  hasMoved: boolean;
  isBusy?: boolean;
  problem?: SignupProblem;
}

export const EMPTY_FLOW: Flow = {
  step: 'find',
  details: {},
  triesLeft: TRIES,
  codesSent: 0,
  answers: {},
  hasMoved: false,
};

const USUAL_DETAILS = ['firstName', 'lastName', 'birthDate', 'postalCode'] as const;

export function findFields(form?: SignupFormDescription): SignupField[] {
  const names = form?.identifyBy ?? USUAL_DETAILS;
  return names.map((name) => ({ name, required: name === 'birthDate' || name === 'postalCode' || undefined }));
}

export const detailsOf = ({ details }: Draft): SignupValues => valuesOf(findFields(), details);

export const offersProof = (form?: SignupFormDescription): boolean => Boolean(form?.proofs.length || form?.ownProof);

/** History can ask for a step that the draft no longer has the means for, or that has nothing left to ask. */
export function canShow({ ticket, form, sheet, outcome, triesLeft }: Draft, step: SignupStep): boolean {
  const needs = {
    find: true,
    prove: ticket && offersProof(form) && sheet?.proof !== 'held' && !outcome && triesLeft > 0,
    review: form && sheet && sheet.proof !== 'lapsed',
    done: outcome,
  };
  return Boolean(needs[step]);
}

export function startedBy(start: Required<UseSignupOptions>['start']): Flow {
  const flow = { ...EMPTY_FLOW, step: 'review' as const, hasMoved: true };
  if ('amend' in start) {
    const { id, values, dependants = [], history = [] } = start.amend;
    const keyed = dependants.map((dependant, index) => ({ key: String(index), values: dependant.values }));
    return { ...flow, sheet: newSheet('held', { values, dependants: keyed, version: history.length }, id) };
  }
  if ('values' in start) return { ...flow, sheet: newSheet('none', { values: start.values, dependants: [] }) };
  const { token, fields, prefill, dependants, moreDependants, alreadySignedUp } = start;
  if (alreadySignedUp) {
    return {
      ...flow,
      step: 'done',
      outcome: { receipt: { id: alreadySignedUp.id, alreadySignedUp: true }, isEnrolled: true },
    };
  }
  return {
    ...flow,
    form: start.form ?? { fields, proofs: [], namesPlans: false },
    ticket: { token, issuedAt: 0, details: {} },
    sheet: newSheet('held', { values: prefill, dependants, moreDependants }),
  };
}
