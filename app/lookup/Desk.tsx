'use client';

import { useRef, useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import type { SessionResponse } from '../../lib/contract/console';
import { CallerSignup, type SignupTask } from './CallerSignup';
import styles from './console.module.css';
import { Find } from './Find';
import { NewCaller } from './NewCaller';
import { RecordPanel } from './RecordPanel';
import { Signups } from './Signups';
import { useShortcuts } from './use-shortcuts';

const VIEWS = { find: 'Find a member', newCaller: 'Add someone new', signups: 'Signups' };
type View = keyof typeof VIEWS;

/** One call at a time: what was typed in any view stays until Escape starts the next call. */
export function Desk({ session }: { session: SessionResponse }): ReactElement {
  const [call, setCall] = useState(0);
  const [view, setView] = useState<View>('find');
  const [text, setText] = useState('');
  const [openId, setOpenId] = useState<string>();
  const [task, setTask] = useState<SignupTask>();
  const hasUnsentEdits = useRef(false);
  const box = useRef<HTMLInputElement>(null);
  const { tenants } = session.agent ?? {};

  /** Says whether it did: the agent may choose to stay on an edited form. */
  function show(next: View): boolean {
    if (hasUnsentEdits.current && !confirm('This signup has not been sent. Leave it?')) return false;
    hasUnsentEdits.current = false;
    // At once, so that the caller can move the focus into the view.
    flushSync(() => {
      setTask(undefined);
      setView(next);
    });
    return true;
  }

  function focusBox(): void {
    box.current?.focus();
    box.current?.select();
  }

  /** The record beside the box must never be that of an earlier text. */
  function type(typed: string): void {
    setText(typed);
    setOpenId(undefined);
  }

  function nextCall(): void {
    if (!show('find')) return;
    flushSync(() => {
      setCall(call + 1);
      type('');
    });
    focusBox();
  }

  /** Empties the box, which would otherwise go on naming someone else. */
  function openFromElsewhere(memberId: string): void {
    setText('');
    setOpenId(memberId);
    setView('find');
  }

  useShortcuts({ onSlash: () => show('find') && focusBox(), onEscape: nextCall });
  const isShown = (one: View): boolean => view === one && !task;

  return (
    <>
      <header className={styles.header}>
        <div>
          <h1>Lookup</h1>
          {tenants && (
            <p className="rc-hint">
              {tenants.length > 0
                ? `You see members of ${tenants.join(', ')}.`
                : 'Your account has no employer, so you see nobody.'}
            </p>
          )}
        </div>
        <nav aria-label="Console" className={styles.segments}>
          {Object.entries(VIEWS).map(([one, title]) => (
            <button key={one} type="button" aria-current={one === view} onClick={() => show(one as View)}>
              {title}
            </button>
          ))}
        </nav>
      </header>

      <div key={call}>
        <div hidden={!isShown('find')}>
          <Find boxRef={box} session={session} text={text} onType={type} onOpen={setOpenId} onNextCall={nextCall}>
            {openId !== undefined && isShown('find') && (
              <RecordPanel
                key={openId}
                memberId={openId}
                onOpen={openFromElsewhere}
                onSignUp={setTask}
                onClose={() => {
                  setOpenId(undefined);
                  focusBox();
                }}
              />
            )}
          </Find>
        </div>
        <div hidden={!isShown('newCaller')}>
          <NewCaller isShown={isShown('newCaller')} tenants={tenants} onOpen={openFromElsewhere} onSignUp={setTask} />
        </div>
        {isShown('signups') && <Signups onOpen={openFromElsewhere} />}
        {task && (
          <CallerSignup
            task={task}
            onEdited={(isUnsent) => (hasUnsentEdits.current = isUnsent)}
            onBack={() => show(view)}
            onNextCall={nextCall}
          />
        )}
      </div>
    </>
  );
}
