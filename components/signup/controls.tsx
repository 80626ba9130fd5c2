'use client';

// The built-in controls. A host's own get the same props.
import { useRef, type ReactElement } from 'react';
import type { SIGNUP_LIMITS } from '../../lib/contract/signup';
import { Input } from '../parts';
import { useClassOf } from '../provider';
import { useEarlyInput, useEarlyText } from '../use-early-input';
import { optionsOf } from './layout';
import type { FieldControlProps } from './types';

export const MAX_LENGTHS: Pick<typeof SIGNUP_LIMITS, 'characters' | 'longText'> = { characters: 200, longText: 2000 };

/** Always of type text, since a date or a number may be typed in any spelling. */
export function TextControl({ value, onChange, inputProps }: Omit<FieldControlProps, 'field'>): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  useEarlyText(input, onChange);
  return (
    <Input
      {...inputProps}
      ref={input}
      type="text"
      maxLength={MAX_LENGTHS.characters}
      spellCheck={false}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

export function LongTextControl({ value, onChange, inputProps }: FieldControlProps): ReactElement {
  const area = useRef<HTMLTextAreaElement>(null);
  const classOf = useClassOf();
  useEarlyText(area, onChange);
  return (
    <textarea
      {...inputProps}
      ref={area}
      className={classOf('input')}
      rows={3}
      maxLength={MAX_LENGTHS.longText}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

export function SelectControl({ field, value, onChange, inputProps }: FieldControlProps): ReactElement {
  const select = useRef<HTMLSelectElement>(null);
  const classOf = useClassOf();
  useEarlyInput(select, ({ value: early }) => early && early !== value && onChange(early));
  return (
    <select
      {...inputProps}
      ref={select}
      className={classOf('input')}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      <option value="">—</option>
      {optionsOf(field).map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

export function RadioControl({ field, value, onChange, inputProps }: FieldControlProps): ReactElement {
  const { id, name, required, autoComplete, autoCapitalize, inputMode, ...aria } = inputProps;
  const group = useRef<HTMLDivElement>(null);
  useEarlyInput(group, (radios) => {
    const early = radios.querySelector<HTMLInputElement>(':checked')?.value;
    if (early !== undefined && early !== value) onChange(early);
  });
  return (
    <div {...aria} ref={group} role="radiogroup" aria-required={required} className="rc-signup-choices">
      {optionsOf(field).map((option, index) => (
        <label key={option.value} className="rc-signup-choice">
          <input
            type="radio"
            id={index === 0 ? id : undefined}
            name={name}
            value={option.value}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          <span>{option.label}</span>
        </label>
      ))}
    </div>
  );
}
