'use client';

import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import type {
  DuplicatePair,
  DuplicatesResponse,
  PairDecision,
  PairList,
  PairVerdict,
} from '../../../../lib/contract/duplicates';
import { fullName } from '../../../member/describe';
import { Button } from '../../../parts';
import { useClassOf } from '../../../provider';
import { Failure } from '../../Failure';
import { useAction, useAnswer } from '../../requests';
import { useFocusRescue } from '../../use-focus-rescue';
import { shownTime } from '../../use-wording';
import { Comparison } from './Comparison';

const CHOICES: [verdict: PairVerdict | null, key: string, button: string, said: string][] = [
  ['same', 'S', 'The same person', 'the same person'],
  ['different', 'N', 'Not the same', 'not the same'],
  ['later', 'L', 'Later', 'left for later'],
  [null, 'R', 'Reopen', 'undecided again'],
];

const NOTHING: Record<PairList, string> = {
  open: 'No pair is waiting for a decision.',
  later: 'No pair was left for later.',
  decided: 'No pair has been decided.',
  linked: 'No pair was linked without a supervisor.',
};

const keyOf = ({ members }: DuplicatePair): string => JSON.stringify(members.map(({ id }) => id));
const saidOf = (verdict: PairVerdict | null): string => CHOICES.find(([one]) => one === verdict)![3];
const namesOf = ({ members }: DuplicatePair): string => members.map(fullName).join(' and ');

function Standing({ pair: { decided, probability } }: { pair: DuplicatePair }): ReactElement {
  const classOf = useClassOf();
  const said = decided && `${decided.by}, ${shownTime(decided.at)}: ${saidOf(decided.verdict)}.`;
  const chance = probability === undefined ? '' : `${Math.floor(probability * 100)}% likely to be one person.`;
  return <p className={classOf('hint')}>{said ?? chance}</p>;
}

interface QueueProps {
  list: PairList;
  onOpen: (memberId: string) => void;
}

/** One pair at a time. The keys work while the focus is in it. */
export function Queue({ list, onOpen }: QueueProps): ReactElement {
  const classOf = useClassOf();
  const [after, setAfter] = useState<string>();
  const query = new URLSearchParams({ list, ...(after && { after }) });
  const { data, error, reload } = useAnswer<DuplicatesResponse>(`duplicates?${query.toString()}`);
  const action = useAction();
  const [passed, setPassed] = useState<string[]>([]);
  const [restored, setRestored] = useState<DuplicatePair>();
  const [last, setLast] = useState<{ pair: DuplicatePair; verdict: PairVerdict | null }>();
  const [hasSkipped, setHasSkipped] = useState(false);
  const pair = restored ?? data?.pairs.find((one) => !passed.includes(keyOf(one)));
  if (!pair && data?.next && data.next !== after) setAfter(data.next);
  const section = useRef<HTMLElement>(null);
  useEffect(() => section.current?.focus({ preventScroll: true }), []);
  useFocusRescue(section, `${pair && keyOf(pair)} ${Boolean(last)}`);

  function pass(one: DuplicatePair): void {
    setPassed((keys) => [...keys, keyOf(one)]);
    setRestored(undefined);
  }

  function send({ members }: DuplicatePair, decision: Omit<PairDecision, 'memberIds'>, onDone: () => void): void {
    action.send('duplicates/decide', { memberIds: members.map(({ id }) => id), ...decision }, onDone);
  }

  function decide(verdict: PairVerdict | null): void {
    if (!pair || verdict === (pair.decided?.verdict ?? null)) return;
    send(pair, { verdict, was: pair.decided?.verdict ?? null }, () => {
      pass(pair);
      setLast({ pair, verdict });
    });
  }

  function undo(): void {
    if (!last) return;
    send(last.pair, { verdict: last.pair.decided?.verdict ?? null, was: last.verdict }, () => {
      setRestored(last.pair);
      setLast(undefined);
    });
  }

  function skip(): void {
    if (!pair || action.isBusy) return;
    pass(pair);
    setHasSkipped(true);
  }

  function startAgain(): void {
    setAfter(undefined);
    setPassed([]);
    setHasSkipped(false);
    reload();
  }

  function onKeyDown(event: KeyboardEvent): void {
    // A key that is held down must not decide pairs that nobody has seen.
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    const choice = CHOICES.find(([, key]) => key === event.key.toUpperCase());
    if (choice) decide(choice[0]);
    else if (event.key.toUpperCase() === 'U') undo();
    else if (event.key === 'ArrowRight') skip();
  }

  const button = (key: string, words: string, onClick: () => void): ReactElement => (
    <Button
      key={key}
      type="button"
      size="small"
      aria-disabled={action.isBusy}
      aria-keyshortcuts={key === '→' ? 'ArrowRight' : key}
      onClick={onClick}
    >
      <span>{words}</span>
      <kbd className="rc-kbd" aria-hidden="true">
        {key}
      </kbd>
    </Button>
  );

  return (
    <section
      ref={section}
      tabIndex={-1}
      aria-label="Pair"
      className="rc-console-stack rc-console-record"
      onKeyDown={onKeyDown}
    >
      {error && <Failure error={error} onRetry={reload} />}
      {!pair && !error && (
        <p className={classOf('card', 'rc-console-waiting')}>
          <span>{!data ? 'Fetching pairs…' : hasSkipped ? 'That was the last pair. ' : NOTHING[list]}</span>
          {data && hasSkipped && (
            <button type="button" className="rc-console-link" onClick={startAgain}>
              Start again
            </button>
          )}
        </p>
      )}
      {pair && (
        <div className={classOf('card', 'rc-console-stack')}>
          <div aria-live="polite">
            <h3 translate="no">{namesOf(pair)}</h3>
            <Standing pair={pair} />
          </div>
          <div className="rc-console-actions">
            {CHOICES.map(
              ([verdict, key, words]) =>
                verdict !== (pair.decided?.verdict ?? null) && button(key, words, () => decide(verdict)),
            )}
            {button('→', 'Skip', skip)}
          </div>
          {action.error && <Failure error={action.error} />}
          <Comparison pair={pair} onOpen={onOpen} />
        </div>
      )}
      {!pair && action.error && <Failure error={action.error} />}
      <div role="status">
        {last && (
          <p className={classOf('notice', 'rc-console-spread')} data-tone="accent">
            <span>
              <bdi translate="no">{namesOf(last.pair)}</bdi>
              {`: ${saidOf(last.verdict)}.`}
            </span>
            {button('U', 'Undo', undo)}
          </p>
        )}
      </div>
    </section>
  );
}
