import type { ReactNode } from 'react';
import type {
  Proof,
  SignupFieldName,
  SignupFormDescription,
  SignupStart,
  SignupValues,
  SubmitResponse,
} from '../../lib/contract/signup';
import type { SignupMessages } from './messages';

export type SignupStep = 'find' | 'prove' | 'review' | 'done';

/** `answer` is the host's own proof. */
export type ProofKind = keyof Proof;

export interface SignupProblem {
  kind: 'invalid' | 'rateLimited' | 'unavailable';
  /** By field name. A proof is named by its kind, and the consent box `consent`. */
  fields?: Record<string, 'required' | 'noName' | 'invalid' | 'wrong'>;
  retryAfterSeconds?: number;
}

export interface UseSignupOptions {
  /**
   * For an agent: starts at the review step, with the answer of `/signups/start`, or with `{ values }` for someone
   * who is not on the roster. It is read once, so give the form a new `key` for each caller.
   */
  start?: SignupStart | { values: SignupValues };
  /** Called once the signup is stored. */
  onDone?: (receipt: SubmitResponse) => void;
  /**
   * Gives each step an entry in the browser's history, and keeps the unsent form in the tab's `sessionStorage`.
   * It is always off with `start`.
   * @default true
   */
  history?: boolean;
  /** Where Rollcall's routes are mounted, if not where the provider says. */
  basePath?: string;
  /** Replaces messages for this form only. */
  messages?: Partial<SignupMessages>;
}

/** What `useSignup` gives. No action rejects: a failure becomes `problem`. */
export interface SignupState {
  step: SignupStep;
  /** The fields and proofs that the server chose. Known from the second step on. */
  form?: SignupFormDescription;
  /** What the find step or the review step shows, whichever is current. */
  values: SignupValues;
  /** What came from the record. Absent without a proof. */
  prefill?: SignupValues;
  answers: Proof;
  /** How many codes were asked for since the person was last looked for. */
  codesSent: number;
  triesLeft: number;
  consent: boolean;
  receipt?: SubmitResponse;
  isForAgent: boolean;
  /** The step is not the one that the page opened with, so it should take the focus. */
  hasMoved: boolean;
  isBusy: boolean;
  problem?: SignupProblem;
  messages: SignupMessages;
  basePath?: string;

  setValue: (name: SignupFieldName, value: string) => void;
  setAnswer: (kind: ProofKind, text: string) => void;
  setConsent: (consent: boolean) => void;
  identify: () => void;
  sendCode: () => void;
  /** Sends the answer of that kind. An `answer` may be blank where the host's proof is a button. */
  verify: (kind: ProofKind) => void;
  /** Goes on without a proof. After one, this is "This isn't me": all that came from the record is dropped. */
  goOnUnverified: () => void;
  submit: (options?: { needsConsent?: boolean }) => void;
  /** To the find step, keeping what was typed. */
  back: () => void;
  /** To the find step, forgetting everything but the details given. */
  restart: (details?: SignupValues) => void;
}

export interface SignupStepProps {
  /** What `useSignup` returned. */
  signup: SignupState;
  /**
   * The level of the step's heading.
   * @default 2
   */
  headingLevel?: 1 | 2 | 3 | 4;
}

export interface ReviewStepProps extends SignupStepProps {
  /** Your consent text. With it comes a box that must be ticked. */
  consent?: ReactNode;
  /** Shows a Cancel button. */
  onCancel?: () => void;
}
