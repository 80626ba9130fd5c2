'use client';

import type { ReactElement, ReactNode } from 'react';
import { cardFields } from '../lib/contract/fields';
import type { Member } from '../lib/contract/member';
import { Icon } from './Icon';
import { fullName, initials, isLapsed } from './member/describe';
import { fieldLabel, shownValues, type FieldName } from './member/fields';
import { memberEn, type MemberMessages } from './messages/member';
import { useClassOf, useMessages } from './provider';
import { useCopy } from './use-copy';

export interface MemberCardProps {
  member: Member;
  /** The fields to list, in order; `extra.HEADER` names a column of the file. By default all. Empty ones are left out. */
  fields?: readonly FieldName[];
  /**
   * Puts a copy button beside each value.
   * @default false
   */
  copyable?: boolean;
  /**
   * The level of the heading that holds the name.
   * @default 2
   */
  headingLevel?: 1 | 2 | 3 | 4 | 5 | 6;
  /** Replaces messages and field labels for this card only. */
  messages?: Partial<MemberMessages>;
  /** Added to the outermost element. */
  className?: string;
  /** Shown under the fields: actions, warnings. */
  children?: ReactNode;
}

/** A column stays in `extra` when it fills a field. It is not listed again where its header only names that field. */
function usualFields(member: Member): string[] {
  // Identifiers that came from columns are listed as those, where each has its own label and is copied alone.
  const areColumns = member.identifiers?.every(({ type, value }) => member.extra[type] === value);
  const fields = cardFields().filter((field) => field !== 'identifiers' || !areColumns);
  const keyOf = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[\s_-]/g, '')
      .replace('gender', 'sex');
  const isRepeat = (header: string): boolean =>
    fields.some((field) => member[field] === member.extra[header] && keyOf(field) === keyOf(header));
  return [...fields, ...Object.keys(member.extra).flatMap((header) => (isRepeat(header) ? [] : `extra.${header}`))];
}

/** An email that is too long for its line wraps at the @, not in the middle of a word. */
function breakBeforeAt(value: string): ReactNode {
  const at = value.indexOf('@');
  return at === -1 ? value : [value.slice(0, at), <wbr key="at" />, value.slice(at)];
}

function CopyButton({
  label,
  value,
  messages,
}: {
  label: string;
  value: string;
  messages: MemberMessages;
}): ReactElement {
  const [outcome, copy] = useCopy();
  const report = outcome && (outcome === 'copied' ? messages.copied : messages.copyFailed);
  return (
    <>
      <button
        type="button"
        className="rc-icon-button rc-copy"
        data-state={outcome}
        aria-label={messages.copy(label)}
        title={report ?? messages.copy(label)}
        onClick={(event) => copy(value, event.currentTarget)}
      >
        <Icon name={outcome ? (outcome === 'copied' ? 'tick' : 'cross') : 'copy'} />
      </button>
      <span aria-live="polite" className="rc-visually-hidden">
        {report}
      </span>
    </>
  );
}

/** A member's record. It sends no request. */
export function MemberCard(props: MemberCardProps): ReactElement {
  const { member, copyable, headingLevel = 2, className, children } = props;
  const messages = useMessages('member', memberEn, props.messages);
  const fields = props.fields ?? usualFields(member);
  const classOf = useClassOf();
  const Heading = `h${headingLevel}` as const;
  return (
    <article className={classOf('card', 'rc-member', className)}>
      <div className="rc-member-header">
        <span className="rc-member-initials" aria-hidden="true" translate="no">
          {initials(member)}
        </span>
        <div>
          <Heading className="rc-member-name">
            <bdi translate="no">{fullName(member)}</bdi>
          </Heading>
          {member.status && (
            <span className={classOf('badge')} data-tone={isLapsed(member) ? 'warning' : undefined}>
              <span className="rc-visually-hidden">{`${messages.status}: `}</span>
              <span>{member.status}</span>
            </span>
          )}
        </div>
      </div>
      <dl className="rc-member-fields">
        {fields.map((field) => {
          const label = fieldLabel(field, messages);
          const values = [...new Set(shownValues(member, field, messages))];
          return (
            values.length > 0 && (
              <div key={field} className="rc-member-field" data-field={field}>
                <dt>{label}</dt>
                {values.map((value) => (
                  <dd key={value}>
                    <bdi translate="no">{breakBeforeAt(value)}</bdi>
                    {copyable && (
                      <CopyButton
                        key={member.id}
                        label={values.length > 1 ? value : label}
                        value={value}
                        messages={messages}
                      />
                    )}
                  </dd>
                ))}
              </div>
            )
          );
        })}
      </dl>
      {children}
    </article>
  );
}
