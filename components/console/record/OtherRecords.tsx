import type { ReactNode } from 'react';
import type { MemberRecord } from '../../../lib/contract/console';
import { useClassOf } from '../../provider';
import { People } from './People';

export function OtherRecords({
  record: { sameAs },
  onOpen,
}: {
  record: MemberRecord;
  onOpen: (id: string) => void;
}): ReactNode {
  const classOf = useClassOf();
  if (!sameAs) return null;
  const people = sameAs.map(({ member, by }) => ({
    member,
    badge: by === 'rule' ? 'Linked automatically' : 'Linked by a supervisor',
  }));
  return (
    <section aria-label="Other records" className={classOf('notice', 'rc-console-warning')}>
      <p>
        <strong>{sameAs.length > 1 ? 'This person has other records.' : 'This person has another record.'}</strong>
      </p>
      <People people={people} onOpen={onOpen} />
    </section>
  );
}
