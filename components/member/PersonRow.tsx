'use client';

import { Fragment, type ReactElement } from 'react';
import type { LookupResult } from '../../lib/contract/lookup';
import type { MemberField } from '../../lib/contract/member';
import { Highlight } from '../Highlight';
import type { LookupMessages } from '../messages/lookup';
import { memberEn } from '../messages/member';
import { useMessages } from '../provider';
import { detailsToShow, isLapsed, nameLayout } from './describe';

interface PersonRowProps {
  result: LookupResult;
  listed: readonly LookupResult[];
  messages: LookupMessages;
}

/** One option of `NameLookup`. The spaces between its parts are for screen readers; flex layout ignores them. */
export function PersonRow({ result, listed, messages }: PersonRowProps): ReactElement {
  const { member, match, highlights } = result;
  const { date } = useMessages('member', memberEn);
  const { fields, separator } = nameLayout(member);
  const show = (field: MemberField): ReactElement => {
    const stored = member[field] ?? '';
    if (field !== 'birthDate') return <Highlight text={stored} ranges={highlights[field]} />;
    // The ranges are into the stored date, which is not the one shown.
    const born = messages.born(date(stored));
    return <Highlight text={born} ranges={match.fields.includes(field) ? [[0, born.length]] : []} />;
  };
  return (
    <div className="rc-person">
      <bdi className="rc-person-name">
        {fields.map((field, index) => (
          <Fragment key={field}>
            {index > 0 && separator}
            {show(field)}
          </Fragment>
        ))}
      </bdi>{' '}
      {member.preferredName && member.preferredName !== member.firstName && <bdi>“{show('preferredName')}”</bdi>}{' '}
      {isLapsed(member) && (
        <span className="rc-badge" data-tone="warning">
          {member.status}
        </span>
      )}{' '}
      <span className="rc-person-reason" data-reason={match.reason}>
        {messages[match.reason]}
      </span>{' '}
      <span className="rc-person-details">
        {detailsToShow(result, listed).map(({ field, isDistinct }) => (
          <Fragment key={field}>
            <bdi data-field={field} data-distinct={isDistinct ? '' : undefined}>
              {show(field)}
            </bdi>{' '}
          </Fragment>
        ))}
      </span>
    </div>
  );
}
