import type { Member, MemberField } from './member';

export const MATCH_LIMITS = { characters: 200, extraColumns: 200, listItems: 10, results: 10 } as const;

/** Any member fields. Each is free text, and a date may be in any usual spelling. */
export type MatchRequest = Partial<Omit<Member, 'extra'>> & { extra?: Record<string, string> };

/** The grades of FHIR's `$match`. */
export type MatchGrade = 'certain' | 'probable' | 'possible';

/**
 * - `nickname`: another form of the name, such as a nickname, initials, or the middle or preferred name.
 * - `slip`: a typing error, or a part of the value, such as half of a double surname.
 * - `swapped`: first and last name, or day and month, changed places.
 * - `missing`: empty in the request or on the roster.
 */
export type FieldOutcome = 'agrees' | 'nickname' | 'slip' | 'swapped' | 'differs' | 'missing';

export interface FieldAccount {
  outcome: FieldOutcome;
  /** Evidence in bits: each one doubles the odds that this is the person, and each negative one halves them. */
  weight: number;
}

export interface Match {
  member: Member;
  /** The sum of the fields' weights. */
  score: number;
  grade: MatchGrade;
  /**
   * Both names, birth date and ZIP, and every other field that was given and can be compared. An extra column is
   * `extra.HEADER`, and an identifier `identifiers.TYPE`. A private field counts towards the grade, but is left out here and from `score`.
   */
  fields: Partial<Record<MemberField | `${'extra' | 'identifiers'}.${string}`, FieldAccount>>;
  /** Where the request fits another name, or a further phone, email or postcode: that value, by its field. */
  foundBy?: Partial<Record<MemberField, string>>;
}

export interface MatchResponse {
  /** Best first. */
  matches: Match[];
}

export type LinkDecision = 'link' | 'review' | 'none';

export interface LinkedRow {
  /** The member. Absent where the decision is `none`. */
  id?: string;
  decision: LinkDecision;
  /** That the row is the likeliest member. */
  probability: number;
}

/** What a file or a roster has shown about itself. */
export interface Learnt {
  /** How many rows it was learnt from. */
  rows: number;
  matchesPerRow: number;
  /** `share` is how often two records of one person are at the level. */
  prices: { kind: string; level: string; share: number; bits: number; defaultBits: number }[];
}

export interface LinkResult {
  /** One for each row, in their order. */
  rows: LinkedRow[];
  learnt: Learnt;
}

export const RULE_OPS = ['equals', 'startsWith', 'endsWith', 'fuzzy', 'soundsLike'] as const;
export type RuleOp = (typeof RULE_OPS)[number];

export const RULES_LIMITS = { rules: 10, criteria: 8, characters: 200, results: 200 } as const;

export interface Criterion {
  /** A member field, or the header of an extra column that the operator named for rules. */
  field: string;
  op: RuleOp;
  value: string;
}

export interface RulesRequest {
  /** A member must meet all criteria of any one rule. */
  rules: Criterion[][];
  /** Default 50. */
  limit?: number;
  /** The `next` of the page before. */
  after?: string;
}

export interface RulesResponse {
  members: Member[];
  /** Absent on the last page. A page can be short, even empty, and still have a `next`. */
  next?: string;
}
