'use client';

import { useId, useRef, useState, type ReactElement, type ReactNode, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import type { SessionResponse } from '../../lib/contract/console';
import type { LookupResponse } from '../../lib/contract/lookup';
import { windowOf } from '../dom';
import { useClassOf } from '../provider';
import { CallerSignup, type SignupTask } from './CallerSignup';
import { Find } from './find/Find';
import { Badge } from './MatchAccount';
import { NewCaller } from './NewCaller';
import { RecordPanel } from './record/RecordPanel';
import { useBacklog } from './signups/Backlog';
import { Signups, type Sought } from './signups/Signups';
import { useSignupCount } from './signups/use-signups';
import { supervisorPagesFor } from './supervisor/pages';
import { useShortcuts } from './use-shortcuts';

const VIEWS = { find: 'Find a member', newCaller: 'Add someone new', signups: 'Signups' };
/** One of those, or the name of a supervisor's page. */
type View = keyof typeof VIEWS | (string & {});

interface DeskProps {
  /** The console's outermost element. */
  root: RefObject<HTMLElement | null>;
  session: SessionResponse;
  title: ReactNode;
  account: ReactNode;
  autoFocus: boolean;
}

/** One call at a time: what was typed in any view stays until Escape starts the next call. */
export function Desk({ root, session, title, account, autoFocus }: DeskProps): ReactElement {
  const [call, setCall] = useState(0);
  const [view, setView] = useState<View>('find');
  const [text, setText] = useState('');
  const [openId, setOpenId] = useState<string>();
  const [response, setResponse] = useState<LookupResponse>();
  const [task, setTask] = useState<SignupTask>();
  const [sought, setSought] = useState<Sought>({});
  const backlog = useBacklog();
  const classOf = useClassOf();
  const undelivered = backlog.data?.undelivered ?? 0;
  const count = useSignupCount();
  const countId = useId();
  const hasUnsentEdits = useRef(false);
  const box = useRef<HTMLInputElement>(null);
  const { tenants } = session.agent ?? {};
  const pages = supervisorPagesFor(session);
  const SupervisorPage = pages[view];

  /** Says whether it did: the agent may choose to stay on an edited form. */
  function show(next: View): boolean {
    if (hasUnsentEdits.current && !windowOf(root.current!).confirm('This signup has not been sent. Leave it?'))
      return false;
    hasUnsentEdits.current = false;
    if (next === 'signups') backlog.reload();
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
      setSought({});
    });
    focusBox();
  }

  /** Empties the box, which would otherwise go on naming someone else. */
  function openFromElsewhere(memberId: string): void {
    setText('');
    setOpenId(memberId);
    setView('find');
  }

  function openSignup(id: string): void {
    setSought({ id });
    show('signups');
  }

  useShortcuts(root, { onSlash: () => show('find') && focusBox(), onEscape: nextCall });
  const isShown = (one: View): boolean => view === one && !task;

  return (
    <>
      <div className="rc-console-header">
        <div>
          {title}
          {tenants?.length === 0 && <p className={classOf('hint')}>Your account has no employer, so you see nobody.</p>}
          {tenants && tenants.length > 0 && (
            <p className={classOf('hint')}>
              You see members of <span translate="no">{tenants.join(', ')}</span>.
            </p>
          )}
        </div>
        {account}
        <nav aria-label="Console" className="rc-console-segments">
          {[...Object.entries(VIEWS), ...Object.keys(pages).map((name) => [name, name] as const)].map(([one, name]) => (
            <button
              key={one}
              type="button"
              aria-current={one === view}
              aria-describedby={one === 'signups' ? countId : undefined}
              onClick={() => show(one)}
            >
              <span>{name}</span>
              {one === 'signups' && (
                // It describes the button, whose name must not change with each signup.
                <span id={countId} aria-hidden="true" className="rc-console-count">
                  {count?.toLocaleString('en-US')}
                </span>
              )}
              {one === 'signups' && undelivered > 0 && <Badge label={[`${undelivered} undelivered`, 'warning']} />}
            </button>
          ))}
        </nav>
      </div>
      {session.empty && (
        <p role="alert" className={classOf('notice', 'rc-console-no-roster')} data-tone="warning">
          <strong>This server has no roster,</strong> so nobody can be found. Whoever runs it can load one with{' '}
          <code translate="no">rollcall import FILE</code>.
        </p>
      )}

      <div key={call}>
        <div hidden={!isShown('find')}>
          <Find
            boxRef={box}
            session={session}
            autoFocus={autoFocus}
            text={text}
            onType={type}
            onOpen={setOpenId}
            response={response}
            onResponse={setResponse}
            onNextCall={nextCall}
          >
            {openId !== undefined && isShown('find') && (
              <RecordPanel
                key={openId}
                memberId={openId}
                near={response?.near?.find(({ member }) => member.id === openId)}
                onOpen={openFromElsewhere}
                onSignUp={setTask}
                onOpenSignup={openSignup}
                onClose={() => {
                  setOpenId(undefined);
                  focusBox();
                }}
              />
            )}
          </Find>
        </div>
        <div hidden={!isShown('newCaller')}>
          <NewCaller
            isShown={isShown('newCaller')}
            tenants={tenants}
            onOpen={openFromElsewhere}
            onOpenSignup={openSignup}
            onSignUp={setTask}
          />
        </div>
        {isShown('signups') && (
          <Signups
            sought={sought}
            onFind={setSought}
            backlog={backlog}
            onOpen={openFromElsewhere}
            onAmend={(signup) => {
              setSought({ id: signup.id });
              setTask({ start: { amend: signup } });
            }}
          />
        )}
        {SupervisorPage && <SupervisorPage session={session} onOpen={openFromElsewhere} />}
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
