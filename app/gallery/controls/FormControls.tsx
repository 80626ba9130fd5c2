'use client';

import { useId, type ReactElement } from 'react';
import { memberEn } from '../../../components/messages/member';
import { optionsOf } from '../../../components/signup/layout';
import { MEMBER_FIELDS } from '../../../lib/contract/fields';
import type { MemberField } from '../../../lib/contract/member';
import { FIELD_TYPES, type FieldType, type SignupField, type SignupLayout } from '../../../lib/contract/signup';
import { ExportButton } from '../parts/ExportButton';
import { Fold } from '../parts/Fold';
import { ResetButton } from '../parts/ResetButton';
import styles from '../parts/tools.module.css';
import type { ViewProps } from '../view';
import { Control } from './Control';
import { editForm, hasChoices, sectionOf, toFormDefinition, type FieldEdit } from './form';

const OWN_QUESTION = 'extra.Question';

const usualLabel = (name: string): string => memberEn[name as MemberField] ?? name.replace('extra.', '');

interface FieldSettingsProps {
  field: SignupField;
  edit: FieldEdit;
  onChange: (change: Partial<FieldEdit>) => void;
}

function FieldSettings({ field, edit, onChange }: FieldSettingsProps): ReactElement {
  const id = useId();
  const choices = optionsOf(field).map(({ label }) => label);
  return (
    <>
      <Control
        name="label"
        value={field.label ?? ''}
        placeholder={usualLabel(field.name)}
        onChange={(label) => onChange({ label })}
      />
      <Control name="hint" value={field.hint ?? ''} onChange={(hint) => onChange({ hint })} />
      <div className={styles.row}>
        <label htmlFor={id}>
          <code>type</code>
        </label>
        <select
          id={id}
          className="rc-input"
          value={field.type ?? 'text'}
          onChange={({ target }) => onChange({ type: target.value as FieldType })}
        >
          {FIELD_TYPES.map((type) => (
            <option key={type}>{type}</option>
          ))}
        </select>
      </div>
      {hasChoices(field) && (
        <Control
          name="options"
          value={edit.choices ?? choices.join(', ')}
          onChange={(choices) => onChange({ choices })}
        />
      )}
      <Control
        name="required"
        value={field.required ?? false}
        onChange={(text) => onChange({ required: text === 'true' })}
      />
    </>
  );
}

export function FormControls({ view, onChange, form }: ViewProps & { form: SignupLayout }): ReactElement {
  const edited = editForm(form, view.fields);
  const edits = edited.fields.map(({ name }) => view.fields.find((edit) => edit.name === name) ?? { name });
  const set = (fields: FieldEdit[]): void => onChange({ ...view, fields });
  const isFree = (name: string): boolean => !edits.some((edit) => edit.name === name);

  function add(chosen: string): void {
    let number = 1;
    while (!isFree(`${OWN_QUESTION} ${number}`)) number++;
    set([...edits, { name: (chosen === OWN_QUESTION ? `${chosen} ${number}` : chosen) as FieldEdit['name'] }]);
  }

  /** Nothing at either end of a section. */
  function swapped(at: number, to: number): FieldEdit[] | undefined {
    const [one, other] = [edits[at], edits[to]];
    if (!one || !other || sectionOf(form, one.name) !== sectionOf(form, other.name)) return undefined;
    return edits.with(at, other).with(to, one);
  }

  const action = (label: string, result: FieldEdit[] | undefined): ReactElement => (
    <button
      type="button"
      className="rc-button"
      data-size="small"
      aria-disabled={!result}
      onClick={() => result && set(result)}
    >
      {label}
    </button>
  );

  return (
    <>
      <div>
        {edited.fields.map((field, at) => (
          <Fold
            key={field.name}
            className={styles.item}
            summary={
              <>
                <span>{field.label ?? usualLabel(field.name)}</span>
                <small>{`${field.type ?? 'text'}${field.required ? ', required' : ''}`}</small>
              </>
            }
          >
            <FieldSettings
              field={field}
              edit={edits[at]!}
              onChange={(change) => set(edits.with(at, { ...edits[at]!, ...change }))}
            />
            <div className={styles.actions}>
              {action('Move up', swapped(at, at - 1))}
              {action('Move down', swapped(at, at + 1))}
              {action('Remove', edits.length > 1 ? edits.toSpliced(at, 1) : undefined)}
            </div>
          </Fold>
        ))}
      </div>
      <select className="rc-input" aria-label="Add a field" value="" onChange={({ target }) => add(target.value)}>
        <option value="">Add a field…</option>
        <option value={OWN_QUESTION}>A question of your own</option>
        {MEMBER_FIELDS.filter(isFree).map((name) => (
          <option key={name} value={name}>
            {usualLabel(name)}
          </option>
        ))}
      </select>
      <div className={styles.spread}>
        <ExportButton
          label="Export form"
          note="Name the file in ROLLCALL_SIGNUP_FORM."
          fileName="form.json"
          syntax="json"
          write={() => JSON.stringify(toFormDefinition(edited), null, 2)}
        />
        <ResetButton label="Reset fields" edits={view.fields} none={[]} onChange={set} />
      </div>
    </>
  );
}
