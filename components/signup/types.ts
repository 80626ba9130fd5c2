import type { ComponentType, InputHTMLAttributes, ReactNode } from 'react';
import type {
  DependantEntry,
  FieldType,
  Proof,
  Signup,
  SignupField,
  SignupFieldName,
  SignupFormDescription,
  SignupStart,
  SignupValues,
  SubmitResponse,
} from '../../lib/contract/signup';
import type { SignupMessages } from './messages';

export type Purpose = Pick<InputHTMLAttributes<HTMLInputElement>, 'autoComplete' | 'autoCapitalize' | 'inputMode'>;

export type SignupStep = 'find' | 'prove' | 'review' | 'done';

/** `answer` is the host's own proof. */
export type ProofKind = keyof Proof;

export interface SignupProblem {
  kind: 'invalid' | 'rateLimited' | 'unavailable' | 'refused';
  /** By field name. A proof is named by its kind, the consent box `consent`, and a dependant's `dependants.0.lastName`. */
  fields?: Record<string, 'required' | 'noName' | 'noContact' | 'invalid' | 'wrong' | 'clash'>;
  /** What the host's `validate` said of a field. */
  sentences?: Record<string, string>;
  retryAfterSeconds?: number;
  /** Of a refusal: the server's code, such as `not_eligible`, and its sentence. */
  code?: string;
  message?: string;
}

export interface DependantRow extends DependantEntry {
  /** Stays the same when other rows are removed. */
  id: number;
  prefill?: SignupValues;
}

/** What a control gets. The step renders the label, the hint and the error around it. */
export interface FieldControlProps {
  /** Its description, in the form's language. */
  field: SignupField;
  /** A checkbox has `yes` or `no`. */
  value: string;
  onChange: (value: string) => void;
  /** For the element that takes the focus. They tie it to its label, hint and error. */
  inputProps: Purpose & {
    id: string;
    name: string;
    required?: boolean;
    'aria-labelledby': string;
    'aria-describedby'?: string;
    'aria-invalid'?: true;
  };
}

/** By a field's name, or by a type for all fields of that type. */
export type FieldControls = Partial<Record<SignupFieldName | FieldType, ComponentType<FieldControlProps>>>;

export interface UseSignupOptions {
  /**
   * For an agent: starts at the review step, with the answer of `/signups/start`, with `{ values }` for someone who
   * is not on the roster, or with `{ amend }` to change a stored signup. It is read once,
   * so give the form a new `key` for each caller.
   */
  start?: SignupStart | { values: SignupValues } | { amend: Signup };
  /** With `start`: stores nothing unless the browser is signed in as an agent. */
  needsSignIn?: boolean;
  /** Called once the signup is stored. One that came without a proof has not enrolled anyone yet. */
  onDone?: (receipt: SubmitResponse, outcome: { isEnrolled: boolean }) => void;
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

export interface SubmitOptions {
  /** For a consent box of your own, where the form's description has none. */
  needsConsent?: boolean;
  consentText?: string;
  /** Asks for an email address or a phone number, in one of the form's fields or else as `contact`. */
  needsContact?: boolean;
}

export interface SignupView {
  step: SignupStep;
  /** The fields and proofs that the server chose, in the form's language. Always known from the second step on. */
  form?: SignupFormDescription;
  /** What the find step or the review step shows, whichever is current. */
  values: SignupValues;
  /** How the dates among them and in the dependants' rows were read, as YYYY-MM-DD, by their names in `problem`. */
  dates: Record<string, string>;
  /** What came from the record. Absent without a proof. */
  prefill?: SignupValues;
  /** Absent where the form asks for none, or this person may name none. */
  dependants?: DependantRow[];
  /** Those whom the record names and the form does not, such as the ones past its `max`. */
  moreDependants: DependantEntry[];
  answers: Proof;
  /** How many codes were asked for since the person was last looked for. */
  codesSent: number;
  triesLeft: number;
  consent: boolean;
  contact: string;
  /** Present once an agent has to say why someone who is no longer eligible is let in. */
  override?: string;
  receipt?: SubmitResponse;
  /** The signup of the receipt came with a proof. Otherwise it waits for an agent. */
  isEnrolled: boolean;
  /** An earlier proof has run out. The answers are kept for after the next. */
  isProvingAgain: boolean;
  /** The proof was right, but the member may not sign up. The step stays `prove`. */
  isNotEligible: boolean;
  /** The member may change the signup of the receipt. */
  canAmend: boolean;
  isAmending: boolean;
  /** The step is not the one that the page opened with, so it should take the focus. */
  hasMoved: boolean;
  isBusy: boolean;
  problem?: SignupProblem;
}

/** What `useSignup` gives. No action rejects: a failure becomes `problem`. */
export interface SignupState extends SignupView {
  isForAgent: boolean;
  messages: Required<SignupMessages>;
  basePath?: string;

  setValue: (name: SignupFieldName, value: string) => void;
  addDependant: () => void;
  /** Takes the `key` of one of `moreDependants`. */
  addKnownDependant: (key: string) => void;
  setDependantValue: (id: number, name: SignupFieldName, value: string) => void;
  removeDependant: (id: number) => void;
  setAnswer: (kind: ProofKind, text: string) => void;
  setConsent: (consent: boolean) => void;
  setContact: (text: string) => void;
  setOverride: (reason: string) => void;
  identify: () => void;
  sendCode: () => void;
  /** Sends the answer of that kind. An `answer` may be blank where the host's proof is a button. */
  verify: (kind: ProofKind) => void;
  /** Goes on without a proof. After one, this is "This isn't me": all that came from the record is dropped. */
  goOnUnverified: () => void;
  submit: (options?: SubmitOptions) => void;
  /** From the done step to the review step, where `canAmend`. */
  amend: () => void;
  stopAmending: () => void;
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
  /** Your consent text, where the form's description has none. With it comes a box that must be ticked. */
  consent?: ReactNode;
  /** Your own controls, by a field's name or type. Define them outside any component, or they lose the focus. */
  controls?: FieldControls;
  /** Shows a Cancel button. */
  onCancel?: () => void;
}
