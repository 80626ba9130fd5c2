'use client';

import { useId, useState, type ReactElement, type ReactNode } from 'react';
import { SIGNUP_LIMITS, type Eligibility } from '../../lib/contract/signup';
import { Button, Input } from '../parts';
import { useClassOf } from '../provider';
import { useWording } from './use-wording';

/** One sentence. It has less to say where the field that decided is private. */
export function useWhyNot({ reason, note, status, coverageStart, coverageEnd }: Eligibility): string {
  const { shownValue } = useWording();
  const on = (date: string): string => shownValue('coverageEnd', date);
  if (reason === 'inactive') return status ? `Their status is “${status}”.` : 'They are not active.';
  if (reason === 'coverageEnded') return `Their coverage ${coverageEnd ? `ended on ${on(coverageEnd)}` : 'has ended'}.`;
  if (reason !== 'coverageNotStarted') return note ?? 'This organisation’s own rule says so.';
  return `Their coverage ${coverageStart ? `does not start until ${on(coverageStart)}` : 'has not started'}.`;
}

interface Override {
  /** The words on the button that overrides. */
  action: ReactNode;
  isBusy: boolean;
  onOverride: (reason: string) => void;
}

function OverrideForm({ action, isBusy, onOverride }: Override): ReactElement {
  const id = useId();
  const [reason, setReason] = useState('');
  const classOf = useClassOf();
  return (
    <form
      className={classOf('field')}
      onSubmit={(event) => {
        event.preventDefault();
        onOverride(reason.trim());
      }}
    >
      <label className={classOf('label')} htmlFor={id}>
        Reason for overriding
      </label>
      <p id={`${id}hint`} className={classOf('hint')}>
        It is kept with the signup, and the override is audited under your name.
      </p>
      <div className="rc-console-entry">
        <Input
          id={id}
          aria-describedby={`${id}hint`}
          autoComplete="off"
          autoFocus
          required
          pattern=".*\S.*"
          maxLength={SIGNUP_LIMITS.characters}
          value={reason}
          onChange={({ target }) => setReason(target.value)}
        />
        <Button aria-disabled={isBusy}>{action}</Button>
      </div>
    </form>
  );
}

/** Why a member may not sign up. Overriding takes two steps and a reason, so that it is never done by habit. */
export function NotEligible({
  eligibility,
  override,
}: {
  eligibility: Eligibility;
  override?: Override;
}): ReactElement {
  const [isOverriding, setIsOverriding] = useState(false);
  const classOf = useClassOf();
  return (
    <div className={classOf('notice', 'rc-console-panel')} data-tone="warning">
      <div className="rc-console-spread">
        <span role="alert">
          <strong>Not eligible.</strong> <span>{useWhyNot(eligibility)}</span>
        </span>
        {override && (
          <Button
            type="button"
            size="small"
            aria-expanded={isOverriding}
            onClick={() => setIsOverriding(!isOverriding)}
          >
            {isOverriding ? 'Cancel' : 'Override…'}
          </Button>
        )}
      </div>
      {override && isOverriding && <OverrideForm {...override} />}
    </div>
  );
}
