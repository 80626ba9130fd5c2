'use client';

import { useEffect, useRef, useState } from 'react';
import type { Proof, SignupFormDescription, SubmitResponse, VerifyResponse } from '../../lib/contract/signup';
import { useMessages } from '../provider';
import { RequestError } from '../request';
import { useApi } from '../use-api';
import { useLatest } from '../use-latest';
import { EMPTY_DRAFT, finished, startedBy, TRIES, type Draft } from './draft';
import { signupEn } from './messages';
import { blanksIn, FIND_FIELDS, problemOf } from './problems';
import type { ProofKind, SignupProblem, SignupState, UseSignupOptions } from './types';
import { useDraft } from './use-draft';

/** The server's tokens last half an hour. */
const RENEW_TOKEN_AFTER_MS = 25 * 60_000;

type Ticket = Required<Draft>['ticket'];
type Outcome = Partial<Draft> & { problem?: SignupProblem };

const isRefusal = (error: unknown): boolean => error instanceof RequestError && error.status === 401;

async function ticketFor(post: ReturnType<typeof useApi>, details: Draft['details']): Promise<Ticket> {
  const { token } = await post<{ token: string }>('signup/identify', details);
  return { token, issuedAt: Date.now(), details };
}

const isStale = ({ issuedAt }: Ticket): boolean => Date.now() - issuedAt > RENEW_TOKEN_AFTER_MS;

/** All of `SignupForm`'s behaviour, with no markup. */
export function useSignup(options: UseSignupOptions = {}): SignupState {
  const { start, onDone, history = true, basePath } = options;
  const messages = useMessages('signup', signupEn, options.messages);
  const { language } = messages;
  const post = useApi(basePath);
  const [answers, setAnswers] = useState<Proof>({});
  const [status, setStatus] = useState<{ isBusy?: boolean; problem?: SignupProblem }>({});
  const [hasMoved, setHasMoved] = useState(start !== undefined);
  const running = useRef<object | undefined>(undefined);

  /** Also disowns a request under way, whose answer would belong to a step that is gone. */
  function leaveStep(): void {
    running.current = undefined;
    setStatus({});
    setHasMoved(true);
  }

  const [draft, change] = useDraft(() => (start ? startedBy(start) : EMPTY_DRAFT), history && !start, leaveStep);
  const { step, form, details, edits, ticket, prefill, consent } = draft;
  const values = step === 'review' ? { ...(prefill ?? details), ...edits } : details;
  const update = (part: Partial<Draft>): void => change((current) => ({ ...current, ...part }));

  function run(blanks: SignupProblem['fields'], work: () => Promise<Outcome>): void {
    if (running.current) return;
    if (blanks && Object.keys(blanks).length > 0) return setStatus({ problem: { kind: 'invalid', fields: blanks } });
    const mine = (running.current = {});
    setStatus({ isBusy: true });
    void work()
      .catch((error: unknown): Outcome => ({ problem: problemOf(error) }))
      .then(({ problem, ...part }) => {
        // A signup that was stored is shown even to someone who has pressed Back meanwhile.
        if (running.current !== mine && part.step !== 'done') return;
        leaveStep();
        setStatus({ problem });
        update(part);
        if (part.step === 'done') setAnswers({});
      });
  }

  const loadForm = async (): Promise<SignupFormDescription> => form ?? post('signup/form', {});
  const liveTicket = async (): Promise<Ticket> => (isStale(ticket!) ? ticketFor(post, ticket!.details) : ticket!);
  const withoutRecord = prefill && { prefill: undefined, edits: {}, consent: false };

  async function identify(): Promise<Outcome> {
    if (prefill && JSON.stringify(details) === JSON.stringify(ticket?.details)) return { step: 'review' };
    const [form, next] = await Promise.all([loadForm(), ticketFor(post, details)]);
    const step = form.proofs.length > 0 || form.ownProof ? 'prove' : 'review';
    return { ...withoutRecord, step, form, ticket: next, triesLeft: TRIES, codesSent: 0, receipt: undefined };
  }

  async function sendCode(): Promise<Outcome> {
    const next = await liveTicket();
    try {
      await post('signup/code', { token: next.token, language });
      return { ticket: next, codesSent: draft.codesSent + 1 };
    } catch (error) {
      if (isRefusal(error)) return { triesLeft: 0 };
      throw error;
    }
  }

  async function verify(kind: ProofKind): Promise<Outcome> {
    // A code belongs to the token that asked for it.
    const next = kind === 'code' ? ticket! : await liveTicket();
    try {
      const answer = await post<VerifyResponse>('signup/verify', { token: next.token, [kind]: answers[kind] ?? '' });
      if (answer.alreadySignedUp) return finished({ id: answer.alreadySignedUp.id, alreadySignedUp: true });
      const kept = Object.fromEntries(Object.entries(edits).filter(([, value]) => prefill ?? value));
      return { step: 'review', ticket: next, prefill: answer.prefill, edits: kept };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return {
        ticket: next,
        triesLeft: draft.triesLeft - 1,
        problem: { kind: 'invalid', fields: { [kind]: 'wrong' } },
      };
    }
  }

  async function submit(): Promise<Outcome> {
    const request = { token: prefill && ticket?.token, values, consent, language };
    const receipt = await post<SubmitResponse>('signup/submit', request);
    // Outside the request's chain: what the host throws must not read as a signup that failed.
    queueMicrotask(() => onDone?.(receipt));
    return finished(receipt);
  }

  function goOnUnverified(): void {
    const dropped = prefill && { ...withoutRecord, ticket: undefined };
    run({}, async () => ({ ...dropped, step: 'review', form: await loadForm(), receipt: undefined }));
  }

  // A start with values alone has yet to learn the form's fields.
  const lacksFields = step === 'review' && !form;
  const loadFields = useLatest(goOnUnverified);
  useEffect(() => {
    if (lacksFields) loadFields.current();
  }, [lacksFields, loadFields]);

  return {
    step,
    form,
    values,
    prefill,
    answers,
    codesSent: draft.codesSent,
    triesLeft: draft.triesLeft,
    consent,
    receipt: draft.receipt,
    isForAgent: start !== undefined,
    hasMoved,
    isBusy: status.isBusy ?? false,
    problem: status.problem,
    messages,
    basePath,
    setValue(name, value) {
      const part = step === 'review' ? 'edits' : 'details';
      change((current) => ({ ...current, receipt: undefined, [part]: { ...current[part], [name]: value } }));
    },
    setAnswer: (kind, text) => setAnswers((current) => ({ ...current, [kind]: text })),
    setConsent: (isGiven) => update({ consent: isGiven }),
    identify: () => run(blanksIn(FIND_FIELDS, details), identify),
    sendCode: () => run({}, sendCode),
    verify(kind) {
      const isMissing = !answers[kind]?.trim() && (kind !== 'answer' || form?.ownProof?.control !== 'button');
      run(isMissing ? { [kind]: 'required' } : {}, () => verify(kind));
    },
    goOnUnverified,
    submit({ needsConsent } = {}) {
      if (!form) return goOnUnverified();
      const blanks = blanksIn(form.fields, values);
      run(needsConsent && !consent ? { ...blanks, consent: 'required' } : blanks, submit);
    },
    back() {
      leaveStep();
      update({ step: 'find' });
    },
    restart(given = {}) {
      leaveStep();
      setAnswers({});
      change(() => ({ ...EMPTY_DRAFT, details: given }));
    },
  };
}
