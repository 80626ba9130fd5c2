'use client';

import { useState, type ReactElement } from 'react';
import { fullName } from '../member/describe';
import { Button } from '../parts';
import { useClassOf } from '../provider';
import { SignupForm } from '../signup/SignupForm';
import type { MemberRecord, SignupRefreshResponse } from '../../lib/contract/console';
import type { Signup, SignupStart, SignupValues } from '../../lib/contract/signup';
import { ChangeNotice } from './live/ChangeNotice';
import { useLiveRecord } from './live/use-live-record';
import { useAnswer } from './requests';
import { nameIn } from './signups/Answers';
import { useWording } from './use-wording';

/** A member's prefill, what is known of someone new, or a signup to amend. */
export type SignupTask =
  | { record: MemberRecord; start: SignupStart }
  | { record?: undefined; start: { values: SignupValues } | { amend: Signup } };

function ForWhom({ task: { record, start } }: { task: SignupTask }): ReactElement {
  const { briefly } = useWording();
  const naming = (words: string, name: string, details: string): ReactElement => (
    <>
      <span>{words}</span>{' '}
      <strong>
        <bdi translate="no">{name}</bdi>
      </strong>{' '}
      · <span translate="no">{details}</span>
    </>
  );
  if (record) return naming('For', fullName(record.member), briefly(record.member));
  if ('amend' in start) return naming('Amending the signup of', nameIn(start.amend.values), start.amend.id);
  return (
    <>
      For <strong>someone new</strong>. This signup waits under Signups, to be linked once the roster has them.
    </>
  );
}

function ChangesTo({ record }: { record: MemberRecord }): ReactElement {
  const { data } = useLiveRecord(record.member.id, { ...record, opened: undefined });
  return <ChangeNotice live={data!} isOverForm />;
}

/** Correcting the employer can hand a signup to other agents. */
function WayBack({ reference, onBack }: { reference: string; onBack: () => void }): ReactElement {
  const { data } = useAnswer<SignupRefreshResponse>('signups/refresh', { id: reference });
  const classOf = useClassOf();
  if (data?.ids.length === 0) {
    return (
      <span role="alert" className={classOf('notice')} data-tone="warning">
        <strong>This signup has left your list.</strong> Your correction is saved, and has moved it to the agents of
        another employer.
      </span>
    );
  }
  return (
    <button type="button" className="rc-console-link" onClick={onBack}>
      Back to the signup
    </button>
  );
}

interface CallerSignupProps {
  task: SignupTask;
  onEdited: (isUnsent: boolean) => void;
  onBack: () => void;
  onNextCall: () => void;
}

export function CallerSignup({ task, onEdited, onBack, onNextCall }: CallerSignupProps): ReactElement {
  const classOf = useClassOf();
  const { record, start } = task;
  const [isDone, setIsDone] = useState(false);
  return (
    <section aria-label="Signup" className="rc-console-stack rc-console-caller-signup">
      <p className={classOf('notice')}>
        <ForWhom task={task} />
      </p>
      {record && !isDone && <ChangesTo record={record} />}
      <div className={classOf('card')} onInput={() => onEdited(true)}>
        <SignupForm
          start={start}
          needsSignIn
          onCancel={onBack}
          onDone={() => {
            onEdited(false);
            setIsDone(true);
          }}
        />
      </div>
      {isDone && (
        <p className="rc-console-spread">
          <Button type="button" variant="primary" onClick={onNextCall}>
            Next call{' '}
            <kbd className="rc-kbd" aria-hidden="true">
              Esc
            </kbd>
          </Button>
          {'amend' in start && <WayBack reference={start.amend.id} onBack={onBack} />}
          {record && (
            <button type="button" className="rc-console-link" onClick={onBack}>
              Back to the record
            </button>
          )}
        </p>
      )}
    </section>
  );
}
