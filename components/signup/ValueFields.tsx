'use client';

import type { ReactElement } from 'react';
import type { SignupField, SignupFieldName, SignupValues } from '../../lib/contract/signup';
import { memberEn } from '../messages/member';
import { useMessages, useSettings } from '../provider';
import { CheckboxField, CONTROLS, LabelledField, SuggestedField, type FieldProps } from './Field';
import { isDate, shownValue } from './layout';
import type { FieldControls, Purpose, SignupState } from './types';
import type { Fields } from './use-fields';

const SUGGESTED = ['firstName', 'lastName', 'employer', 'city'];

/** By a field's name, or else by its type. */
const PURPOSES: Record<string, Purpose> = {
  firstName: { autoComplete: 'given-name', autoCapitalize: 'words' },
  middleName: { autoComplete: 'additional-name', autoCapitalize: 'words' },
  lastName: { autoComplete: 'family-name', autoCapitalize: 'words' },
  suffix: { autoComplete: 'honorific-suffix' },
  preferredName: { autoComplete: 'nickname' },
  birthDate: { autoComplete: 'bday', inputMode: 'text' },
  email: { autoComplete: 'email', inputMode: 'email', autoCapitalize: 'none' },
  phone: { autoComplete: 'tel', inputMode: 'tel' },
  address: { autoComplete: 'street-address' },
  city: { autoComplete: 'address-level2' },
  state: { autoComplete: 'address-level1' },
  postalCode: { autoComplete: 'postal-code', autoCapitalize: 'characters' },
  country: { autoComplete: 'country-name' },
  employer: { autoComplete: 'organization' },
};

export interface FieldGroup {
  signup: SignupState;
  fields: Fields;
  controls?: FieldControls;
}

interface ValueFieldsProps extends FieldGroup {
  shown: SignupField[];
  values: SignupValues;
  /** What the fields were filled with, to mark. */
  prefill?: SignupValues;
  onChange: (name: SignupFieldName, text: string) => void;
  /** Stands before the names of a dependant's fields. */
  prefix?: string;
}

function sourceOf(
  field: SignupField,
  { signup, values, prefill }: ValueFieldsProps,
): 'fromRecord' | 'changed' | undefined {
  const before = prefill?.[field.name];
  if (!before || !shownValue(field, before)) return undefined;
  return before !== values[field.name] ? 'changed' : signup.isAmending ? undefined : 'fromRecord';
}

function ValueField({ field, ...props }: ValueFieldsProps & { field: SignupField }): ReactElement {
  const { signup, fields, values, onChange, prefix = '' } = props;
  const controls = { ...useSettings().controls, ...props.controls };
  const { messages, isForAgent, step, basePath } = signup;
  const { name, type, required } = field;
  const source = sourceOf(field, props);
  const { date } = useMessages('member', memberEn);
  const reading = signup.dates[prefix + name];
  const need = required && step === 'review' && messages.requiredHint;
  const help =
    name === 'birthDate'
      ? messages.birthDateHint
      : [isDate(field) && messages.dateHint, need].filter(Boolean).join(' · ');
  const remarks = [reading && date(reading), source ? messages[source] : !reading && help, field.hint];
  const input: FieldProps = {
    ...(PURPOSES[name] ?? PURPOSES[type ?? 'text']),
    // A browser offers the details of whoever sits at it, which fit only the member's own fields.
    ...((isForAgent || prefix || !PURPOSES[name]) && { autoComplete: 'off' }),
    name: prefix + name,
    fields,
    value: shownValue(field, values[name]),
    required,
    hint: remarks.filter(Boolean).join(' · ') || undefined,
    onChange: (text) => onChange(name, text),
  };
  const Control = controls[name] ?? controls[type ?? 'text'] ?? (type && CONTROLS[type]);
  const vocabulary = field.vocabulary ?? (!type && SUGGESTED.includes(name) ? name : undefined);
  const context = vocabulary === 'city' ? values.state?.trim() : undefined;
  return (
    <div data-field={name} data-type={type} data-source={source} data-hinted={field.hint ? '' : undefined}>
      {Control ? (
        <LabelledField {...input} control={{ Control, field }} />
      ) : type === 'checkbox' ? (
        <CheckboxField {...input} />
      ) : vocabulary ? (
        <SuggestedField {...input} {...{ vocabulary, context, basePath }} quiet={!type || Boolean(field.allowOther)} />
      ) : (
        <LabelledField {...input} />
      )}
    </div>
  );
}

export function ValueFields(props: ValueFieldsProps): ReactElement {
  return (
    <div className="rc-signup-fields">
      {props.shown.map((field) => (
        <ValueField key={field.name} {...props} field={field} />
      ))}
    </div>
  );
}
