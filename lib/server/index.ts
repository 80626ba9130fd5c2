export type { Agent, Authorize } from '../contract/console';
export type { Member } from '../contract/member';
export type { OwnProof, Signup, SignupField, SignupOptions } from '../contract/signup';
export { createRollcall, type Rollcall, type RollcallOptions } from './create-rollcall';
