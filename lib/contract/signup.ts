import type { SignupAttempt } from './attempts';
import type { Match } from './match';
import type { Member, MemberField } from './member';

export const SIGNUP_LIMITS = {
  characters: 200,
  longText: 2000,
  dependants: 20,
  amendments: 25,
  work: 20,
  results: 50,
} as const;

// The form

/** A member field, or `extra.NAME` for anything else. The roster's column of that name, if it has one, prefills it. */
export type SignupFieldName = MemberField | `extra.${string}`;

export const FIELD_TYPES = [
  'text',
  'longText',
  'date',
  'phone',
  'email',
  'select',
  'radio',
  'checkbox',
  'autocomplete',
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** One text for everyone, or one for each language tag. The first serves any language that is not listed. */
export type Wording = string | Record<string, string>;

/** Holds while an earlier field has one of these values. A checkbox has `yes` or `no`. */
export interface FieldCondition {
  field: SignupFieldName;
  is: string | string[];
}

export interface SignupField<Text = string> {
  name: SignupFieldName;
  /** By default the kit's own word for a member field, and the NAME of `extra.NAME`. */
  label?: Text;
  hint?: Text;
  required?: boolean;
  type?: FieldType;
  /** For `select` and `radio`. */
  options?: (string | { value: string; label?: Text })[];
  /** For `autocomplete`: the list that suggests, and that the value must come from. */
  vocabulary?: string;
  /** For `autocomplete`: also takes a value that is not in the list. */
  allowOther?: boolean;
  showWhen?: FieldCondition;
}

/** Every value is text. A date is YYYY-MM-DD, a checkbox is `yes` or `no`, and a field that is not shown is empty. */
export type SignupValues = Partial<Record<SignupFieldName, string>>;

type FieldList = (SignupFieldName | SignupField<Wording>)[];

/** The form as its owner writes it, in code or in a JSON file. */
export interface SignupFormDefinition {
  /** The fields that stand before any section. */
  fields?: FieldList;
  sections?: { title: Wording; hint?: Wording; fields: FieldList }[];
  /** A group of fields that repeats for each dependant. `true` asks for names, birth date and relationship. */
  dependants?:
    boolean | { title?: Wording; hint?: Wording; fields?: FieldList; max?: number; showWhen?: FieldCondition };
  /** The text beside a box. The server refuses a signup without the tick, unless `required` is false. */
  consent?: { text: Wording; required?: boolean };
}

/** The form in one language. */
export interface SignupLayout {
  /** Every field, those of the sections too. */
  fields: SignupField[];
  sections?: { title: string; hint?: string; fields: SignupFieldName[] }[];
  dependants?: { title?: string; hint?: string; fields: SignupField[]; max: number; showWhen?: FieldCondition };
  consent?: { text: string; required: boolean };
}

export const BUILT_IN_PROOFS = ['memberId', 'code'] as const;
export type BuiltInProof = (typeof BUILT_IN_PROOFS)[number];

export type IdentifyingField = 'firstName' | 'lastName' | 'birthDate' | 'postalCode' | 'email';

/** The answer of `/api/signup/form`. It is the same for everyone. */
export interface SignupFormDescription extends SignupLayout {
  /** The same form in each language that its definition names. */
  translations?: Record<string, SignupLayout>;
  /** What the first step asks for: the names, and those of the other details that the roster has. */
  identifyBy?: IdentifyingField[];
  /** A member may change their signup. */
  amendments?: true;
  proofs: BuiltInProof[];
  ownProof?: Pick<OwnProof, 'label' | 'control'>;
  /** A list is loaded that names the plan from the start of a member ID. */
  namesPlans: boolean;
  /** No enrolment period is open. `opens` is the first day of the next one. */
  closed?: { opens?: string };
  /** Identifying, and a signup without a proof, each need a solved challenge from `/api/signup/challenge`. */
  proofOfWork?: true;
  /** How to reach a person. */
  help?: string;
}

/** What the server itself says of a field. The kit words these in the member's language, and shows any other as it is. */
export const FIELD_PROBLEMS = {
  required: 'This field is required.',
  noName: 'Enter a first name, a last name or both.',
  birthDate: 'Enter a date in the past, such as 27 March 1985.',
  email: 'Enter an address such as name@example.com.',
  date: 'Enter a date such as 27 March 2025.',
  phone: 'Enter a whole phone number, with + and its country code if it is abroad.',
  choice: 'Choose one of the listed values.',
  tooLong: 'This is too long.',
  consentChanged: 'The text has changed. Read it, and tick the box again.',
  contact: 'Enter an email address or a phone number.',
  clash: 'Someone else has changed this meanwhile.',
} as const;

// Who may sign up, and when

export interface Verdict {
  eligible: boolean;
  /** Why not. `host` is the host's own function. */
  reason?: 'inactive' | 'coverageEnded' | 'coverageNotStarted' | 'host';
  /** What the host's function said, for agents. */
  note?: string;
}

/** A verdict with the facts that it was based on. A private field is left out. */
export interface Eligibility extends Verdict, Pick<Member, 'status' | 'plan' | 'coverageStart' | 'coverageEnd'> {
  /** An agent let the member in all the same. */
  override?: { agent: string; reason: string };
}

/** A member signs up once in each period. Both days are YYYY-MM-DD and included, in the server's time zone. */
export interface EnrolmentPeriod {
  name: string;
  opens: string;
  /** Without it, the period lasts until the next one opens. */
  closes?: string;
}

// What the host passes

export interface OwnProof {
  label: string;
  /** A `field` asks for an answer. A `button` asks for none, for a proof that the request carries. Default `field`. */
  control?: 'field' | 'button';
  /** Called only for a single matching record that is not locked. A throw counts as a wrong proof. */
  check(attempt: { member: Member; answer: string; request: Request }): boolean | Promise<boolean>;
}

type Eventually<T> = T | Promise<T>;

export interface MailText {
  subject: string;
  text: string;
}

export interface SignupOptions {
  /** The form. No value of a record leaves the server but those of its fields. */
  form?: SignupFormDefinition;
  /** For a form that is only a list of fields. */
  fields?: (SignupFieldName | SignupField)[];
  /**
   * Runs once the form's own checks have passed. Return a sentence for each field that is wrong, by its name or, for a
   * dependant, as `dependants.0.birthDate`. `member` is absent without a proof.
   */
  validate?: (entry: {
    values: SignupValues;
    dependants: SignupDependant[];
    member?: Member;
    language: string;
  }) => Eventually<Record<string, string | undefined> | undefined | void>;
  /** `false` lets in everyone on the roster. A function decides for itself, and is told the `usual` verdict. */
  eligibility?:
    boolean | ((question: { member: Member; usual: Verdict; period?: string }) => Eventually<boolean | Verdict>);
  /** Coverage that starts within this many days counts. Default 90. */
  coverageWindowDays?: number;
  /** Without them, signup is always open and a member signs up once. */
  periods?: EnrolmentPeriod[];
  /** Lets a member who gives a proof change their signup. Agents always can. */
  amendments?: boolean;
  /** Default both. */
  proofs?: BuiltInProof[];
  ownProof?: OwnProof;
  /** Has the browser work for about a second before each try. A number multiplies the work. */
  proofOfWork?: boolean | number;
  /** Words the mail that carries a code. `language` is the form's. */
  codeMail?: (details: { code: string; language: string }) => MailText;
  /** Mails the reference number after a verified signup and after its member amends it. A function words the mail. */
  confirmationMail?: boolean | ((details: { signup: Signup; language: string }) => MailText);
  /**
   * Called after a signup is stored, and again at each change of it. It is tried again later until it returns
   * without throwing, so it can see one `event.id` twice.
   */
  onSignup?: (signup: Signup, event: SignupEvent) => void | Promise<void>;
  /** Posts the same events, signed as Standard Webhooks says. The secret starts with `whsec_`. */
  webhook?: { url: string; secret: string };
  /** Older signups are erased. By default they are kept. */
  retentionDays?: number;
}

// The member's requests

interface WithWork {
  /** Where the form asks for a proof of work: the challenge and its solution, as JSON in base 64. */
  work?: string;
}

export interface IdentifyRequest extends WithWork {
  /** One of the two names may be left out. */
  firstName?: string;
  lastName?: string;
  /** In any usual spelling. Required where the form's `identifyBy` lists it. */
  birthDate?: string;
  postalCode?: string;
  email?: string;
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
  /** Any random text. A code works once, but sent again with the same `retryKey` it gets the answer that was lost. */
  retryKey?: string;
}

export interface SignupReceipt {
  /** The reference number. */
  id: string;
  /** An ISO 8601 time. */
  createdAt: string;
}

/** A dependant in a form. */
export interface DependantEntry {
  /** Given to a row that was prefilled, in place of the member ID, which is a proof. Send it back with the row. */
  key?: string;
  values: SignupValues;
}

/** What was entered in a form. */
export interface SignupEntry {
  values: SignupValues;
  /** Left out of a request, they stay as they were prefilled. */
  dependants?: DependantEntry[];
}

/** A stored signup as a form for changing it. */
export interface AmendableSignup extends SignupEntry {
  /** Send it back with the changes. */
  version?: number;
  /** It holds a consent to the text that the form has now. */
  consent?: boolean;
  /** On the roster, and not in `dependants`. */
  moreDependants?: DependantEntry[];
}

export interface VerifyResponse {
  /** Those of the form's fields that the record has. */
  prefill: SignupValues;
  /** For a subscriber, where the form asks for dependants. Someone who is a dependant cannot name any. */
  dependants?: DependantEntry[];
  /** The roster's dependants past the form's `max`. One can take the place of another. */
  moreDependants?: DependantEntry[];
  alreadySignedUp?: SignupReceipt;
  /** What that signup holds, where the member may amend it. */
  amendable?: AmendableSignup;
}

interface WithVersion {
  /**
   * For an amendment: the `version` that was shown, which is the length of the signup's history. A value that is sent
   * is refused with the code `conflict` if someone else has changed it since, so send only what was edited.
   */
  version?: number;
}

/** Over HTTP the values may also stand beside `token`, in place of `values`. */
export interface SubmitRequest extends SignupEntry, WithWork, WithVersion {
  /** Unless it has been proved and is still alive, the signup is stored as unverified. */
  token?: string;
  /** For an unverified signup: a token that only ties it to its attempt, and proves nothing. */
  attemptToken?: string;
  /** Answers 403 `proof_required` in place of storing an unverified signup. */
  requireProof?: boolean;
  /** A secret random text. Sent again within two hours, it corrects the signup that it made, whose answer was lost. */
  retryKey?: string;
  /** How many requests with this `retryKey` came before, so that a slow one cannot undo a later one. */
  retryCount?: number;
  /** An email address or phone number for an unverified signup, where the form has a field for neither. */
  contact?: string;
  /** For an agent: why a member who is no longer eligible is let in all the same. */
  override?: string;
  consent?: boolean;
  /** The text that stood beside the box. It is refused if the form's text has changed since. */
  consentText?: string;
  /** Changes the member's signup, where without it the first one stands. */
  amend?: boolean;
  /** A language tag. It settles whether 3/4/1980 has the day first. */
  language?: string;
}

export interface SubmitResponse {
  /** The reference number. */
  id: string;
  /** The member has an earlier signup with other values, and that one stands. */
  alreadySignedUp?: true;
  amended?: true;
}

// Stored signups

export interface SignupDependant {
  /** Where the row was prefilled from the roster. */
  memberId?: string;
  values: SignupValues;
}

export type SignupChanges = Partial<Record<SignupFieldName, { from: string; to: string }>>;

/** `noMatch`: it fits nobody on the roster. `notProved`: it fits an eligible member, but came with no live proof. */
export type ReviewReason = 'noMatch' | 'notEligible' | 'notProved';

/** All of a signup that linking or amending can change. */
export interface SignupVersion {
  /** `linked`: it came unverified, and an agent has since said whose it is. */
  status: 'verified' | 'unverified' | 'linked';
  /** Absent while unverified. */
  memberId?: string;
  proof?: BuiltInProof | 'own' | 'agent';
  /** The agent who vouched for the caller, who entered an unverified signup, or who linked it. */
  agent?: string;
  agentName?: string;
  /** Why an unverified signup is so. */
  reviewReason?: ReviewReason;
  /** How to reach the sender of an unverified signup, where the form has no field for it. */
  contact?: string;
  /** An agent has set this unverified signup aside, as a repeat of the one with this reference number. */
  duplicateOf?: string;
  values: SignupValues;
  dependants?: SignupDependant[];
  /** Where the values differ from the record's. */
  changes: SignupChanges;
  consent: boolean;
  /** When the box was ticked, and its text where the server knows it. */
  consentGiven?: { at: string; text?: string };
  /** How the member was judged. */
  eligibility?: Eligibility;
}

export interface SignupRevision {
  /** `unlinked` undoes `linked` or `setAside`. */
  kind: 'linked' | 'amended' | 'unlinked' | 'setAside';
  /** An ISO 8601 time. */
  at: string;
  /** Absent where the member did it. */
  agent?: string;
  agentName?: string;
  /** The values that it changed. */
  changes: SignupChanges;
  before: SignupVersion;
}

export interface Signup extends SignupReceipt, SignupVersion {
  /** The name of its enrolment period. */
  period?: string;
  /** Oldest first. */
  history?: SignupRevision[];
}

// Delivery

export interface SignupEvent {
  /** The same on every try. */
  id: string;
  type: 'signup.created' | `signup.${SignupRevision['kind']}`;
  /** When it happened, as an ISO 8601 time. */
  timestamp: string;
}

export const DESTINATIONS = ['onSignup', 'webhook'] as const;
export type Destination = (typeof DESTINATIONS)[number];

/** The answer of `GET /api/signups/delivery` and of `POST /api/signups/retry`. Times are ISO 8601. */
export interface DeliveryBacklog {
  /** Where signups go. With none, nothing counts as undelivered. */
  destinations: Destination[];
  /** How many signups some destination has yet to take. */
  undelivered: number;
  oldestAt?: string;
  nextTryAt?: string;
  /** `id` is the signup's reference number. The message holds no personal data. */
  lastError?: { at: string; id: string; destination: Destination; attempt: number; message: string };
}

// The agent's requests

export interface SignupListRequest {
  /** A reference number, to get that signup alone. */
  id?: string;
  /** `unverified` leaves out those that were set aside. */
  status?: Signup['status'];
  /** Words of the name in the signup, or their first three letters or more. */
  q?: string;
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
  /** In the current enrolment period. */
  signup?: SignupReceipt;
  /** Their subscriber's signup of this period, where it names them as a dependant. */
  dependantIn?: SignupReceipt;
  /** Unverified signups that may be theirs, and wait for an agent. */
  waiting?: SignupReceipt[];
  /** Their latest tries at the public form, newest first. */
  attempts?: SignupAttempt[];
  /** Present only for someone who may not sign up. */
  notEligible?: Eligibility;
  wrongProofs: number;
  /** `until` is an ISO 8601 time. Without it, the lock holds until an agent lifts it. */
  lock?: { until?: string };
}

/** For `/api/signups/start`, and with `id` for `/api/signups/link`. Both answer 403 `not_eligible` without an override. */
export interface MemberSignupRequest {
  memberId: string;
  /** Why the agent lets in someone who is not eligible. It is audited, and kept with the signup. */
  override?: string;
}

/** For `/api/signups/link`, which answers 409 `conflict` if the member has a signup already. */
export interface LinkRequest extends MemberSignupRequest {
  /** The reference number. */
  id: string;
  /** Sets this signup aside as a repeat of the member's own, in place of linking it. */
  asDuplicate?: boolean;
}

/** For `/api/signups/amend`, which answers with the signup. A dependant's `key` is their place in it, from `"0"`. */
export interface AmendRequest extends SignupEntry, WithVersion {
  /** The reference number. */
  id: string;
  language?: string;
}

/** A prefill that an agent opened for a caller. Pass it to `SignupForm` as `start`. */
export interface SignupStart extends VerifyResponse {
  token: string;
  /** With it, the form opens the prefill again when the token has run out. */
  memberId?: string;
  fields: SignupField[];
  /** The whole form, of which `fields` is a part. */
  form?: SignupFormDescription;
}

/** One mail of the demo's outbox. */
export interface OutboxMail extends MailText {
  to: string;
  sentAt: string;
}
