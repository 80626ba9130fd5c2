import type { ReactElement } from 'react';
import type { SignupReceipt, SignupValues } from '../../../lib/contract/signup';
import { Button } from '../../parts';
import { useClassOf } from '../../provider';
import { shownTime, useWording } from '../use-wording';
import { nameIn } from './Answers';

interface WaitingProps {
  signups: (SignupReceipt & { values?: SignupValues })[];
  /** Follows the warning, and says what to do. */
  advice: string;
  onOpen: (reference: string) => void;
}

/** Warns of unverified signups, so that nobody is entered twice. */
export function Waiting({ signups, advice, onOpen }: WaitingProps): ReactElement {
  const { shownValue } = useWording();
  const classOf = useClassOf();
  return (
    <section aria-label="Waiting signups" className={classOf('notice', 'rc-console-panel')} data-tone="warning">
      <p role="alert">
        <strong>{signups.length === 1 ? 'A signup is waiting for review.' : 'Signups are waiting for review.'}</strong>{' '}
        <span>{advice}</span>
      </p>
      {signups.map(({ id, createdAt, values }) => (
        <div key={id} className="rc-console-spread rc-console-note">
          <span>
            {values && (
              <>
                <bdi translate="no">{nameIn(values)}</bdi>
                <span>{values.birthDate ? `, born ${shownValue('birthDate', values.birthDate)}. ` : '. '}</span>
              </>
            )}
            <span>{`Sent ${shownTime(createdAt)}`}</span>
          </span>
          <Button type="button" size="small" onClick={() => onOpen(id)}>
            <span>
              Open <span translate="no">{id}</span>
            </span>
          </Button>
        </div>
      ))}
    </section>
  );
}
