// A comparator puts two values at a named level. What a level is worth is in ../weigh/prices.ts.
import type { FieldOutcome, Match } from '../../contract/match';
import type { Nicknames } from '../../names/nicknames';
import type { Holders } from './holders';

/** Every level, with the outcome that a caller is told. */
const OUTCOMES = {
  same: 'agrees',
  sameInitial: 'agrees',
  /** It follows from the postcode, and so says nothing more. */
  implied: 'agrees',
  /** Both sides have the same stand-in for a birth date. */
  standIn: 'agrees',
  swapped: 'swapped',
  nickname: 'nickname',
  relatedName: 'nickname',
  shortForm: 'nickname',
  middleName: 'nickname',
  middleNickname: 'nickname',
  initials: 'nickname',
  initial: 'slip',
  spelling: 'slip',
  part: 'slip',
  close: 'slip',
  closeInPart: 'slip',
  loose: 'slip',
  /** One digit of the year is off, and it makes a generation. */
  decadesOff: 'differs',
  otherGeneration: 'differs',
  differs: 'differs',
  missing: 'missing',
} as const satisfies Record<string, FieldOutcome>;

export type Level = keyof typeof OUTCOMES;

export type GivenLevel = Exclude<
  Level,
  'implied' | 'standIn' | 'swapped' | 'closeInPart' | 'decadesOff' | 'otherGeneration' | 'missing'
>;
type Exact = 'same' | 'differs';

/** The kinds of value, each with the levels that it can be at. */
export interface Levels {
  firstName: GivenLevel;
  middleName: GivenLevel;
  lastName: Exact | 'part' | 'close' | 'closeInPart' | 'loose';
  suffix: Exact;
  birthDate: Exact | 'standIn' | 'swapped' | 'close' | 'part' | 'decadesOff' | 'otherGeneration';
  birthYear: Exact;
  sex: Exact;
  id: Exact;
  /** A number that is a person's for life, such as an SSN. */
  identifier: Exact;
  /** One that each hospital, employer or school gives out anew. */
  recordNumber: Exact;
  postalCode: Exact | 'close';
  address: Exact | 'close' | 'part';
  phone: Exact | 'close';
  email: Exact | 'close';
  subscriberId: Exact;
  place: Exact | 'implied';
  coverage: Exact;
  extra: Exact;
}

export type Kind = keyof Levels;

export interface Comparison {
  kind: Kind;
  level: Level;
  outcome: FieldOutcome;
  /** How many members have the value that fits. Absent where the level's worth does not depend on that. */
  holders?: number;
  /** The value that was compared, where it is not the member's main one. */
  foundBy?: string;
  /** The first and last name changed places. */
  isSwapped?: boolean;
  /**
   * - `anotherName`: near the record's name, but a sibling could bear it.
   * - `initial`: one side has a single letter, which rules out no sibling.
   * - `initials`: those of the record's given names, which a twin may share.
   */
  doubt?: 'anotherName' | 'initial' | 'initials';
  /** The name fits, but so would many others. */
  isLoose?: boolean;
  /** One name reads as a correction of the other: Sara and Sarah, but not Mario and Maria. */
  isCorrection?: boolean;
  /** Despite the doubt, it reads as a misspelling and as nobody's name: Patrica. */
  isMisspelt?: boolean;
}

export type Comparisons = Partial<Record<keyof Match['fields'], Comparison>>;

/** What every comparator draws on. */
export interface Knowledge {
  holders: Holders;
  nicknames: Nicknames;
  /** Only to choose between two readings of the same values. */
  weightOf: (comparison: Comparison) => number;
}

export function at<K extends Kind>(
  kind: K,
  level: Levels[K] | 'missing',
  holders?: number,
  notes?: Pick<Comparison, 'doubt' | 'isLoose' | 'isCorrection' | 'isMisspelt'>,
): Comparison {
  return { kind, level, outcome: OUTCOMES[level], holders, ...notes };
}

/** Values that are the same or not, with nothing in between. */
export function exactly(kind: Kind, typed?: string, stored?: string, holders?: number): Comparison {
  if (!typed || !stored) return at(kind, 'missing');
  return typed === stored ? at(kind, 'same', holders) : at(kind, 'differs');
}

/** The earlier of two that weigh the same. */
export const heaviest = <Item>(items: Item[], weightOf: (item: Item) => number): Item | undefined =>
  items.length > 0 ? items.reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a)) : undefined;

export const agrees = (field?: Comparison): boolean => field?.outcome === 'agrees';
export const differs = (field?: Comparison): boolean => field?.outcome === 'differs';
export const isMissing = (field?: Comparison): boolean => !field || field.outcome === 'missing';
export const fits = (field?: Comparison): boolean => !isMissing(field) && !differs(field);
