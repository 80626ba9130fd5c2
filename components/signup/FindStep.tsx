'use client';

import type { ReactElement } from 'react';
import { ValueFields } from './Field';
import { FIND_FIELDS } from './problems';
import { Action, StepForm } from './StepForm';
import type { SignupStepProps } from './types';
import { useFields } from './use-fields';

/** Asks for the names, birth date and ZIP. */
export function FindStep(props: SignupStepProps): ReactElement {
  const { signup } = props;
  const { messages } = signup;
  const fields = useFields(signup);
  return (
    <StepForm
      {...props}
      fields={fields}
      title={messages.findTitle}
      intro={messages.findIntro}
      onSubmit={signup.identify}
    >
      <ValueFields signup={signup} fields={fields} shown={FIND_FIELDS} />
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
