import type { ReactElement } from 'react';
import { fullName } from '../../member/describe';
import type { Member } from '../../../lib/contract/member';
import { useClassOf } from '../../provider';
import { useWording } from '../use-wording';

interface PeopleProps {
  people: { member: Member; badge?: string }[];
  onOpen: (memberId: string) => void;
}

/** A short list of people, each of whom opens their record. */
export function People({ people, onOpen }: PeopleProps): ReactElement {
  const { briefly } = useWording();
  const classOf = useClassOf();
  return (
    <ul className="rc-console-rows">
      {people.map(({ member, badge }) => (
        <li key={member.id}>
          <button type="button" onClick={() => onOpen(member.id)}>
            <strong>
              <bdi translate="no">{fullName(member)}</bdi> {badge && <span className={classOf('badge')}>{badge}</span>}
            </strong>{' '}
            <span translate="no">{briefly(member)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
