'use client';

import type { ReactElement } from 'react';
import type { SignupChanges, SignupField, SignupFieldName, SignupValues } from '../../../lib/contract/signup';
import { fullName } from '../../member/describe';
import { useWording } from '../use-wording';

const TICKS: Record<string, string> = { yes: 'Yes', no: 'No' };

export function nameIn({ firstName = '', middleName, lastName = '', suffix }: SignupValues): string {
  return fullName({ id: '', firstName, middleName, lastName, suffix, extra: {} }) || 'No name given';
}

export interface FormWording {
  label: (name: string) => string;
  answer: (name: string, value?: string) => string;
}

/** The form's own words for its fields and options. A field that has left the form keeps its stored name. */
export function useFormWording(fields: SignupField[] = []): FormWording {
  const { fieldLabel, shownValue } = useWording();
  const fieldOf = (name: string): SignupField | undefined => fields.find((field) => field.name === name);
  return {
    label: (name) => fieldOf(name)?.label ?? fieldLabel(name),
    answer(name, value = '') {
      const { type, options = [] } = fieldOf(name) ?? {};
      if (type === 'checkbox') return TICKS[value] ?? value;
      const option = options.filter((one) => typeof one === 'object').find((one) => one.value === value);
      return option?.label ?? shownValue(type === 'date' ? 'birthDate' : name, value);
    },
  };
}

interface AnswersProps {
  values: SignupValues;
  /** Where they differ from the member's record. */
  changes?: SignupChanges;
  fields?: SignupField[];
}

export function Answers({ values, changes = {}, fields }: AnswersProps): ReactElement {
  const { label, answer } = useFormWording(fields);
  const filled = (Object.keys(values) as SignupFieldName[]).filter((name) => values[name] || changes[name]);
  return (
    <dl className="rc-console-pairs rc-console-values">
      {filled.map((name) => (
        <div key={name}>
          <dt>{label(name)}</dt>
          <dd>
            <bdi translate="no">{answer(name, values[name]) || '—'}</bdi>
            {changes[name] && (
              <small>
                On the record:{' '}
                <bdi translate={changes[name].from ? 'no' : undefined}>
                  {answer(name, changes[name].from) || 'nothing'}
                </bdi>
              </small>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
