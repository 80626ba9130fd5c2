import type { Match } from './match';
import type { Member, MemberField } from './member';

export const SIGNUP_LIMITS = { characters: 200, results: 50 } as const;

// The form

/** A member field, or `extra.HEADER` for another column of the roster. */
export type SignupFieldName = MemberField | `extra.${string}`;

export interface SignupField {
  name: SignupFieldName;
  /** By default the kit's own word for a member field, and the header of an extra column. */
  label?: string;
  required?: boolean;
}

export type SignupValues = Partial<Record<SignupFieldName, string>>;

export const BUILT_IN_PROOFS = ['memberId', 'code'] as const;
export type BuiltInProof = (typeof BUILT_IN_PROOFS)[number];

/** The answer of `/api/signup/form`. It is the same for everyone. */
export interface SignupFormDescription {
  fields: SignupField[];
  proofs: BuiltInProof[];
  ownProof?: Pick<OwnProof, 'label' | 'control'>;
  /** A list is loaded that names the plan from the start of a member ID. */
  namesPlans: boolean;
}

// What the host passes

export interface OwnProof {
  label: string;
  /** A `field` asks for an answer. A `button` asks for none, for a proof that the request carries. Default `field`. */
  control?: 'field' | 'button';
  /** Called only for a single best match that is not locked. A throw counts as a wrong proof. */
  check(attempt: { member: Member; answer: string; request: Request }): boolean | Promise<boolean>;
}

export interface SignupOptions {
  /** The fields of the form, in order. No other value of a record leaves the server. */
  fields?: (SignupFieldName | SignupField)[];
  /** Default both. */
  proofs?: BuiltInProof[];
  ownProof?: OwnProof;
  /** Words the mail that carries a code. `language` is the form's. */
  codeMail?: (details: { code: string; language: string }) => { subject: string; text: string };
  /**
   * Called after a signup is stored, and again when an agent links it. It is tried again later until it returns
   * without throwing, so it can see one `signup.id` twice.
   */
  onSignup?: (signup: Signup) => void | Promise<void>;
  /** Older signups are erased. By default they are kept. */
  retentionDays?: number;
}

// The member's requests

export interface IdentifyRequest {
  /** One of the two names may be left out. */
  firstName?: string;
  lastName?: string;
  /** In any usual spelling. */
  birthDate: string;
  postalCode?: string;
}

export interface CodeRequest {
  token: string;
  /** A language tag, for the mail. */
  language?: string;
}

/** Exactly one of the three. `answer` is for the host's own proof. */
export interface Proof {
  memberId?: string;
  code?: string;
  answer?: string;
}

export interface VerifyRequest extends Proof {
  token: string;
}

export interface SignupReceipt {
  /** The reference number. */
  id: string;
  /** An ISO 8601 time. */
  createdAt: string;
}

export interface VerifyResponse {
  /** Those of the form's fields that the record has. */
  prefill: SignupValues;
  alreadySignedUp?: SignupReceipt;
}

/** Over HTTP the values may also stand beside `token`, in place of `values`. */
export interface SubmitRequest {
  /** Unless it has been proved and is still alive, the signup is stored as unverified. */
  token?: string;
  values: SignupValues;
  consent?: boolean;
  /** A language tag. It settles whether 3/4/1980 has the day first. */
  language?: string;
}

export interface SubmitResponse {
  /** The reference number. */
  id: string;
  /** The member has an earlier signup with other values, and that one stands. */
  alreadySignedUp?: true;
}

// Stored signups

export interface Signup extends SignupReceipt {
  /** `linked`: it came unverified, and an agent has since said whose it is. */
  status: 'verified' | 'unverified' | 'linked';
  /** Absent while unverified. */
  memberId?: string;
  proof?: BuiltInProof | 'own' | 'agent';
  /** The agent who vouched for the caller, or who linked the signup. */
  agent?: string;
  values: SignupValues;
  /** Where the values differ from the record's. */
  changes: Partial<Record<SignupFieldName, { from: string; to: string }>>;
  consent: boolean;
}

// The agent's requests

export interface SignupListRequest {
  status?: Signup['status'];
  /** Default 20. */
  limit?: number;
  /** The `next` of the page before. */
  after?: string;
}

export interface ListedSignup extends Signup {
  /** For an unverified signup: the closest member that this agent may see, on the roster as it is now. */
  bestMatch?: Match;
}

export interface SignupListResponse {
  /** Newest first. */
  signups: ListedSignup[];
  next?: string;
}

export interface MemberSignupState {
  signup?: SignupReceipt;
  wrongProofs: number;
  /** `until` is an ISO 8601 time. Without it, the lock holds until an agent lifts it. */
  lock?: { until?: string };
}

/** A prefill that an agent opened for a caller. Pass it to `SignupForm` as `start`. */
export interface SignupStart extends VerifyResponse {
  token: string;
  fields: SignupField[];
}

/** One mail of the demo's outbox. */
export interface OutboxMail {
  to: string;
  subject: string;
  text: string;
  sentAt: string;
}
