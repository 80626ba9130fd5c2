'use client';

import type { InputHTMLAttributes, ReactElement } from 'react';
import type { SIGNUP_LIMITS, SignupField } from '../../lib/contract/signup';
import { Autocomplete } from '../Autocomplete';
import { classes } from '../classes';
import { useVocabulary } from '../use-vocabulary';
import type { SignupState } from './types';
import type { Fields } from './use-fields';

type Native = Pick<InputHTMLAttributes<HTMLInputElement>, 'autoComplete' | 'autoCapitalize' | 'inputMode' | 'required'>;

const MAX_LENGTH: (typeof SIGNUP_LIMITS)['characters'] = 200;
const SUGGESTED = ['firstName', 'lastName', 'employer', 'city'];

const PURPOSES: Record<string, Native> = {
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
  postalCode: { autoComplete: 'postal-code', inputMode: 'numeric' },
  employer: { autoComplete: 'organization' },
};

interface InputProps extends Native {
  name: string;
  fields: Fields;
  value: string;
  onChange: (text: string) => void;
  hint?: string;
  /** Whether a change of the hint is read out. */
  isHintLive?: boolean;
}

export function TextField({ name, fields, hint, isHintLive, onChange, ...input }: InputProps): ReactElement {
  const id = fields.idOf(name);
  const error = fields.errorOf(name);
  return (
    <div className="rc-field">
      <label htmlFor={id} className="rc-label">
        {fields.labelOf(name)}
      </label>
      {hint && (
        <div id={`${id}-hint`} className="rc-hint" aria-live={isHintLive ? 'polite' : undefined}>
          {hint}
        </div>
      )}
      {error && (
        <div id={`${id}-error`} className="rc-error">
          {error}
        </div>
      )}
      <input
        {...input}
        id={id}
        name={name}
        type="text"
        className="rc-input"
        maxLength={MAX_LENGTH}
        spellCheck={false}
        aria-invalid={error ? true : undefined}
        aria-describedby={classes(hint && `${id}-hint`, error && `${id}-error`) || undefined}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}

function SuggestedField({ signup, name, fields, ...input }: InputProps & { signup: SignupState }): ReactElement {
  const context = name === 'city' ? signup.values.state?.trim() : undefined;
  return (
    <Autocomplete
      {...useVocabulary(name, { context, limit: 5, basePath: signup.basePath })}
      {...input}
      id={fields.idOf(name)}
      name={name}
      label={fields.labelOf(name)}
      error={fields.errorOf(name)}
      maxLength={MAX_LENGTH}
      clearable={false}
      // Rare names are never suggested. Saying so would tell people that their name is wrong.
      quiet
    />
  );
}

interface ValueFieldsProps {
  signup: SignupState;
  fields: Fields;
  shown: SignupField[];
  /** What came from the record, to mark. */
  prefill?: SignupState['prefill'];
}

export function ValueFields({ signup, fields, shown, prefill }: ValueFieldsProps): ReactElement {
  const { values, messages, isForAgent, step } = signup;
  return (
    <div className="rc-signup-fields">
      {shown.map(({ name, required }) => {
        const value = values[name] ?? '';
        const source = prefill?.[name] && (prefill[name] === value ? ('fromRecord' as const) : ('changed' as const));
        const help =
          name === 'birthDate' ? messages.birthDateHint : required && step === 'review' && messages.requiredHint;
        const input: InputProps = {
          ...PURPOSES[name],
          // An agent's browser would offer the agent's own details.
          ...(isForAgent && { autoComplete: 'off' }),
          name,
          fields,
          value,
          required,
          hint: source ? messages[source] : help || undefined,
          onChange: (text) => signup.setValue(name, text),
        };
        return (
          <div key={name} data-field={name} data-source={source || undefined}>
            {SUGGESTED.includes(name) ? <SuggestedField signup={signup} {...input} /> : <TextField {...input} />}
          </div>
        );
      })}
    </div>
  );
}
