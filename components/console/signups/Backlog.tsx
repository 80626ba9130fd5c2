'use client';

import { useState, type ReactElement } from 'react';
import type { DeliveryBacklog, Destination } from '../../../lib/contract/signup';
import { Button } from '../../parts';
import { useClassOf } from '../../provider';
import { Failure } from '../Failure';
import { useAction, useAnswer, type Answer } from '../requests';
import { shownTime } from '../use-wording';

const REFRESH_MS = 30_000;
const DESTINATIONS: Record<Destination, string> = { webhook: 'the webhook', onSignup: 'onSignup' };

const everyMs = (backlog?: DeliveryBacklog): number => (backlog?.destinations.length === 0 ? 0 : REFRESH_MS);

/** The signups that the organisation's own systems have not taken yet. */
export const useBacklog = (): Answer<DeliveryBacklog> => useAnswer('signups/delivery', undefined, { everyMs });

export function Backlog({ backlog: { data, reload } }: { backlog: Answer<DeliveryBacklog> }): ReactElement {
  const { send, isBusy, error } = useAction();
  const [hasRetried, setHasRetried] = useState(false);
  const classOf = useClassOf();
  const { undelivered = 0, oldestAt, nextTryAt, lastError } = data ?? {};
  const times = [
    oldestAt && `The oldest has waited since ${shownTime(oldestAt)}.`,
    nextTryAt && `The next try is due ${shownTime(nextTryAt)}.`,
  ];
  function retry(): void {
    send('signups/retry', {}, () => {
      setHasRetried(true);
      reload();
    });
  }
  return (
    <div role="status" aria-label="Delivery" className="rc-console-status rc-console-stack">
      {undelivered === 0 && hasRetried && (
        <p className={classOf('notice')} data-tone="accent">
          Every signup has been delivered.
        </p>
      )}
      {undelivered > 0 && (
        <div className={classOf('notice', 'rc-console-panel')} data-tone="warning">
          <div className="rc-console-spread">
            <span>
              <strong>{`${undelivered === 1 ? '1 signup has' : `${undelivered.toLocaleString('en-US')} signups have`} not been delivered.`}</strong>{' '}
              <span>{['Nothing is lost.', ...times].filter(Boolean).join(' ')}</span>
            </span>
            <Button type="button" size="small" aria-disabled={isBusy} onClick={retry}>
              {isBusy ? 'Trying…' : 'Retry now'}
            </Button>
          </div>
          {lastError && (
            <p className="rc-console-note">
              <span>{`Last error, from ${DESTINATIONS[lastError.destination]} on try ${lastError.attempt} for ${lastError.id}, ${shownTime(lastError.at)}:`}</span>{' '}
              <code translate="no">{lastError.message}</code>
            </p>
          )}
        </div>
      )}
      {error && <Failure error={error} />}
    </div>
  );
}
