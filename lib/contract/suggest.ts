import type { TextRange } from './lookup';

export const SUGGEST_LIMITS = { characters: 200, results: 25 } as const;

/** The vocabularies that every roster has. `city` takes a state as its context. */
export const ROSTER_VOCABULARIES = ['firstName', 'lastName', 'employer', 'city'] as const;

/** The vocabulary whose aliases are the starts of member IDs, and whose texts name their plans. */
export const PLAN_PREFIX_VOCABULARY = 'planPrefix';

export interface SuggestRequest {
  field: string;
  q: string;
  /** Default 8. */
  limit?: number;
  context?: string;
  /** `longestPrefix` gives the one longest entry or alias that `q` starts with. Default `complete`. */
  mode?: 'complete' | 'longestPrefix';
}

export interface Suggestion {
  text: string;
  highlights: TextRange[];
}

export interface SuggestResponse {
  suggestions: Suggestion[];
  didYouMean?: string;
}

/** The body of `POST /api/suggest/pick`, which answers 204 whether or not the pick counted. */
export interface PickRequest {
  field: string;
  text: string;
}

/** One row of a list that an operator loads. */
export interface VocabularyRow {
  text: string;
  weight?: number;
  aliases?: string[];
  context?: string;
}
