'use client';

import { useId } from 'react';
import type { MemberField } from '../../lib/contract/member';
import type { SignupField } from '../../lib/contract/signup';
import { memberEn } from '../messages/member';
import { useMessages } from '../provider';
import { isDate, optionsOf } from './layout';
import type { SignupState } from './types';

/** The element ID, label and error of each field of a step, by its name in `SignupProblem`. */
export interface Fields {
  idOf: (name: string) => string;
  labelOf: (name: string) => string;
  errorOf: (name: string) => string | undefined;
  /** The error as the list at the top has it, where a dependant's says whose it is. */
  summaryOf: (name: string) => string | undefined;
}

const IN_ROW = /^dependants\.(\d+)\./;

export function useFields({ form, problem, messages, prefill, dependants = [] }: SignupState): Fields {
  const id = useId();
  const max = form?.dependants?.max ?? Infinity;
  const member = useMessages('member', memberEn);

  function fieldOf(path: string): Omit<SignupField, 'name'> & { name: string } {
    const name = path.replace(IN_ROW, '');
    return (name === path ? form : form?.dependants)?.fields.find((field) => field.name === name) ?? { name };
  }

  function labelOf(path: string): string {
    const own: Record<string, string | undefined> = {
      memberId: member.id,
      code: messages.code,
      answer: form?.ownProof?.label,
      contact: messages.contact,
      override: messages.override,
      dependants: form?.dependants?.title ?? messages.dependants,
    };
    const { name, label } = fieldOf(path);
    return label ?? own[name] ?? member[name as MemberField] ?? name.replace(/^extra\./, '');
  }

  function invalid(path: string): string {
    const { name, type = name } = fieldOf(path);
    if (name === 'consent') return messages.consentChanged;
    if (name === 'birthDate') return messages.invalidDate;
    if (type === 'email') return messages.invalidEmail;
    if (type === 'phone') return messages.invalidPhone;
    return (type === 'autocomplete' ? messages.notListed : messages.invalid)(labelOf(path));
  }

  function savedIn(path: string): string {
    const field = fieldOf(path) as SignupField;
    const value = prefill?.[field.name] ?? '';
    return (
      optionsOf(field).find((option) => option.value === value)?.label ?? (isDate(field) ? member.date(value) : value)
    );
  }

  function errorOf(path: string): string | undefined {
    switch (problem?.fields?.[path]) {
      case 'required':
        if (path === 'consent') return messages.noConsent;
        return (fieldOf(path).type === 'checkbox' ? messages.notTicked : messages.required)(labelOf(path));
      case 'noName':
        return messages.noName;
      case 'noContact':
        return messages.noContact;
      case 'clash':
        return path === 'dependants' ? messages.dependantsClash : messages.clash(labelOf(path), savedIn(path));
      case 'wrong':
        return messages.wrongProof;
      case 'invalid':
        if (path === 'dependants' && max < dependants.length) return messages.mostDependants(max);
        return problem.sentences?.[path] ?? invalid(path);
    }
  }

  function summaryOf(path: string): string | undefined {
    const row = IN_ROW.exec(path)?.[1];
    return row ? `${messages.dependant(Number(row) + 1)}: ${errorOf(path)}` : errorOf(path);
  }

  return { idOf: (path) => id + encodeURIComponent(path), labelOf, errorOf, summaryOf };
}
