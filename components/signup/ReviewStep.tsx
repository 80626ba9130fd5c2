'use client';

import type { ReactElement } from 'react';
import { ValueFields } from './Field';
import { Action, StepForm } from './StepForm';
import type { ReviewStepProps } from './types';
import { useFields } from './use-fields';

/** The form itself: prefilled after a proof, and otherwise holding only what was typed to find the record. */
export function ReviewStep({ consent, onCancel, ...props }: ReviewStepProps): ReactElement {
  const { signup } = props;
  const { messages, form, prefill, isForAgent } = signup;
  const fields = useFields(signup);
  const wording = isForAgent ? 'agent' : prefill ? 'review' : 'empty';
  const consentId = fields.idOf('consent');
  const consentError = fields.errorOf('consent');
  return (
    <StepForm
      {...props}
      fields={fields}
      title={messages[`${wording}Title`]}
      intro={messages[`${wording}Intro`]}
      onSubmit={() => signup.submit({ needsConsent: Boolean(consent) })}
    >
      <ValueFields signup={signup} fields={fields} shown={form?.fields ?? []} prefill={prefill} />
      {consent && (
        <div className="rc-field">
          <label className="rc-signup-consent">
            <input
              type="checkbox"
              id={consentId}
              required
              checked={signup.consent}
              aria-invalid={consentError ? true : undefined}
              aria-describedby={consentError && `${consentId}-error`}
              onChange={(event) => signup.setConsent(event.target.checked)}
            />
            <span>{consent}</span>
          </label>
          {consentError && (
            <div id={`${consentId}-error`} className="rc-error">
              {consentError}
            </div>
          )}
        </div>
      )}
      <div className="rc-signup-actions">
        <Action signup={signup}>{messages.submit}</Action>
        {!isForAgent && (
          <Action signup={signup} isQuiet onClick={prefill ? signup.goOnUnverified : signup.back}>
            {prefill ? messages.notMe : messages.findTitle}
          </Action>
        )}
        {onCancel && (
          <Action signup={signup} isQuiet onClick={onCancel}>
            {messages.cancel}
          </Action>
        )}
      </div>
    </StepForm>
  );
}
