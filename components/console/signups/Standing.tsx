import type { ReactElement, ReactNode } from 'react';
import type { ReviewReason, Signup } from '../../../lib/contract/signup';
import { useClassOf } from '../../provider';

const REASONS: Record<ReviewReason, string> = {
  noMatch: 'It fitted nobody on the roster.',
  notEligible: 'It fitted a member who was not eligible.',
  notProved: 'It fitted a member, but came with no proof of who sent it.',
};

/** Why an unverified signup needs an agent, or no longer does. */
export function Standing({ signup, onFind }: { signup: Signup; onFind: (reference: string) => void }): ReactNode {
  const classOf = useClassOf();
  const { reviewReason, duplicateOf } = signup;
  if (!duplicateOf) {
    return (
      reviewReason && (
        <p className={classOf('notice')} data-tone="warning">
          <strong>Needs review.</strong> <span>{REASONS[reviewReason]}</span>
        </p>
      )
    );
  }
  return (
    <p className={classOf('notice', 'rc-console-spread')}>
      <span>
        <strong>Set aside</strong> as a duplicate. It no longer waits for review.
      </span>
      <button type="button" className="rc-console-link" onClick={() => onFind(duplicateOf)}>
        Open <span translate="no">{duplicateOf}</span>
      </button>
    </p>
  );
}

/** In place of a signup that the agent had open. The server does not say which of the two happened. */
export function Gone({ reference }: { reference: string }): ReactElement {
  const classOf = useClassOf();
  return (
    <p role="alert" className={classOf('notice')} data-tone="warning">
      <strong>
        Signup <span translate="no">{reference}</span> has left your list.
      </strong>{' '}
      It now belongs to an employer whose members you do not see, or it has been erased.
    </p>
  );
}
