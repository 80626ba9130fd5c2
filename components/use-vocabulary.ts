'use client';

import type { PickRequest, Suggestion, SuggestRequest, SuggestResponse } from '../lib/contract/suggest';
import type { SourceFunction } from './autocomplete/source';
import { useApi } from './use-api';

export interface VocabularyOptions {
  /** Narrows the list, as a state does for cities. */
  context?: string;
  limit?: number;
  /** Whether choices are reported, so that popular entries rise. Default true. */
  learn?: boolean;
  basePath?: string;
}

export interface VocabularyProps {
  source: SourceFunction<Suggestion>;
  sourceKey: string;
  onSelect: (suggestion: Suggestion | null) => void;
}

/** The props that make an `Autocomplete` suggest from one of the server's vocabularies. */
export function useVocabulary(field: string, options: VocabularyOptions = {}): VocabularyProps {
  const { context, limit, learn = true, basePath } = options;
  const post = useApi(basePath);
  return {
    sourceKey: JSON.stringify([basePath, field, context, limit]),
    async source(q, { signal }) {
      const request: SuggestRequest = { field, q, limit, context: context || undefined };
      const { suggestions, didYouMean } = await post<SuggestResponse>('suggest', request, signal);
      return { items: suggestions, didYouMean };
    },
    onSelect(suggestion) {
      if (!suggestion || !learn) return;
      const pick: PickRequest = { field, text: suggestion.text };
      // A lost pick costs the person nothing, so they are not told.
      post('suggest/pick', pick).catch(() => undefined);
    },
  };
}
