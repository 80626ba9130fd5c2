'use client';

import { useEffect, useState } from 'react';
import type { PLAN_PREFIX_VOCABULARY, SuggestRequest, SuggestResponse } from '../../lib/contract/suggest';
import { useApi } from '../use-api';

const FIELD: typeof PLAN_PREFIX_VOCABULARY = 'planPrefix';
const PAUSE_MS = 200;

/** The plan that the start of a member ID names, where such a list is loaded. An empty text asks nothing. */
export function usePlanName(memberId: string, basePath?: string): string | undefined {
  const post = useApi(basePath);
  const q = memberId.trim();
  const [found, setFound] = useState<{ q: string; plan?: string }>();

  useEffect(() => {
    if (!q) return;
    const superseded = new AbortController();
    const request: SuggestRequest = { field: FIELD, q, mode: 'longestPrefix' };
    const timer = setTimeout(() => {
      post<SuggestResponse>('suggest', request, superseded.signal).then(
        ({ suggestions }) => superseded.signal.aborted || setFound({ q, plan: suggestions[0]?.text }),
        // The name is a courtesy: the form works without it.
        () => undefined,
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      superseded.abort();
    };
  }, [q, post]);

  // While the ID only grows or shrinks, the last name stays until the next answer, so that it does not flicker.
  return q && found && (q.startsWith(found.q) || found.q.startsWith(q)) ? found.plan : undefined;
}
