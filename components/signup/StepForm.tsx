'use client';

import { useEffect, useId, useRef, type ReactElement, type ReactNode, type Ref } from 'react';
import { classes } from '../classes';
import { findById } from '../dom';
import { Button } from '../parts';
import { useClassOf, useSettings } from '../provider';
import { useIsLive } from '../use-is-live';
import type { SignupState, SignupStepProps } from './types';
import type { Fields } from './use-fields';

/** Takes the focus whenever its text changes, so that a screen reader starts each step from the top. */
export function StepHeading({ signup, headingLevel = 2, title }: SignupStepProps & { title: string }): ReactElement {
  const Heading = `h${headingLevel}` as const;
  const heading = useRef<HTMLHeadingElement>(null);
  const lastTitle = useRef('');
  const { classNames } = useSettings();
  const { hasMoved } = signup;
  useEffect(() => {
    if (hasMoved && title !== lastTitle.current) heading.current?.focus();
    lastTitle.current = title;
  }, [hasMoved, title]);
  return (
    <Heading ref={heading} tabIndex={-1} className={classes('rc-signup-title', classNames.title)}>
      {title}
    </Heading>
  );
}

/** What to say of a problem that lies in no field. */
function sentenceOf({ problem, messages, form, isForAgent }: SignupState): string | undefined {
  if (problem?.kind === 'rateLimited') return messages.rateLimited(problem.retryAfterSeconds ?? 60);
  if (problem?.kind === 'unavailable') return messages.unavailable;
  const refusals: Record<string, string> = {
    not_eligible: `${messages.notEligibleIntro} ${form?.help ?? ''}`,
    enrolment_closed: messages.closedIntro(),
    unauthorized: messages.expired,
  };
  if (problem?.kind !== 'refused') return undefined;
  if (isForAgent) return problem.code === 'proof_required' ? messages.recordGone : problem.message;
  // The server speaks English, and to a developer.
  const inOwnWords = `${messages.refused} ${form?.help ?? ''}`;
  return refusals[problem.code!] ?? (problem.code === 'no_route' ? problem.message : inOwnWords);
}

export function ErrorSummary({ signup, fields }: Pick<StepFormProps, 'signup' | 'fields'>): ReactElement | null {
  const classOf = useClassOf();
  const { problem, messages, step, triesLeft } = signup;
  const id = useId();
  const summary = useRef<HTMLDivElement>(null);
  const lastProblem = useRef(signup.hasMoved ? undefined : problem);
  useEffect(() => {
    if (problem !== lastProblem.current) summary.current?.focus();
    lastProblem.current = problem;
  }, [problem]);

  const isOutOfTries = step === 'prove' && triesLeft <= 0;
  if (!problem && !isOutOfTries) return null;
  const sentence = sentenceOf(signup) ?? (isOutOfTries && messages.noTriesLeft);
  return (
    <div
      ref={summary}
      tabIndex={-1}
      role="alert"
      aria-labelledby={`${id}title`}
      aria-describedby={`${id}problems`}
      className={classOf('notice', 'rc-signup-errors')}
      data-tone="danger"
    >
      <strong id={`${id}title`}>{messages.problemTitle}</strong>
      {sentence ? (
        <p id={`${id}problems`}>{sentence}</p>
      ) : (
        <ul id={`${id}problems`}>
          {Object.keys(problem?.fields ?? {}).map((name) => (
            <li key={name}>
              <a
                href={`#${fields.idOf(name)}`}
                onClick={(event) => {
                  // Following the link would add an entry to the history.
                  event.preventDefault();
                  findById(event.currentTarget, fields.idOf(name))?.focus();
                }}
              >
                {fields.summaryOf(name)}
              </a>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

interface StepFormProps extends SignupStepProps {
  fields: Fields;
  title: string;
  intro: string;
  onSubmit: () => void;
  formRef?: Ref<HTMLFormElement>;
  children: ReactNode;
}

export function StepForm({ fields, intro, onSubmit, formRef, children, ...heading }: StepFormProps): ReactElement {
  const { signup } = heading;
  return (
    // Should anything send it before the scripts have loaded, a GET would put the fields into the URL.
    <form
      ref={formRef}
      method="post"
      noValidate
      className="rc-signup-step"
      data-step={signup.step}
      data-busy={signup.isBusy ? '' : undefined}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      <div>
        <StepHeading {...heading} />
        <p className="rc-signup-intro">{intro}</p>
      </div>
      <ErrorSummary signup={signup} fields={fields} />
      {children}
    </form>
  );
}

interface ActionProps extends Pick<SignupStepProps, 'signup'> {
  /** Without it, the button is the step's main one, and submits. */
  onClick?: () => void;
  isQuiet?: boolean;
  children: string;
}

/**
 * Disabled until the scripts have loaded, so that neither a click nor Enter sends the form and loses what it holds.
 * While busy, `aria-disabled` keeps the focus where `disabled` would drop it.
 */
export function Action({ signup, onClick, isQuiet, children }: ActionProps): ReactElement {
  const isLive = useIsLive();
  return (
    <Button
      type={onClick ? 'button' : 'submit'}
      variant={isQuiet ? 'quiet' : onClick ? undefined : 'primary'}
      disabled={!isLive}
      aria-disabled={signup.isBusy || undefined}
      onClick={onClick}
    >
      {children}
    </Button>
  );
}
