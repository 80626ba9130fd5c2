'use client';

import { useEffect, useRef, useState, type ReactElement } from 'react';
import { findById } from '../dom';
import { useSettings } from '../provider';
import { LabelledField } from './Field';
import { Refusal } from './Refusal';
import { Action, StepForm } from './StepForm';
import type { ProofKind, SignupState, SignupStepProps } from './types';
import { useFields, type Fields } from './use-fields';
import { usePlanName } from './use-plan-name';

function ProofField({ signup, fields, kind }: { signup: SignupState; fields: Fields; kind: ProofKind }): ReactElement {
  const { messages, form, answers, codesSent } = signup;
  const value = answers[kind] ?? '';
  const plan = usePlanName(kind === 'memberId' && form?.namesPlans ? value : '', signup.basePath);
  const { text: Control } = useSettings().controls;
  const particulars = {
    memberId: { hint: plan ? messages.planHint(plan) : messages.memberIdHint, autoCapitalize: 'characters' },
    code: {
      hint: codesSent > 1 ? `${messages.codeSentAgain} ${messages.codeLimit}` : messages.codeSent,
      autoComplete: 'one-time-code',
      inputMode: 'numeric' as const,
    },
    answer: {},
  };
  return (
    <LabelledField
      autoComplete="off"
      {...particulars[kind]}
      name={kind}
      fields={fields}
      value={value}
      required
      isHintLive
      control={Control && { Control, field: { name: `extra.${kind}`, label: fields.labelOf(kind), required: true } }}
      onChange={(text) => signup.setAnswer(kind, text)}
    />
  );
}

/** The way to a person is the empty form, whose signups agents go through. */
function NotEligible(props: SignupStepProps): ReactElement {
  const { signup } = props;
  return (
    <Refusal {...props} kind="notEligible" intro={signup.messages.notEligibleIntro}>
      <div className="rc-signup-actions">
        <Action signup={signup} onClick={signup.goOnUnverified}>
          {signup.messages.askForReview}
        </Action>
      </div>
    </Refusal>
  );
}

/** Asks for one of the proofs that the server offers, and offers the others. */
export function ProveStep(props: SignupStepProps): ReactElement {
  const { signup } = props;
  const { messages, form, codesSent, prefill, triesLeft } = signup;
  const fields = useFields(signup);
  const kinds: ProofKind[] = [...(form?.ownProof ? (['answer'] as const) : []), ...(form?.proofs ?? [])];
  // A new code brings its field forward, whatever was chosen before it.
  const [choice, setChoice] = useState<{ kind: ProofKind; codesSent: number }>();
  const kind = choice?.codesSent === codesSent ? choice.kind : codesSent > 0 ? 'code' : (kinds[0] ?? 'memberId');

  const hasField = (one: ProofKind): boolean =>
    one === 'code' ? codesSent > 0 : one === 'memberId' || form?.ownProof?.control !== 'button';
  const act = (one: ProofKind): void => (one === 'code' && !hasField(one) ? signup.sendCode() : signup.verify(one));
  const invitations = {
    memberId: messages.useMemberId,
    code: codesSent > 0 ? messages.enterCode : messages.sendCode,
    answer: fields.labelOf('answer'),
  };

  const formRef = useRef<HTMLFormElement>(null);
  const fieldId = fields.idOf(kind);
  const lastFieldId = useRef(fieldId + codesSent);
  useEffect(() => {
    if (fieldId + codesSent !== lastFieldId.current) findById(formRef.current, fieldId)?.focus();
    lastFieldId.current = fieldId + codesSent;
  }, [fieldId, codesSent]);

  if (signup.isNotEligible) return <NotEligible {...props} />;
  const isAsking = triesLeft > 0 && !prefill;
  // With a proof already given, `identify` goes straight on to the review.
  const onSubmit = isAsking ? () => act(kind) : prefill ? signup.identify : signup.back;
  const mainLabel =
    isAsking && !hasField(kind) ? invitations[kind] : isAsking || prefill ? messages.next : messages.back;
  return (
    <StepForm
      {...props}
      fields={fields}
      title={messages.proveTitle}
      intro={signup.isProvingAgain ? messages.proveAgainIntro : messages.proveIntro}
      onSubmit={onSubmit}
      formRef={formRef}
    >
      {isAsking && hasField(kind) && <ProofField key={kind} signup={signup} fields={fields} kind={kind} />}
      <div className="rc-signup-actions">
        <Action signup={signup}>{mainLabel}</Action>
        {mainLabel !== messages.back && (
          <Action signup={signup} isQuiet onClick={signup.back}>
            {messages.back}
          </Action>
        )}
      </div>
      {!prefill && (
        <fieldset className="rc-signup-others">
          <legend>{messages.otherWays}</legend>
          <div className="rc-signup-actions">
            {isAsking && kind === 'code' && codesSent > 0 && (
              <Action signup={signup} onClick={signup.sendCode}>
                {messages.sendCodeAgain}
              </Action>
            )}
            {kinds
              .filter((other) => isAsking && other !== kind)
              .map((other) => (
                <Action
                  key={other}
                  signup={signup}
                  onClick={() => (hasField(other) ? setChoice({ kind: other, codesSent }) : act(other))}
                >
                  {invitations[other]}
                </Action>
              ))}
            <Action signup={signup} onClick={signup.goOnUnverified}>
              {messages.emptyForm}
            </Action>
          </div>
        </fieldset>
      )}
    </StepForm>
  );
}
