import type { ReactNode } from 'react';
import type { Confusable, MemberRecord } from '../../../lib/contract/console';
import type { Member } from '../../../lib/contract/member';
import { useClassOf } from '../../provider';
import { People } from './People';

const SHOWN_AT_FIRST = 3;

/** What to confirm, so that every one of the others is ruled out. */
function toConfirm(member: Member, confusables: Confusable[]): string {
  const details = confusables.map(({ member: other, kind }) => {
    if (kind === 'twin') return 'first name';
    return member.birthDate && other.birthDate && member.birthDate !== other.birthDate ? 'birth date' : 'member ID';
  });
  return details.includes('member ID') ? 'member ID' : [...new Set(details)].join(' and ');
}

export function ConfusionWarning({
  record,
  onOpen,
}: {
  record: MemberRecord;
  onOpen: (id: string) => void;
}): ReactNode {
  const classOf = useClassOf();
  const { member, confusables, moreNamesakes } = record;
  if (confusables.length === 0) return null;
  const people = confusables.map((other) => ({
    member: other.member,
    badge: other.kind === 'twin' ? 'Possible twin' : 'Same name',
  }));
  const rest = people.slice(SHOWN_AT_FIRST);
  return (
    <div role="alert" className={classOf('notice', 'rc-console-warning')} data-tone="warning">
      <p>
        <strong>This could be someone else.</strong>{' '}
        <span>{`Confirm the caller’s ${toConfirm(member, confusables)}.`}</span>
      </p>
      <People people={people.slice(0, SHOWN_AT_FIRST)} onOpen={onOpen} />
      {rest.length > 0 && (
        <details>
          <summary>{moreNamesakes ? `More than ${rest.length} others` : `${rest.length} more`}</summary>
          <People people={rest} onOpen={onOpen} />
        </details>
      )}
    </div>
  );
}
