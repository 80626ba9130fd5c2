'use client';

import { useEffect, useReducer, useRef } from 'react';
import type { SignupFieldName } from '../../lib/contract/signup';
import { useMessages } from '../provider';
import { useApi } from '../use-api';
import { useLatest } from '../use-latest';
import { EMPTY_FLOW, findFields, startedBy, type Flow } from './flow/draft';
import { asAgent, patiently } from './flow/post';
import * as requests from './flow/requests';
import type { Edits } from './flow/sheet';
import * as on from './flow/transitions';
import { useHistory } from './flow/use-history';
import { viewOf } from './flow/view';
import { signupEn } from './messages/en';
import { blanksIn, missingFrom, problemOf } from './problems';
import type { SignupProblem, SignupState, UseSignupOptions } from './types';

const advance = (flow: Flow, transition: on.Transition): Flow => transition(flow);

const newKey = (): string => crypto.getRandomValues(new Uint32Array(5)).join('-').padEnd(16, '0');

/** All of `SignupForm`'s behaviour, with no markup. */
export function useSignup(options: UseSignupOptions = {}): SignupState {
  const { start, onDone, history = true, basePath } = options;
  const isForAgent = start !== undefined;
  const messages = useMessages('signup', signupEn, options.messages);
  const { language } = messages;
  const api = patiently(useApi(basePath));
  const post = isForAgent ? asAgent(api, options.needsSignIn) : api;
  const [flow, happen] = useReducer(advance, start, (given) => (given ? startedBy(given) : EMPTY_FLOW));
  const asking = { post, flow, language, isForAgent, memberId: start && 'token' in start ? start.memberId : undefined };
  const view = viewOf(flow, language);
  const { sheet } = flow;
  const running = useRef<object | undefined>(undefined);

  /** Also disowns a request under way, whose answer would belong to a step that is gone. */
  function leaveBy(transition: on.Transition): void {
    running.current = undefined;
    happen(transition);
  }
  useHistory(flow, history && !start, leaveBy);

  function run(work: () => Promise<on.Transition[]>, blanks: SignupProblem['fields'] = {}, first = on.began()): void {
    if (running.current) return;
    if (Object.keys(blanks).length > 0) return happen(on.failed({ kind: 'invalid', fields: blanks }));
    const mine = (running.current = {});
    happen(first);
    void work()
      .catch((error: unknown) => [on.failed(problemOf(error))])
      .then((transitions) => running.current === mine && [...transitions, on.ended].forEach(leaveBy));
  }

  // Asked for at once, so that the first step can tell what to ask. If it fails, the next step asks again.
  const prepare = (): void => run(() => requests.prepare(asking));
  const begin = useLatest(() => {
    if (!isForAgent)
      requests.fetchForm(post).then(
        (form) => happen(on.described(form)),
        () => undefined,
      );
    else if (sheet && !flow.form) prepare();
  });
  useEffect(() => begin.current(), [begin, basePath]);

  const edit = (text: string): Edits[SignupFieldName] => ({ text, language });
  return {
    ...view,
    isForAgent,
    messages,
    basePath,
    setValue: (name, text) => happen(on.typed(name, edit(text))),
    addDependant: () => happen(on.addedRow()),
    addKnownDependant: (key) => happen(on.addedRow(key)),
    setDependantValue: (id, name, text) => happen(on.typedInRow(id, name, edit(text))),
    removeDependant: (id) => happen(on.removedRow(id)),
    setAnswer: (kind, text) => happen(on.answered(kind, text)),
    setConsent: (consent) => happen(on.filledIn({ consent })),
    setContact: (contact) => happen(on.filledIn({ contact })),
    setOverride: (override) => happen(on.filledIn({ override })),
    identify: () => run(() => requests.identify(asking), blanksIn(findFields(flow.form), view.values)),
    sendCode: () => run(() => requests.sendCode(asking)),
    verify(kind) {
      const isMissing = !flow.answers[kind]?.trim() && (kind !== 'answer' || flow.form?.ownProof?.control !== 'button');
      run(() => requests.verify(asking, kind), isMissing ? { [kind]: 'required' } : {});
    },
    goOnUnverified: () => run(() => requests.goOnUnproved(asking)),
    submit(own = {}) {
      if (!view.form) return prepare();
      if (!sheet) return;
      const retry = { retryKey: sheet.retry?.retryKey ?? newKey(), retryCount: (sheet.retry?.retryCount ?? -1) + 1 };
      const consentText = view.form.consent?.text ?? own.consentText;
      const send = (): Promise<on.Transition[]> =>
        requests.submit(asking, { ...sheet, retry }, consentText, (transition, receipt, isEnrolled) => {
          leaveBy(transition);
          // Outside the request's chain: what the host throws must not read as a signup that failed.
          queueMicrotask(() => onDone?.(receipt, { isEnrolled }));
        });
      run(send, missingFrom({ ...view, form: view.form, isForAgent }, own), on.began(retry));
    },
    amend: () => void (view.canAmend && run(() => requests.reopen(asking, view.receipt!.id))),
    stopAmending: () => void (sheet?.amending && run(() => requests.stopAmending(asking, sheet))),
    back: () => leaveBy(on.wentTo('find')),
    restart(given = {}) {
      const details = Object.entries(given).flatMap(([name, text]) => (text ? [[name, edit(text)] as const] : []));
      leaveBy(on.restarted(Object.fromEntries(details)));
    },
  };
}
