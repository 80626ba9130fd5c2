export interface SignupMessages {
  /** The tag of this language. It chooses the wording of the mail, and whether 3/4/1980 has the day first. */
  language: string;
  progress: string;
  find: string;
  prove: string;
  review: string;
  done: string;

  findTitle: string;
  findIntro: string;
  birthDateHint: string;
  next: string;
  back: string;
  cancel: string;
  emptyForm: string;

  proveTitle: string;
  proveIntro: string;
  memberIdHint: string;
  planHint: (plan: string) => string;
  useMemberId: string;
  sendCode: string;
  sendCodeAgain: string;
  enterCode: string;
  code: string;
  codeSent: string;
  codeSentAgain: string;
  otherWays: string;
  noTriesLeft: string;

  reviewTitle: string;
  reviewIntro: string;
  emptyTitle: string;
  emptyIntro: string;
  agentTitle: string;
  agentIntro: string;
  fromRecord: string;
  changed: string;
  requiredHint: string;
  notMe: string;
  submit: string;

  doneTitle: string;
  doneIntro: string;
  alreadyTitle: string;
  alreadyIntro: string;
  reference: string;

  problemTitle: string;
  required: (label: string) => string;
  invalid: (label: string) => string;
  noName: string;
  invalidDate: string;
  invalidEmail: string;
  wrongProof: string;
  noConsent: string;
  unavailable: string;
  rateLimited: (seconds: number) => string;

  // Optional, so that a table which lacks them still compiles. English fills the gaps.
  dependants?: string;
  dependantsHint?: string;
  dependant?: (number: number) => string;
  addDependant?: string;
  removeDependant?: (number: number) => string;

  amend?: string;
  amendTitle?: string;
  amendIntro?: string;
  saveChanges?: string;
  stopAmending?: string;
  amendedTitle?: string;
  amendedIntro?: string;

  notEligibleTitle?: string;
  notEligibleIntro?: string;
  askForReview?: string;
  closedTitle?: string;
  /** `opens` is a date in words. */
  closedIntro?: (opens?: string) => string;
  help?: string;

  invalidPhone?: string;
  notListed?: (label: string) => string;
  notTicked?: (label: string) => string;
  consentChanged?: string;
  expired?: string;

  pendingTitle?: string;
  pendingIntro?: string;
  agentPendingIntro?: string;
  proveAgainIntro?: string;
  dateHint?: string;
  codeLimit?: string;
  contact?: string;
  noContact?: string;
  leftOut?: string;
  include?: string;
  dependantsClash?: string;
  override?: string;
  recordGone?: string;
  refused?: string;
  mostDependants?: (max: number) => string;
  clash?: (label: string, saved: string) => string;
}
