'use client';

import { useCallback } from 'react';
import { useSettings } from './provider';
import { readJson } from './request';

export type Post = <Answer>(route: string, body: unknown, signal?: AbortSignal) => Promise<Answer>;

/** Calls a route such as `'lookup'`. Always by POST, which keeps what people type out of access logs. */
export function useApi(ownBasePath?: string): Post {
  const { basePath, fetch } = useSettings();
  const base = (ownBasePath ?? basePath).replace(/\/$/, '');
  return useCallback(
    (route, body, signal) =>
      readJson(
        fetch(`${base}/${route}`, {
          method: 'POST',
          headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify(body),
          signal,
        }),
      ),
    [base, fetch],
  );
}
