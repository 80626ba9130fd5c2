'use client';

import type { ReactElement } from 'react';
import type { SignupField } from '../../lib/contract/signup';
import { Dependants } from './Dependants';
import { CheckboxField, LabelledField } from './Field';
import { contactFields, shownFields } from './layout';
import { Section } from './Section';
import { Action, StepForm } from './StepForm';
import type { ReviewStepProps } from './types';
import { useFields } from './use-fields';
import { ValueFields, type FieldGroup } from './ValueFields';

function OwnFields(group: FieldGroup): ReactElement {
  const { form, values, prefill, setValue } = group.signup;
  const { fields = [], sections = [] } = form ?? {};
  const shown = shownFields(fields, values);
  const list = (some: SignupField[]): ReactElement => (
    <ValueFields {...group} shown={some} values={values} prefill={prefill} onChange={setValue} />
  );
  const loose = shown.filter(({ name }) => !sections.some((section) => section.fields.includes(name)));
  return (
    <>
      {loose.length > 0 && list(loose)}
      {sections.map(({ title, hint, fields: names }, index) => {
        const inside = shown.filter(({ name }) => names.includes(name));
        return (
          inside.length > 0 && (
            <Section key={index} title={title} hint={hint}>
              {list(inside)}
            </Section>
          )
        );
      })}
    </>
  );
}

/** The form itself: prefilled after a proof, and otherwise holding only what was typed to find the record. */
export function ReviewStep({ consent, controls, onCancel, ...props }: ReviewStepProps): ReactElement {
  const { signup } = props;
  const { messages, form, prefill, isForAgent, isAmending } = signup;
  const fields = useFields(signup);
  const wording = isAmending ? 'amend' : isForAgent ? 'agent' : prefill ? 'review' : 'empty';
  // The form's own text wins, because that is the one that the server stores.
  const consentLabel = isAmending && isForAgent ? undefined : (form?.consent?.text ?? consent);
  const wayOut = isAmending
    ? { label: messages.stopAmending, act: signup.stopAmending }
    : prefill
      ? { label: messages.notMe, act: signup.goOnUnverified }
      : { label: messages.findTitle, act: signup.back };
  const needsContact = wording === 'empty';
  const consentText = typeof consent === 'string' ? consent : '';
  return (
    <StepForm
      {...props}
      fields={fields}
      title={messages[`${wording}Title`]}
      intro={messages[`${wording}Intro`]}
      onSubmit={() => signup.submit({ needsConsent: Boolean(consent), consentText, needsContact })}
    >
      <OwnFields signup={signup} fields={fields} controls={controls} />
      <Dependants signup={signup} fields={fields} controls={controls} />
      {needsContact && contactFields(form?.fields ?? [], signup.values).length === 0 && (
        <LabelledField
          name="contact"
          fields={fields}
          required
          autoComplete="email"
          value={signup.contact}
          onChange={signup.setContact}
        />
      )}
      {signup.override !== undefined && (
        <LabelledField
          name="override"
          fields={fields}
          required
          autoComplete="off"
          value={signup.override}
          onChange={signup.setOverride}
        />
      )}
      {consentLabel && (
        <CheckboxField
          name="consent"
          fields={fields}
          label={consentLabel}
          required={form?.consent?.required ?? true}
          value={signup.consent ? 'yes' : 'no'}
          onChange={(value) => signup.setConsent(value === 'yes')}
        />
      )}
      <div className="rc-signup-actions">
        <Action signup={signup}>{isAmending ? messages.saveChanges : messages.submit}</Action>
        {!isForAgent && (
          <Action signup={signup} isQuiet onClick={wayOut.act}>
            {wayOut.label}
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
