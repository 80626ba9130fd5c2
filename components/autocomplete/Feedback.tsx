'use client';

import { useEffect, useState, type ReactElement } from 'react';
import { classes } from '../classes';
import type { AutocompleteMessages } from '../messages/autocomplete';
import { RequestError } from '../request';
import type { AutocompleteState } from './types';
import { secondsToWait } from './use-remote-search';

const ANNOUNCE_AFTER_MS = 500;

interface FeedbackProps<Item> {
  state: AutocompleteState<Item>;
  messages: AutocompleteMessages;
  className?: string;
}

function describeFailure(error: Error, messages: AutocompleteMessages): { text: string; canRetry: boolean } {
  if (error instanceof RequestError) {
    const { status } = error;
    if (status === 429) return { text: messages.rateLimited(secondsToWait(error)), canRetry: false };
    if (status === 400 || status === 413) return { text: messages.refused, canRetry: false };
    if (status === 401 || status === 403) return { text: messages.unauthorized, canRetry: true };
  }
  return { text: messages.failed, canRetry: true };
}

/** Buttons in the popup are out of the tab order; with no options to move through, the down arrow presses them. */
const DOWN_ARROW = (
  <kbd className="rc-kbd" aria-hidden="true">
    ↓
  </kbd>
);

/** What the popup says besides its options: searching, nothing found, a failure, a correction. */
export function Feedback<Item>({ state, messages, className }: FeedbackProps<Item>): ReactElement {
  const { answer, error, items } = state;
  const failure = error && describeFailure(error, messages);
  const correction = answer?.didYouMean;
  return (
    <>
      {items.length === 0 && (
        <div className={classes('rc-message', className)} data-waiting={answer || error ? undefined : ''}>
          {failure?.text ?? (answer ? messages.empty : messages.loading)}
          {failure?.canRetry && (
            <button type="button" tabIndex={-1} className="rc-button" data-size="small" onClick={state.retry}>
              {messages.retry}
              {DOWN_ARROW}
            </button>
          )}
        </div>
      )}
      {correction && (
        <button
          type="button"
          tabIndex={-1}
          className="rc-button rc-correction"
          data-variant="quiet"
          onClick={() => {
            state.inputProps.ref.current?.focus();
            state.setText(correction);
          }}
        >
          {messages.didYouMean(correction)}
          {items.length === 0 && DOWN_ARROW}
        </button>
      )}
    </>
  );
}

function describeOutcome<Item>({ state, messages }: FeedbackProps<Item>): string {
  const { isOpen, status, error, items, answer } = state;
  if (!isOpen || status === 'loading') return '';
  if (error) return describeFailure(error, messages).text;
  const count = items.length === 0 ? messages.empty : messages.results(items.length);
  return answer?.didYouMean ? `${count} ${messages.didYouMean(answer.didYouMean)}` : count;
}

/** Tells screen readers the outcome, once for each pause in the typing. */
export function LiveRegion<Item>(props: FeedbackProps<Item>): ReactElement {
  const outcome = describeOutcome(props);
  const turn = JSON.stringify([props.state.query, outcome]);
  const [settledTurn, setSettledTurn] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setSettledTurn(turn), ANNOUNCE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [turn]);
  return (
    <div role="status" className={classes('rc-visually-hidden', props.className)}>
      {settledTurn === turn && outcome}
    </div>
  );
}
