import type { LinkedRecord } from './duplicates';
import type { Member } from './member';
import type { MemberSignupState, SignupListRequest, SignupListResponse } from './signup';

/** Someone who may look people up. */
export interface Agent {
  /** Names the agent in the audit log, and keys their hourly budget of records. */
  id: string;
  name?: string;
  /** The employers whose members this agent may see. Absent: everyone. Empty: nobody. */
  tenants?: string[];
  /** May also use the supervisors' pages and routes, within the same tenants. */
  supervisor?: boolean;
}

/** Says who sent a request. `true` stands for one shared agent with no limit of tenants. */
export type Authorize = (request: Request) => Authorization | Promise<Authorization>;
export type Authorization = Agent | boolean | null | undefined;

export type SignInMethod = 'link' | 'oidc' | 'host';

export interface DemoSample {
  /** What makes this person hard to find. */
  note: string;
  /** Text to try in the lookup box. */
  query: string;
  member: Member;
}

/** The answer of `GET /api/session`. */
export interface SessionResponse {
  /** The roster is the generated one. */
  demo: boolean;
  /** The agent routes answer this caller: they are signed in, or the demo is open. */
  allowed: boolean;
  signIn: SignInMethod;
  agent?: Agent;
  /** Nobody has been imported. Told only to a caller who is allowed. */
  empty?: true;
  /** For the demo roster only. */
  samples?: DemoSample[];
}

export interface Confusable {
  member: Member;
  /** `twin`: the same birth date, with the same surname or address. `namesake`: the same name. */
  kind: 'twin' | 'namesake';
}

/** The answer of `POST /api/record`. */
export interface MemberRecord extends MemberSignupState {
  member: Member;
  /** This person's other records. They are in neither of the two lists below. */
  sameAs?: LinkedRecord[];
  /** Others at the same address. */
  household: Member[];
  /** More people live there than are listed. */
  moreInHousehold: boolean;
  /** The likeliest to be mistaken for this person first. */
  confusables: Confusable[];
  /** More people have this name than are listed. */
  moreNamesakes: boolean;
  /** Sent back as `known`, it gets an empty answer for as long as nothing here has changed. */
  stamp?: string;
}

/** The request of `POST /api/signups/refresh`. */
export interface SignupRefreshRequest extends SignupListRequest {
  /** The signups that the caller has, by reference number, each with the length of its history. */
  known?: Record<string, number>;
}

/** `signups` has only those that are new to the caller, or have changed. */
export interface SignupRefreshResponse extends SignupListResponse {
  /** The reference numbers of the whole page, newest first. */
  ids: string[];
}
