'use client';

import { useCallback, useEffect, type ReactElement } from 'react';
import useSWR from 'swr';
import { RollcallProvider } from '../../components/provider';
import { readJson } from '../../components/request';
import type { SessionResponse } from '../../lib/contract/console';
import { Desk } from './Desk';
import { Failure } from './Failure';
import { SignIn } from './SignIn';

const RETRY_MS = 4000;

/** Shows the desk to an agent, and the way in to anyone else. */
export function Console({ signInOutcome }: { signInOutcome?: string }): ReactElement {
  const { data, error, mutate } = useSWR<SessionResponse, Error>('/api/session', (url: string) =>
    readJson<SessionResponse>(fetch(url)),
  );
  // The page's header asks first, so SWR would retry by its settings, with waits that grow to minutes.
  useEffect(() => {
    if (!error) return;
    const timer = setInterval(() => void mutate(), RETRY_MS);
    return () => clearInterval(timer);
  }, [error, mutate]);
  const fetchAndNoticeSignOut = useCallback(
    async (url: string, init: RequestInit) => {
      const response = await fetch(url, init);
      if (response.status === 401) void mutate();
      return response;
    },
    [mutate],
  );

  if (!data) {
    return (
      <header className="page-header">
        <h1>Lookup</h1>
        {error && <Failure error={error} onRetry={() => void mutate()} />}
      </header>
    );
  }
  if (!data.allowed) return <SignIn method={data.signIn} outcome={signInOutcome} />;
  return (
    <RollcallProvider fetch={fetchAndNoticeSignOut}>
      <Desk key={data.agent?.id} session={data} />
    </RollcallProvider>
  );
}
