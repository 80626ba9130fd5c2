'use client';

import { Fragment, useRef, useState, type ReactElement } from 'react';
import type { Eligibility, ListedSignup, Signup, SignupLayout } from '../../../lib/contract/signup';
import { Button } from '../../parts';
import { useClassOf } from '../../provider';
import { Failure } from '../Failure';
import { Badge } from '../MatchAccount';
import { useWhyNot } from '../NotEligible';
import { useAction } from '../requests';
import { shownTime, useWording } from '../use-wording';
import { agentName } from './agent-name';
import { Answers, nameIn } from './Answers';
import { History } from './History';
import { Linker } from './Linker';
import { Standing } from './Standing';

const STATUSES = {
  verified: ['Verified', 'accent'],
  unverified: ['Unverified', 'warning'],
  linked: ['Linked', 'accent'],
} as const;
const JUDGED_ON = ['status', 'plan', 'coverageStart', 'coverageEnd'] as const;

function Overridden({ signup, eligibility }: { signup: Signup; eligibility: Eligibility }): ReactElement {
  const classOf = useClassOf();
  const { agent, reason } = eligibility.override!;
  return (
    <p className={classOf('notice')} data-tone="warning">
      <strong>Was not eligible.</strong>{' '}
      <span>{`${useWhyNot(eligibility)} Let in by ${agentName(signup, agent)}: “${reason}”`}</span>
    </p>
  );
}

/** What a signup holds besides its answers. */
function Terms({ signup: { period, eligibility, consent, consentGiven } }: { signup: Signup }): ReactElement {
  const { fieldLabel, shownValue } = useWording();
  const facts = JUDGED_ON.flatMap((name) =>
    eligibility?.[name] ? `${fieldLabel(name)}: ${shownValue(name, eligibility[name])}` : [],
  );
  const given = consentGiven && [shownTime(consentGiven.at), consentGiven.text && `“${consentGiven.text}”`];
  const terms = [
    ['Enrolment period', period],
    ['Eligibility was judged on', facts.join(' · ')],
    ['Consent', consent && (given?.filter(Boolean).join(': ') ?? 'Given')],
  ] as const;
  return (
    <dl className="rc-console-values rc-console-terms">
      {terms.map(
        ([term, text]) =>
          text && (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{text}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

interface SignupRowProps {
  listed: ListedSignup;
  form?: SignupLayout;
  startsOpen: boolean;
  onToggle: (isOpen: boolean) => void;
  onRevised: () => void;
  onFind: (reference: string) => void;
  onOpen: (memberId: string) => void;
  onAmend: (signup: Signup) => void;
}

const versionOf = (signup?: Signup): number => signup?.history?.length ?? 0;

export function SignupRow({
  listed,
  form,
  startsOpen,
  onToggle,
  onRevised,
  onFind,
  onOpen,
  onAmend,
}: SignupRowProps): ReactElement {
  /** The answer to the agent's own action, which shows until the list has caught up. */
  const [revised, setRevised] = useState<Signup>();
  const { send, isBusy, error } = useAction();
  const summary = useRef<HTMLElement>(null);
  const signup = versionOf(revised) > versionOf(listed) ? revised! : listed;
  const { id, createdAt, status, memberId, duplicateOf, contact, values, changes, eligibility } = signup;
  const { dependants = [], history = [] } = signup;

  function show(answer: Signup): void {
    setRevised(answer);
    onRevised();
    summary.current?.focus();
  }
  return (
    <li>
      <details open={startsOpen} onToggle={({ currentTarget }) => onToggle(currentTarget.open)}>
        <summary ref={summary}>
          <span className="rc-console-who">
            <strong>
              <bdi translate="no">{nameIn(values)}</bdi>
            </strong>{' '}
            <Badge label={duplicateOf ? ['Set aside'] : STATUSES[status]} />
            {eligibility?.override && (
              <span>
                {' '}
                <Badge label={['Overridden', 'warning']} />
              </span>
            )}
            {history.some(({ kind }) => kind === 'amended') && (
              <span>
                {' '}
                <Badge label={['Amended']} />
              </span>
            )}
          </span>{' '}
          <span className="rc-console-when">
            <code translate="no">{id}</code> <time dateTime={createdAt}>{shownTime(createdAt)}</time>
          </span>
        </summary>
        <div className="rc-console-columns">
          <div className="rc-console-stack">
            <Answers values={values} changes={changes} fields={form?.fields} />
            {contact && (
              <dl className="rc-console-values">
                <dt>How to reach them</dt>
                <dd translate="no">{contact}</dd>
              </dl>
            )}
            {dependants.map((dependant, place) => (
              <Fragment key={place}>
                <h3 className="rc-console-dependant">
                  <span>{`Dependant ${place + 1}`}</span>{' '}
                  {dependant.memberId ? (
                    <button type="button" className="rc-console-link" onClick={() => onOpen(dependant.memberId!)}>
                      {`Open the record of ${dependant.memberId}`}
                    </button>
                  ) : (
                    <Badge label={['Added in the form']} />
                  )}
                </h3>
                <Answers values={dependant.values} fields={form?.dependants?.fields} />
              </Fragment>
            ))}
          </div>
          <div className="rc-console-stack">
            <p className="rc-console-actions">
              {memberId !== undefined && (
                <Button type="button" size="small" onClick={() => onOpen(memberId)}>
                  {`Open the record of ${memberId}`}
                </Button>
              )}
              <Button type="button" size="small" onClick={() => onAmend(signup)}>
                Amend
              </Button>
              {(status === 'linked' || duplicateOf) && (
                <Button
                  type="button"
                  size="small"
                  aria-disabled={isBusy}
                  onClick={() => send('signups/unlink', { id }, show)}
                >
                  {duplicateOf ? 'Put back for review' : 'Undo the link'}
                </Button>
              )}
            </p>
            {error && <Failure error={error} />}
            {status === 'unverified' && <Standing signup={signup} onFind={onFind} />}
            {status === 'unverified' && !duplicateOf && signup === listed && <Linker signup={listed} onLinked={show} />}
            {eligibility?.override && <Overridden signup={signup} eligibility={eligibility} />}
            <Terms signup={signup} />
            {(history.length > 0 || signup.agent) && (
              <>
                <h3>History</h3>
                <History signup={signup} form={form} />
              </>
            )}
          </div>
        </div>
      </details>
    </li>
  );
}
