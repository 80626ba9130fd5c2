'use client';

import { useRef, type ComponentType, type ReactElement, type ReactNode } from 'react';
import type { FieldType, SignupField } from '../../lib/contract/signup';
import { Autocomplete } from '../Autocomplete';
import { classes } from '../classes';
import { useClassOf } from '../provider';
import { useEarlyInput } from '../use-early-input';
import { useVocabulary } from '../use-vocabulary';
import { LongTextControl, MAX_LENGTHS, RadioControl, SelectControl, TextControl } from './controls';
import type { FieldControlProps, Purpose } from './types';
import type { Fields } from './use-fields';

export interface FieldProps extends Purpose {
  /** As in `SignupProblem`. */
  name: string;
  fields: Fields;
  value: string;
  onChange: (text: string) => void;
  required?: boolean;
  hint?: string;
}

export const CONTROLS: Partial<Record<FieldType, ComponentType<FieldControlProps>>> = {
  longText: LongTextControl,
  select: SelectControl,
  radio: RadioControl,
};

function inputPropsOf({ name, fields, hint, value, onChange, ...native }: FieldProps): FieldControlProps['inputProps'] {
  const id = fields.idOf(name);
  const error = fields.errorOf(name);
  return {
    ...native,
    id,
    name,
    'aria-labelledby': `${id}-label`,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': classes(hint && `${id}-hint`, error && `${id}-error`) || undefined,
  };
}

function Remarks({ name, fields, hint, isHintLive }: FieldProps & { isHintLive?: boolean }): ReactElement {
  const classOf = useClassOf();
  const id = fields.idOf(name);
  const error = fields.errorOf(name);
  return (
    <>
      {hint && (
        <div id={`${id}-hint`} className={classOf('hint')} aria-live={isHintLive ? 'polite' : undefined}>
          {hint}
        </div>
      )}
      {error && (
        <div id={`${id}-error`} className={classOf('error')}>
          {error}
        </div>
      )}
    </>
  );
}

interface LabelledFieldProps extends FieldProps {
  /** Whether a change of the hint is read out. */
  isHintLive?: boolean;
  /** Without it, a text box. */
  control?: { Control: ComponentType<FieldControlProps>; field: SignupField };
}

export function LabelledField({ isHintLive, control, ...props }: LabelledFieldProps): ReactElement {
  const { name, fields, value, onChange } = props;
  const classOf = useClassOf();
  const id = fields.idOf(name);
  const controlProps = { value, onChange, inputProps: inputPropsOf(props) };
  return (
    <div className={classOf('field')}>
      {/* A click on the label of a group must not choose its first option. */}
      <label id={`${id}-label`} htmlFor={control?.field.type === 'radio' ? undefined : id} className={classOf('label')}>
        {fields.labelOf(name)}
      </label>
      <Remarks {...props} isHintLive={isHintLive} />
      {control ? <control.Control {...controlProps} field={control.field} /> : <TextControl {...controlProps} />}
    </div>
  );
}

export function CheckboxField({ label, ...props }: FieldProps & { label?: ReactNode }): ReactElement {
  const { name, fields, value, onChange } = props;
  const box = useRef<HTMLInputElement>(null);
  const classOf = useClassOf();
  useEarlyInput(box, ({ checked }) => checked !== (value === 'yes') && onChange(checked ? 'yes' : 'no'));
  return (
    <div className={classOf('field')}>
      <label className={classes('rc-signup-choice', name === 'consent' ? 'rc-signup-consent' : undefined)}>
        <input
          {...inputPropsOf(props)}
          ref={box}
          type="checkbox"
          checked={value === 'yes'}
          onChange={(event) => onChange(event.target.checked ? 'yes' : 'no')}
        />
        <span id={`${fields.idOf(name)}-label`}>{label ?? fields.labelOf(name)}</span>
      </label>
      <Remarks {...props} />
    </div>
  );
}

interface SuggestedFieldProps extends FieldProps {
  vocabulary: string;
  context?: string;
  basePath?: string;
  /** Rare names are never suggested. Saying so, or offering a correction, would tell people that their name is wrong. */
  quiet: boolean;
}

export function SuggestedField({
  vocabulary,
  context,
  basePath,
  name,
  fields,
  ...input
}: SuggestedFieldProps): ReactElement {
  const suggesting = useVocabulary(vocabulary, { context, limit: 5, basePath });
  const uncorrected: typeof suggesting.source = async (...request) => ({
    ...(await suggesting.source(...request)),
    didYouMean: undefined,
  });
  return (
    <Autocomplete
      {...suggesting}
      source={input.quiet ? uncorrected : suggesting.source}
      {...input}
      id={fields.idOf(name)}
      name={name}
      label={fields.labelOf(name)}
      error={fields.errorOf(name)}
      maxLength={MAX_LENGTHS.characters}
      clearable={false}
    />
  );
}
