'use client';

import { useMemo } from 'react';
import { useSettings } from '../provider';
import { requestJson } from '../request';
import { useReport } from '../use-report';
import type { AutocompleteProps } from './props';
import { DEFAULT_LIMIT, filterItems, usualLabel, readAnswer, withQuery, type SourceAnswer } from './source';
import type { AutocompleteOptions, SearchStatus } from './types';
import { useRemoteSearch } from './use-remote-search';

export type SearchOptions<Item> = Pick<
  AutocompleteOptions<Item>,
  'source' | 'sourceKey' | 'debounceMs' | 'limit' | 'getLabel'
>;

export interface SearchRequest {
  /** Null when there is nothing to search for. */
  query: string | null;
  /** Nothing is sent while this is false. */
  enabled: boolean;
}

export interface Search<Item> {
  status: SearchStatus;
  /** While `status` is `loading`, the answer for an earlier text, if there is one. */
  answer?: SourceAnswer<Item>;
  error?: Error;
  retry: () => void;
}

/** One result for all three kinds of source. An array answers at once. */
export function useSearch<Item>(options: SearchOptions<Item>, { query, enabled }: SearchRequest): Search<Item> {
  const { source, sourceKey = '', debounceMs = 150, limit = DEFAULT_LIMIT, getLabel = usualLabel } = options;
  const { basePath, fetch } = useSettings();
  const list = typeof source === 'object' ? source : undefined;
  const filtered = useMemo(
    () => (list && query !== null ? { items: filterItems(list, query, getLabel, limit) } : undefined),
    [list, query, getLabel, limit],
  );
  const { answer, isCurrent, error, retry } = useRemoteSearch({
    query: list ? null : query,
    scope: JSON.stringify([typeof source === 'string' && source, sourceKey]),
    enabled,
    debounceMs,
    load: async (text, signal) => {
      if (typeof source === 'string') {
        // A public service that allows every origin refuses a request with cookies, so only our own routes get them.
        const credentials = source.startsWith(`${basePath}/`) ? 'include' : undefined;
        return readAnswer<Item>(await requestJson(fetch, withQuery(source, text), { signal, credentials }));
      }
      return readAnswer<Item>(typeof source === 'function' ? await source(text, { signal }) : source);
    },
  });

  if (filtered ?? isCurrent) return { status: 'ready', answer: filtered ?? answer, retry };
  if (error) return { status: 'error', error, retry };
  return { status: enabled && query !== null ? 'loading' : 'idle', answer, retry };
}

export function useSearchReports<Item>(
  { source, onAnswer, onFailure }: Pick<AutocompleteProps<Item>, 'source' | 'onAnswer' | 'onFailure'>,
  { answer, error }: Search<Item>,
): void {
  useReport(typeof source === 'object' ? undefined : answer, onAnswer);
  useReport(error, (failure) => failure && onFailure?.(failure));
}
