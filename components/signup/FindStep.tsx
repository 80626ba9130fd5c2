'use client';

import type { ReactElement } from 'react';
import { memberEn } from '../messages/member';
import { useMessages } from '../provider';
import { findFields } from './flow/draft';
import { Refusal } from './Refusal';
import { Action, StepForm } from './StepForm';
import type { SignupStepProps } from './types';
import { useFields } from './use-fields';
import { ValueFields } from './ValueFields';

/** Asks for the names, and for the birth date and ZIP where the roster has them. */
export function FindStep(props: SignupStepProps): ReactElement {
  const { signup } = props;
  const { messages } = signup;
  const fields = useFields(signup);
  const { date } = useMessages('member', memberEn);
  const closed = signup.form?.closed;
  if (closed)
    return <Refusal {...props} kind="closed" intro={messages.closedIntro(closed.opens && date(closed.opens))} />;
  return (
    <StepForm
      {...props}
      fields={fields}
      title={messages.findTitle}
      intro={signup.isProvingAgain ? messages.proveAgainIntro : messages.findIntro}
      onSubmit={signup.identify}
    >
      <ValueFields
        signup={signup}
        fields={fields}
        shown={findFields(signup.form)}
        values={signup.values}
        onChange={signup.setValue}
      />
      <div className="rc-signup-actions">
        <Action signup={signup}>{messages.next}</Action>
        {!signup.prefill && (
          <Action signup={signup} isQuiet onClick={signup.goOnUnverified}>
            {messages.emptyForm}
          </Action>
        )}
      </div>
    </StepForm>
  );
}
