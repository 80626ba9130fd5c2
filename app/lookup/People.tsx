import type { ReactElement } from 'react';
import { fullName } from '../../components/member/describe';
import type { Member } from '../../lib/contract/member';
import styles from './console.module.css';
import { briefly } from './wording';

interface PeopleProps {
  people: { member: Member; badge?: string }[];
  onOpen: (memberId: string) => void;
}

/** A short list of people, each of whom opens their record. */
export function People({ people, onOpen }: PeopleProps): ReactElement {
  return (
    <ul className={styles.rows}>
      {people.map(({ member, badge }) => (
        <li key={member.id}>
          <button type="button" onClick={() => onOpen(member.id)}>
            <strong>
              <bdi>{fullName(member)}</bdi> {badge && <span className="rc-badge">{badge}</span>}
            </strong>{' '}
            <span>{briefly(member)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
