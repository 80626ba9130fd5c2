'use client';

import type { ReactElement, ReactNode } from 'react';
import type { Member, MemberField } from '../lib/contract/member';
import { classes } from './classes';
import { Icon } from './Icon';
import { fullName, initials, isLapsed } from './member/describe';
import { memberEn, type MemberMessages } from './messages/member';
import { useMessages } from './provider';
import { useCopy } from './use-copy';

export interface MemberCardProps {
  member: Member;
  /** The fields to list, in order; `extra.HEADER` names a column of the file. By default all. Empty ones are left out. */
  fields?: readonly (MemberField | `extra.${string}`)[];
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

const EXTRA = 'extra.';
/** The status is in the card's header. */
const LISTED_FIELDS: MemberField[] = [
  'id',
  'birthDate',
  'firstName',
  'middleName',
  'lastName',
  'suffix',
  'preferredName',
  'email',
  'phone',
  'address',
  'city',
  'state',
  'postalCode',
  'employer',
  'plan',
  'updatedAt',
];

function readField(member: Member, field: string, messages: MemberMessages): { label: string; value?: string } {
  if (field.startsWith(EXTRA)) {
    const label = field.slice(EXTRA.length);
    return { label, value: Object.hasOwn(member.extra, label) ? member.extra[label] : undefined };
  }
  const value = member[field as MemberField];
  const isDate = field === 'birthDate' || field === 'updatedAt';
  return { label: messages[field as MemberField], value: value && isDate ? messages.date(value.slice(0, 10)) : value };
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
        onClick={() => copy(value)}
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
  const fields = props.fields ?? [...LISTED_FIELDS, ...Object.keys(member.extra).map((header) => EXTRA + header)];
  const Heading = `h${headingLevel}` as const;
  return (
    <article className={classes('rc-card rc-member', className)}>
      <div className="rc-member-header">
        <span className="rc-member-initials" aria-hidden="true">
          {initials(member)}
        </span>
        <div>
          <Heading className="rc-member-name">
            <bdi>{fullName(member)}</bdi>
          </Heading>
          {member.status && (
            <span className="rc-badge" data-tone={isLapsed(member) ? 'warning' : undefined}>
              <span className="rc-visually-hidden">{messages.status}: </span>
              {member.status}
            </span>
          )}
        </div>
      </div>
      <dl className="rc-member-fields">
        {fields.map((field) => {
          const { label, value } = readField(member, field, messages);
          return (
            value && (
              <div key={field} className="rc-member-field" data-field={field}>
                <dt>{label}</dt>
                <dd>
                  <bdi>{breakBeforeAt(value)}</bdi>
                  {copyable && <CopyButton key={member.id} label={label} value={value} messages={messages} />}
                </dd>
              </div>
            )
          );
        })}
      </dl>
      {children}
    </article>
  );
}
