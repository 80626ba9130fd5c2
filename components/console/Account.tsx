'use client';

import { useState, type ReactElement } from 'react';
import type { Agent } from '../../lib/contract/console';
import { Button } from '../parts';
import { useClassOf } from '../provider';
import { useSend } from '../use-api';

export function Account({ agent, onSignedOut }: { agent: Agent; onSignedOut: () => void }): ReactElement {
  const classOf = useClassOf();
  const send = useSend();
  const [hasFailed, setHasFailed] = useState(false);
  const signOut = (): void => void send('session', { method: 'DELETE' }).then(onSignedOut, () => setHasFailed(true));
  return (
    <div className="rc-console-account">
      <span
        role="status"
        className={classOf(hasFailed ? 'error' : 'hint')}
        translate={agent.name && !hasFailed ? 'no' : undefined}
      >
        {hasFailed ? 'You are still signed in.' : (agent.name ?? 'Signed in')}
      </span>
      <Button type="button" size="small" onClick={signOut}>
        Sign out
      </Button>
    </div>
  );
}
