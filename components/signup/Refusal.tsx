'use client';

import type { ReactElement, ReactNode } from 'react';
import { useClassOf } from '../provider';
import { StepHeading } from './StepForm';
import type { SignupStepProps } from './types';

interface RefusalProps extends SignupStepProps {
  kind: 'notEligible' | 'closed';
  intro: string;
  children?: ReactNode;
}

export function Help({ signup: { form, messages } }: SignupStepProps): ReactElement | null {
  const classOf = useClassOf();
  if (!form?.help) return null;
  return (
    <p className={classOf('notice', 'rc-signup-help')} data-tone="accent">
      <strong>{messages.help}</strong>
      <span>{form.help}</span>
    </p>
  );
}

/** Stands in a step's place where the member cannot go on. It is no error of theirs, so it does not look like one. */
export function Refusal({ kind, intro, children, ...props }: RefusalProps): ReactElement {
  const { messages, step } = props.signup;
  return (
    <div className="rc-signup-step" data-step={step} data-refusal={kind}>
      <div>
        <StepHeading {...props} title={messages[`${kind}Title`]} />
        <p className="rc-signup-intro">{intro}</p>
      </div>
      <Help signup={props.signup} />
      {children}
    </div>
  );
}
