'use client';

import type { ReactElement } from 'react';
import { Help } from './Refusal';
import { Action, ErrorSummary, StepHeading } from './StepForm';
import type { SignupStepProps } from './types';
import { useFields } from './use-fields';

/** Shows the reference number, of a new signup or of an earlier one, and whether it has enrolled anyone. */
export function DoneStep(props: SignupStepProps): ReactElement {
  const { signup } = props;
  const { messages, receipt, isEnrolled, isForAgent } = signup;
  const fields = useFields(signup);
  const wording = !isEnrolled
    ? 'pending'
    : receipt?.alreadySignedUp
      ? 'already'
      : receipt?.amended
        ? 'amended'
        : 'done';
  return (
    <div className="rc-signup-step" data-step="done" data-outcome={wording}>
      <div>
        <StepHeading {...props} title={messages[`${wording}Title`]} />
        <p className="rc-signup-intro">
          {!isEnrolled && isForAgent ? messages.agentPendingIntro : messages[`${wording}Intro`]}
        </p>
        {!isEnrolled && receipt?.alreadySignedUp && <p className="rc-signup-intro">{messages.alreadyIntro}</p>}
      </div>
      <ErrorSummary signup={signup} fields={fields} />
      <dl className="rc-signup-reference">
        <dt>{messages.reference}</dt>
        <dd translate="no">{receipt?.id}</dd>
      </dl>
      {!isEnrolled && !isForAgent && <Help signup={signup} />}
      {signup.canAmend && (
        <div className="rc-signup-actions">
          <Action signup={signup} onClick={signup.amend}>
            {messages.amend}
          </Action>
        </div>
      )}
    </div>
  );
}
