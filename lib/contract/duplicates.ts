import type { FieldOutcome, Match } from './match';
import type { Member } from './member';

export const PAIR_VERDICTS = ['same', 'different', 'later'] as const;
/** What a supervisor says of two records. */
export type PairVerdict = (typeof PAIR_VERDICTS)[number];

/** `linked` has the pairs that a search linked by itself. */
export const PAIR_LISTS = ['open', 'later', 'decided', 'linked'] as const;
export type PairList = (typeof PAIR_LISTS)[number];

export interface DuplicatePair {
  members: [Member, Member];
  /** That they are one person. Absent where no search has found the pair. */
  probability?: number;
  /** How each field that both have compares. Private fields are left out. */
  outcomes: Partial<Record<keyof Match['fields'], FieldOutcome>>;
  /** `at` is an ISO 8601 time. */
  decided?: { verdict: PairVerdict; by: string; at: string };
}

/** The last search for duplicates. */
export interface DuplicateSearch {
  /** While one runs: how far it is, from 0 to 1. */
  progress?: number;
  /** An ISO 8601 time. Absent until one has finished. */
  finishedAt?: string;
  /** One was begun since, and did not finish. */
  failed?: true;
}

/** The answer of `GET /api/duplicates`. */
export interface DuplicatesResponse {
  /** The likeliest first, or for decided pairs the latest. */
  pairs: DuplicatePair[];
  next?: string;
  search: DuplicateSearch;
}

/** The request of `POST /api/duplicates/decide`. */
export interface PairDecision {
  memberIds: [string, string];
  /** `null` undoes a decision. */
  verdict: PairVerdict | null;
  /** What the caller saw. If someone has decided otherwise meanwhile, the answer is 409. */
  was?: PairVerdict | null;
}

/** Another record of the same person. */
export interface LinkedRecord {
  member: Member;
  by: 'rule' | 'supervisor';
  /** The reference number of that record's signup in the current period. */
  signup?: string;
}
