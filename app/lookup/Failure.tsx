import type { ReactElement } from 'react';
import { RequestError } from '../../components/request';
import styles from './console.module.css';

const UNREACHABLE = 'The server cannot be reached. Check the connection, and try again.';

export function Failure({ error, onRetry }: { error: Error; onRetry?: () => void }): ReactElement {
  const isFromRollcall = error instanceof RequestError && error.code !== undefined;
  return (
    <div role="alert" className={`rc-notice ${styles.spread}`} data-tone="danger">
      <span>{isFromRollcall ? error.message : UNREACHABLE}</span>
      {onRetry && (
        <button type="button" className="rc-button" data-size="small" onClick={onRetry}>
          Try again
        </button>
      )}
    </div>
  );
}
