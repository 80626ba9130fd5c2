import type { ReactElement } from 'react';
import { useClassOf } from '../../provider';
import { useWording } from '../use-wording';
import { changedFields, type LiveRecord } from './use-live-record';

interface ChangeNoticeProps {
  live: LiveRecord;
  /** For a form that was filled from the record, and keeps what it holds. */
  isOverForm?: boolean;
}

function useWords({ live, isOverForm }: ChangeNoticeProps): [title: string, text: string] | undefined {
  const { fieldLabel } = useWording();
  if (live.isGone) return ['This member has been removed.', 'They are no longer on your roster.'];
  const fields = changedFields(live).map(fieldLabel).join(', ');
  const outcome = isOverForm ? 'The form keeps what it held.' : 'You see it as it is now.';
  if (fields) return ['This record has changed.', `Updated: ${fields}. ${outcome}`];
  return isOverForm || live.stamp === (live.opened ?? live).stamp ? undefined : ['This record has changed.', outcome];
}

/** Says what has happened to a record since it was opened. It takes no focus. */
export function ChangeNotice(props: ChangeNoticeProps): ReactElement {
  const words = useWords(props);
  const classOf = useClassOf();
  return (
    <div aria-live="polite" className="rc-console-status">
      {words && (
        <p className={classOf('notice')} data-tone={props.live.isGone ? 'danger' : 'warning'}>
          <strong>{words[0]}</strong> <span>{words[1]}</span>
        </p>
      )}
    </div>
  );
}
