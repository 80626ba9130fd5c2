'use client';

import type { ReactElement } from 'react';
import type { MemberRecord } from '../../../lib/contract/console';
import type { MemberSignupRequest, SignupStart } from '../../../lib/contract/signup';
import { Button } from '../../parts';
import { useClassOf } from '../../provider';
import { Attempts } from './Attempts';
import type { SignupTask } from '../CallerSignup';
import { Failure } from '../Failure';
import { NotEligible } from '../NotEligible';
import { useAction } from '../requests';
import { Waiting } from '../signups/Waiting';
import { shownTime } from '../use-wording';

interface SignupBarProps {
  record: MemberRecord;
  onSignUp: (task: SignupTask) => void;
  onOpenSignup: (reference: string) => void;
  onUnlocked: () => void;
}

/** Where a member stands with signing up, and what an agent can do about it. */
export function SignupBar({ record, onSignUp, onOpenSignup, onUnlocked }: SignupBarProps): ReactElement {
  const classOf = useClassOf();
  const { member, signup, notEligible, lock, wrongProofs, waiting, attempts, dependantIn } = record;
  const elsewhere = signup ? undefined : record.sameAs?.find((other) => other.signup);
  const { send, isBusy, error } = useAction();
  function signUp(override?: string): void {
    const request: MemberSignupRequest = { memberId: member.id, override };
    send<SignupStart>('signups/start', request, (start) => onSignUp({ record, start }));
  }
  return (
    <>
      {lock && (
        <div className={classOf('notice', 'rc-console-spread')} data-tone="danger">
          <span>
            <strong>Prefill is locked</strong>{' '}
            <span>{`after ${wrongProofs} wrong proofs${lock.until ? `, until ${shownTime(lock.until)}` : ''}.`}</span>
          </span>
          <Button
            type="button"
            size="small"
            aria-disabled={isBusy}
            onClick={() => send('signups/unlock', { memberId: member.id }, onUnlocked)}
          >
            Unlock
          </Button>
        </div>
      )}
      {notEligible && (
        <NotEligible
          eligibility={notEligible}
          override={signup ? undefined : { action: 'Sign up anyway', isBusy, onOverride: signUp }}
        />
      )}
      {waiting && (
        <Waiting
          signups={waiting}
          advice={
            signup
              ? 'This member may have sent the form twice.'
              : 'Link one that is this member’s, in place of signing them up again.'
          }
          onOpen={onOpenSignup}
        />
      )}
      {signup && (
        <div className={classOf('notice', 'rc-console-spread')} data-tone="accent">
          <span>
            <strong>Signed up</strong> <span>{`on ${shownTime(signup.createdAt)}. Reference`}</span>{' '}
            <code translate="no">{signup.id}</code>
          </span>
          <Button type="button" size="small" onClick={() => onOpenSignup(signup.id)}>
            See or amend
          </Button>
        </div>
      )}
      {elsewhere && (
        <div role="alert" className={classOf('notice', 'rc-console-spread')} data-tone="warning">
          <span>
            <strong>This person has signed up already,</strong> <span>under the member ID</span>{' '}
            <code translate="no">{elsewhere.member.id}</code>
          </span>
          <Button type="button" size="small" onClick={() => onOpenSignup(elsewhere.signup!)}>
            See that signup
          </Button>
        </div>
      )}
      {dependantIn && (
        <div className={classOf('notice', 'rc-console-spread')} data-tone="accent">
          <span>
            <strong>Signed up as a dependant</strong> <span>in their subscriber’s signup</span>{' '}
            <code translate="no">{dependantIn.id}</code>
          </span>
          <Button type="button" size="small" onClick={() => onOpenSignup(dependantIn.id)}>
            See that signup
          </Button>
        </div>
      )}
      {!signup && !notEligible && (
        <div className={classOf('notice', 'rc-console-spread')}>
          <span>
            {(elsewhere ?? dependantIn) ? 'Signing up here would enrol them a second time.' : 'Not signed up yet.'}
          </span>
          <Button
            type="button"
            variant={(waiting ?? elsewhere ?? dependantIn) ? undefined : 'primary'}
            size="small"
            aria-disabled={isBusy}
            onClick={() => signUp()}
          >
            Sign up on the prefilled form
          </Button>
        </div>
      )}
      {error && <Failure error={error} />}
      {attempts && <Attempts attempts={attempts} />}
    </>
  );
}
