export type { Agent, Authorize } from '../contract/console';
export { RollcallError } from '../contract/errors';
export type { LookupRequest, LookupResponse } from '../contract/lookup';
export type { LinkResult, MatchRequest, MatchResponse } from '../contract/match';
export type { Member } from '../contract/member';
export type {
  EnrolmentPeriod,
  OwnProof,
  Signup,
  SignupEvent,
  SignupField,
  SignupFormDefinition,
  SignupOptions,
} from '../contract/signup';
export type { SuggestRequest, SuggestResponse } from '../contract/suggest';
export type { MemberChangeInput } from '../roster/rows/validate-changes';
export { createRollcall, type Rollcall } from './create-rollcall';
export type { RollcallOptions } from './runtime/hosted-services';
