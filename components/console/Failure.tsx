import type { ReactElement } from 'react';
import { Button } from '../parts';
import { useClassOf } from '../provider';
import { RequestError } from '../request';

const UNREACHABLE = 'The server cannot be reached. Check the connection, and try again.';

function causeOf(error: Error): string {
  if (!(error instanceof RequestError)) return error.message;
  if (error.code) return error.message;
  if (error.status === 0) return UNREACHABLE;
  return `The server, or a proxy in front of it, answered with status ${error.status} and gave no reason.`;
}

export function Failure({ error, onRetry }: { error: Error; onRetry?: () => void }): ReactElement {
  const classOf = useClassOf();
  return (
    <div role="alert" className={classOf('notice', 'rc-console-spread')} data-tone="danger">
      <span>{causeOf(error)}</span>
      {onRetry && (
        <Button type="button" size="small" onClick={onRetry}>
          Try again
        </Button>
      )}
    </div>
  );
}
