'use client';

import { useEffect, useRef, useState, type ReactElement } from 'react';
import {
  SIGNUP_LIMITS,
  type DeliveryBacklog,
  type Signup,
  type SignupFormDescription,
  type SignupListRequest,
} from '../../../lib/contract/signup';
import { Button, Input } from '../../parts';
import { useClassOf } from '../../provider';
import { Failure } from '../Failure';
import { useAnswer, type Answer } from '../requests';
import { useFocusRescue } from '../use-focus-rescue';
import { Backlog } from './Backlog';
import { SignupRow } from './SignupRow';
import { Gone } from './Standing';
import { useSignupCount, useSignupList } from './use-signups';

const STATUSES: [Signup['status'] | undefined, string][] = [
  [undefined, 'All'],
  ['unverified', 'Unverified'],
  ['verified', 'Verified'],
  ['linked', 'Linked'],
];

/** A reference number or a name. With neither, every signup is listed. */
export type Sought = Pick<SignupListRequest, 'id' | 'q'>;

/** A few reference numbers have no digit, and look like a name until that finds nobody. */
const LETTERED_REFERENCE = /^[a-z]{5}[- ]?[a-z]{5}$/i;

function SearchBox({ text, onFind }: { text: string; onFind: (sought: Sought) => void }): ReactElement {
  const [draft, setDraft] = useState({ text, typed: text });
  if (draft.text !== text) setDraft({ text, typed: text });
  return (
    <form
      className="rc-console-entry rc-console-search"
      onSubmit={(event) => {
        event.preventDefault();
        const typed = draft.typed.trim() || undefined;
        onFind(/\d/.test(draft.typed) ? { id: typed } : { q: typed });
      }}
    >
      <Input
        aria-label="Name or reference number"
        placeholder="Name or reference number"
        autoComplete="off"
        spellCheck={false}
        maxLength={SIGNUP_LIMITS.characters}
        value={draft.typed}
        onChange={({ target }) => setDraft({ text, typed: target.value })}
      />
      <Button>Find</Button>
    </form>
  );
}

function Count({ status }: { status?: Signup['status'] }): ReactElement {
  const count = useSignupCount(status);
  const classOf = useClassOf();
  const words = count && [count.toLocaleString('en-US'), status, count === 1 ? 'signup' : 'signups'];
  return <p className={classOf('hint')}>{words ? words.filter(Boolean).join(' ') : ''}</p>;
}

interface SignupsProps {
  sought: Sought;
  onFind: (sought: Sought) => void;
  backlog: Answer<DeliveryBacklog>;
  onOpen: (memberId: string) => void;
  onAmend: (signup: Signup) => void;
}

export function Signups({ sought: { id, q }, onFind, backlog, onOpen, onAmend }: SignupsProps): ReactElement {
  const [status, setStatus] = useState<Signup['status']>();
  /** The cursor of each page after the first, up to the one shown. */
  const [cursors, setCursors] = useState<string[]>([]);
  const classOf = useClassOf();
  const after = cursors.at(-1);
  const query = id ? { id } : { ...(q && { q }), ...(status && { status }), ...(after && { after }) };
  const { data, error, reload, renew, isStalled, setOpen } = useSignupList(query);
  // Only for its labels, so the list does without it where it fails.
  const { data: form } = useAnswer<SignupFormDescription>('signups/form', {});
  const { signups = [], gone = [], next } = data ?? {};
  const text = id ?? q ?? '';
  const kind = status && !id ? `${status} ` : '';
  const nothing = text
    ? `No ${kind}signup has the name or reference number “${text}”.`
    : `There are no ${kind}signups.`;
  const isEmpty = signups.length + gone.length === 0;

  function find(sought: Sought, within?: Signup['status']): void {
    onFind(sought);
    setStatus(within);
    setCursors([]);
  }
  const mayBeReference = data && isEmpty && !status && LETTERED_REFERENCE.test(q ?? '');
  useEffect(() => {
    if (mayBeReference) onFind({ id: q });
  }, [mayBeReference, onFind, q]);
  // The button that led to one signup is gone, and the focus must not be lost with it.
  const section = useRef<HTMLElement>(null);
  useFocusRescue(section, text || gone.length > 0 ? `${text} ${gone.length}` : undefined);
  return (
    <section ref={section} tabIndex={-1} aria-label="Signups" className="rc-console-stack">
      <Backlog backlog={backlog} />
      <div className="rc-console-spread">
        <div className="rc-console-title">
          <h2>{text ? 'Signups found' : 'Signups, newest first'}</h2>
          {text ? (
            <button type="button" className="rc-console-link" onClick={() => find({})}>
              Show all
            </button>
          ) : (
            <Count status={status} />
          )}
        </div>
        <SearchBox text={text} onFind={find} />
        <div role="group" aria-label="Status" className="rc-console-segments">
          {STATUSES.map(([one, title]) => (
            <button
              key={title}
              type="button"
              aria-pressed={!id && one === status}
              onClick={() => {
                find({ q }, one);
                if (!id && !after && one === status) reload();
              }}
            >
              {title}
            </button>
          ))}
        </div>
      </div>
      {error && <Failure error={error} onRetry={reload} />}
      {isStalled && (
        <p className={classOf('notice', 'rc-console-spread')} data-tone="warning">
          <span>This list has stopped updating by itself for now.</span>
          <Button type="button" size="small" onClick={reload}>
            Refresh
          </Button>
        </p>
      )}
      {!error && isEmpty && <p className={classOf('card', 'rc-console-waiting')}>{data ? nothing : 'Loading…'}</p>}
      {gone.map((reference) => (
        <Gone key={reference} reference={reference} />
      ))}
      {signups.length > 0 && (
        <ul className={classOf('card', 'rc-console-signups')}>
          {signups.map((signup) => (
            <SignupRow
              key={signup.id}
              listed={signup}
              form={form}
              startsOpen={id !== undefined}
              onToggle={(isOpen) => setOpen(signup.id, isOpen)}
              onRevised={renew}
              onFind={(reference) => find({ id: reference })}
              onOpen={onOpen}
              onAmend={onAmend}
            />
          ))}
        </ul>
      )}
      {!id && (next !== undefined || cursors.length > 0) && (
        <p className="rc-console-spread">
          <Button type="button" aria-disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
            Newer
          </Button>
          <Button type="button" aria-disabled={!next} onClick={() => next && setCursors([...cursors, next])}>
            Older
          </Button>
        </p>
      )}
    </section>
  );
}
