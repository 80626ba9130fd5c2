'use client';

import { useId } from 'react';
import type { MemberField } from '../../lib/contract/member';
import { memberEn } from '../messages/member';
import { useMessages } from '../provider';
import type { SignupState } from './types';

/** The element ID, label and error of each field of a step, by its name in `SignupProblem`. */
export interface Fields {
  idOf: (name: string) => string;
  labelOf: (name: string) => string;
  errorOf: (name: string) => string | undefined;
}

export function useFields({ form, problem, messages }: SignupState): Fields {
  const id = useId();
  const member = useMessages('member', memberEn);

  function labelOf(name: string): string {
    const proofs: Record<string, string | undefined> = {
      memberId: member.id,
      code: messages.code,
      answer: form?.ownProof?.label,
    };
    const own = form?.fields.find((field) => field.name === name)?.label;
    return own ?? proofs[name] ?? member[name as MemberField] ?? name.replace(/^extra\./, '');
  }

  function errorOf(name: string): string | undefined {
    switch (problem?.fields?.[name]) {
      case 'required':
        return name === 'consent' ? messages.noConsent : messages.required(labelOf(name));
      case 'noName':
        return messages.noName;
      case 'wrong':
        return messages.wrongProof;
      case 'invalid':
        if (name === 'birthDate') return messages.invalidDate;
        return name === 'email' ? messages.invalidEmail : messages.invalid(labelOf(name));
    }
  }

  return { idOf: (name) => id + encodeURIComponent(name), labelOf, errorOf };
}
