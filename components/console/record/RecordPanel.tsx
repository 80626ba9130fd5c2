'use client';

import { useEffect, useRef, type ReactElement } from 'react';
import { MemberCard } from '../../MemberCard';
import type { NearResult } from '../../../lib/contract/lookup';
import { windowOf } from '../../dom';
import { fullName, isDependant } from '../../member/describe';
import { useDifferences } from '../../member/differences';
import { useClassOf } from '../../provider';
import type { SignupTask } from '../CallerSignup';
import { ConfusionWarning } from './ConfusionWarning';
import { Failure } from '../Failure';
import { ChangeNotice } from '../live/ChangeNotice';
import { changedFields, useLiveRecord } from '../live/use-live-record';
import { OtherRecords } from './OtherRecords';
import { People } from './People';
import { SignupBar } from './SignupBar';
import { useFocusRescue } from '../use-focus-rescue';

/** The box now holds this person's name, so nothing else would remind the agent of what the caller said. */
function NearWarning({ near }: { near: NearResult }): ReactElement {
  const classOf = useClassOf();
  return (
    <p role="alert" className={classOf('notice')} data-tone="warning">
      <strong>This is a near miss.</strong> <span translate="no">{`${useDifferences(near).join('. ')}.`}</span> Confirm
      it with the caller before you go on.
    </p>
  );
}

interface RecordPanelProps {
  memberId: string;
  /** Set when the record was opened from a near miss. */
  near?: NearResult;
  onOpen: (memberId: string) => void;
  onSignUp: (task: SignupTask) => void;
  onOpenSignup: (reference: string) => void;
  onClose: () => void;
}

/** The actions come before the fields, so that Tab reaches them without passing every copy button. */
export function RecordPanel({
  memberId,
  near,
  onOpen,
  onSignUp,
  onOpenSignup,
  onClose,
}: RecordPanelProps): ReactElement {
  const { data: live, error, reload } = useLiveRecord(memberId);
  const classOf = useClassOf();
  const record = live?.isGone ? undefined : live;
  const changed = record ? changedFields(record) : [];
  const panel = useRef<HTMLElement>(null);
  useEffect(() => panel.current?.focus({ preventScroll: true }), []);
  useFocusRescue(panel, live?.isGone);
  // On a narrow screen the record is under the list.
  const isLoaded = live !== undefined;
  useEffect(() => {
    const section = panel.current!;
    const { top } = section.getBoundingClientRect();
    if (top < 0 || top > windowOf(section).innerHeight / 2) section.scrollIntoView();
  }, [isLoaded]);

  function afterUnlock(): void {
    reload();
    panel.current?.focus();
  }

  return (
    <section
      ref={panel}
      tabIndex={-1}
      aria-label="Record"
      aria-busy={!live && !error}
      className="rc-console-stack rc-console-record"
    >
      <p aria-live="polite" translate="no" className="rc-visually-hidden">
        {record && `${fullName(record.member)}’s record`}
      </p>
      {error && <Failure error={error} onRetry={reload} />}
      {!live && !error && <p className={classOf('card', 'rc-console-waiting')}>Opening the record…</p>}
      {live && <ChangeNotice live={live} />}
      {record && (
        <>
          <div className={classOf('card', 'rc-console-member')}>
            {near && !near.differs.some((field) => changed.includes(field)) && <NearWarning near={near} />}
            <ConfusionWarning record={record} onOpen={onOpen} />
            <OtherRecords record={record} onOpen={onOpen} />
            <SignupBar record={record} onSignUp={onSignUp} onOpenSignup={onOpenSignup} onUnlocked={afterUnlock} />
            <MemberCard member={record.member} copyable>
              {isDependant(record.member) && (
                <p>
                  <button type="button" className="rc-console-link" onClick={() => onOpen(record.member.subscriberId!)}>
                    Open the subscriber’s record
                  </button>
                </p>
              )}
            </MemberCard>
          </div>
          {record.household.length > 0 && (
            <section className={classOf('card', 'rc-console-panel')} aria-label="At the same address">
              <h2>At the same address</h2>
              <People
                people={record.household.map((member) => ({
                  member,
                  badge: member.subscriberId === memberId ? (member.relationship ?? 'Dependant') : undefined,
                }))}
                onOpen={onOpen}
              />
              {record.moreInHousehold && <p className={classOf('hint')}>More people live there than are listed.</p>}
            </section>
          )}
        </>
      )}
      <p className="rc-console-spread">
        <button type="button" className="rc-console-link" onClick={onClose}>
          Close the record
        </button>
        <span className={classOf('hint')}>
          <kbd className="rc-kbd">/</kbd> back to the box · <kbd className="rc-kbd">Esc</kbd> next call
        </span>
      </p>
    </section>
  );
}
