'use client';

import { useState, type ReactElement } from 'react';
import { fullName } from '../../components/member/describe';
import { SignupForm } from '../../components/signup/SignupForm';
import type { Member } from '../../lib/contract/member';
import type { SignupStart, SignupValues } from '../../lib/contract/signup';
import styles from './console.module.css';
import { briefly } from './wording';

/** A member's prefill, or what is known of someone new. */
export type SignupTask =
  { member: Member; start: SignupStart } | { member?: undefined; start: { values: SignupValues } };

interface CallerSignupProps {
  task: SignupTask;
  onEdited: (isUnsent: boolean) => void;
  onBack: () => void;
  onNextCall: () => void;
}

export function CallerSignup({
  task: { member, start },
  onEdited,
  onBack,
  onNextCall,
}: CallerSignupProps): ReactElement {
  const [isDone, setIsDone] = useState(false);
  return (
    <section aria-label="Signup" className={`${styles.stack} ${styles.callerSignup}`}>
      <p className="rc-notice">
        {member ? (
          <>
            For{' '}
            <strong>
              <bdi>{fullName(member)}</bdi>
            </strong>{' '}
            · {briefly(member)}
          </>
        ) : (
          <>
            For <strong>someone new</strong>. This signup waits under Signups, to be linked once the roster has them.
          </>
        )}
      </p>
      <div className="rc-card" onInput={() => onEdited(true)}>
        <SignupForm
          start={start}
          onCancel={onBack}
          onDone={() => {
            onEdited(false);
            setIsDone(true);
          }}
        />
      </div>
      {isDone && (
        <p className={styles.spread}>
          <button type="button" className="rc-button" data-variant="primary" onClick={onNextCall}>
            Next call{' '}
            <kbd className="rc-kbd" aria-hidden="true">
              Esc
            </kbd>
          </button>
          {member && (
            <button type="button" className={styles.link} onClick={onBack}>
              Back to the record
            </button>
          )}
        </p>
      )}
    </section>
  );
}
