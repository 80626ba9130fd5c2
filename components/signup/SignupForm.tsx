'use client';

import type { ReactElement } from 'react';
import { classes } from '../classes';
import type { ClassNames, Controls } from '../part-types';
import { RollcallProvider } from '../provider';
import { DoneStep } from './DoneStep';
import { FindStep } from './FindStep';
import { ProveStep } from './ProveStep';
import { ReviewStep } from './ReviewStep';
import type { ReviewStepProps, SignupStep, UseSignupOptions } from './types';
import { useSignup } from './use-signup';

const STEPS: SignupStep[] = ['find', 'prove', 'review', 'done'];

interface SignupStepsProps extends Omit<ReviewStepProps, 'controls'> {
  /** Added to the outermost element. */
  className?: string;
}

/** The form's markup, for a page that holds the state itself. */
export function SignupSteps({ className, consent, onCancel, ...props }: SignupStepsProps): ReactElement {
  const { step, messages, isForAgent } = props.signup;
  return (
    <div className={classes('rc-signup', className)} data-step={step}>
      {!isForAgent && (
        <ol className="rc-signup-progress" aria-label={messages.progress}>
          {STEPS.map((one) => (
            <li key={one} aria-current={one === step ? 'step' : undefined}>
              {messages[one]}
            </li>
          ))}
        </ol>
      )}
      {step === 'find' && <FindStep {...props} />}
      {step === 'prove' && <ProveStep {...props} />}
      {step === 'review' && <ReviewStep {...props} consent={consent} onCancel={onCancel} />}
      {step === 'done' && <DoneStep {...props} />}
    </div>
  );
}

export interface SignupFormProps extends UseSignupOptions, Omit<SignupStepsProps, 'signup'> {
  /** As on `RollcallProvider`, for this form only. Define them outside any component, or they lose the focus. */
  controls?: Controls;
  /** As on `RollcallProvider`, for this form only. */
  classNames?: ClassNames;
}

/** Finds a member's record, has them prove that it is theirs, and lets them send the prefilled form. */
export function SignupForm({
  className,
  consent,
  controls,
  classNames,
  onCancel,
  headingLevel,
  ...options
}: SignupFormProps): ReactElement {
  const signup = useSignup(options);
  return (
    <RollcallProvider controls={controls} classNames={classNames}>
      <SignupSteps {...{ signup, className, consent, onCancel, headingLevel }} />
    </RollcallProvider>
  );
}
