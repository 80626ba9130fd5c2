'use client';

import { useCallback, useRef, type ReactElement } from 'react';
import type { SessionResponse } from '../../lib/contract/console';
import { classes } from '../classes';
import { RollcallProvider, useSettings } from '../provider';
import type { Fetch } from '../request';
import { useLatest } from '../use-latest';
import { Account } from './Account';
import { Desk } from './Desk';
import { Failure } from './Failure';
import { LiveUpdates } from './live/LiveUpdates';
import { useAnswer } from './requests';
import { SignIn } from './SignIn';

const AWAIT_ROSTER_MS = 4000;

export interface AgentConsoleProps {
  /**
   * Where Rollcall's routes are mounted: a path, or a whole URL on another origin.
   * @default '/api'
   */
  basePath?: string;
  /**
   * The text of the `<h1>`. Pass `null` where your page has its own.
   * @default 'Lookup'
   */
  heading?: string | null;
  /**
   * Puts the focus in the search box as soon as it shows.
   * @default true
   */
  autoFocus?: boolean;
  /**
   * Shows who is signed in, with a button to sign out. Agents whom your own `authorize` lets in get neither.
   * @default true
   */
  showAccount?: boolean;
  /** Added to the outermost element. */
  className?: string;
}

/** Shows the desk to an agent, and the way in to anyone else. */
function DeskOrSignIn({
  heading = 'Lookup',
  autoFocus = true,
  showAccount = true,
  className,
}: AgentConsoleProps): ReactElement {
  const { basePath, fetch } = useSettings();
  const root = useRef<HTMLDivElement>(null);
  const { data, error, reload } = useAnswer<SessionResponse>('session', undefined, {
    isShared: true,
    everyMs: (session) => (session?.empty ? AWAIT_ROSTER_MS : 0),
  });
  const latestReload = useLatest(reload);
  const fetchAndNoticeSignOut = useCallback<Fetch>(
    async (url, init) => {
      const response = await fetch(url, init);
      if (response.status === 401) latestReload.current();
      return response;
    },
    [fetch, latestReload],
  );

  const title = heading !== null && <h1>{heading}</h1>;
  const canSignOut = showAccount && data?.signIn !== 'host';
  return (
    <div ref={root} className={classes('rc-console', className)}>
      {!data && (
        <div className="rc-console-stack">
          {title}
          {error && <Failure error={error} onRetry={reload} />}
        </div>
      )}
      {data && !data.allowed && <SignIn method={data.signIn} Heading={title ? 'h1' : 'h2'} />}
      {data?.allowed && (
        <RollcallProvider fetch={fetchAndNoticeSignOut}>
          <LiveUpdates key={JSON.stringify([basePath, data.agent?.id])} root={root}>
            <Desk
              root={root}
              session={data}
              title={title}
              account={canSignOut && data.agent && <Account agent={data.agent} onSignedOut={reload} />}
              autoFocus={autoFocus}
            />
          </LiveUpdates>
        </RollcallProvider>
      )}
    </div>
  );
}

/** The whole of an agent's desk: lookup, records with their warnings, and signups. */
export function AgentConsole(props: AgentConsoleProps): ReactElement {
  return (
    <RollcallProvider basePath={props.basePath}>
      <DeskOrSignIn {...props} />
    </RollcallProvider>
  );
}
