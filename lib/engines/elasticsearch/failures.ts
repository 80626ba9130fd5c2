import type { estypes } from '@elastic/elasticsearch';
import { RollcallError } from '../../contract/errors';
import type { NoReply, Reply } from './transport';

const BLOCKED = 'cluster_block_exception';

/** What the cluster said. It is the `cause` of an error, and keeps the reason out of what a log would print. */
class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly #error?: estypes.ErrorCause;

  constructor(
    readonly status: number,
    error?: estypes.ErrorCause,
  ) {
    super(`${status}${error?.type ? ` ${error.type}` : ''}`);
    this.#error = error;
  }

  get error(): estypes.ErrorCause | undefined {
    return this.#error;
  }
}

function refusalIn(error: unknown): Refusal | undefined {
  return error instanceof RollcallError && error.cause instanceof Refusal ? error.cause : undefined;
}

export function statusOf(error: unknown): number | undefined {
  return refusalIn(error)?.status;
}

/** The cluster's own account of a refusal. Its reason can quote the data. */
export function clusterErrorOf(error: unknown): estypes.ErrorCause | undefined {
  return refusalIn(error)?.error;
}

/** AWS's gateway, unlike the cluster behind it, gives only a message. */
export function errorIn(body: unknown): estypes.ErrorCause | undefined {
  const { error, message, Message } = (body ?? {}) as {
    error?: estypes.ErrorCause | string;
    message?: string;
    Message?: string;
  };
  if (error && typeof error === 'object') return error;
  const reason = message ?? Message ?? error;
  return reason ? { type: '', reason } : undefined;
}

/** A full disk is a 429 too, but does not pass. */
export function isOverload(status: number, error?: estypes.ErrorCause): boolean {
  return status === 429 && error?.type !== BLOCKED;
}

function reasonsOf(error?: estypes.ErrorCause): string[] {
  return error ? [...(error.reason ? [error.reason] : []), ...reasonsOf(error.caused_by)] : [];
}

/** Names only the kind of failure unless `showsReason`, since a reason can quote the data. A block's never does. */
export function refusal(
  location: string,
  status: number,
  error?: estypes.ErrorCause,
  showsReason = false,
): RollcallError {
  const cause = new Refusal(status, error);
  const reason = [...new Set(reasonsOf(error))].join(': ').replace(/\s+/g, ' ');
  const said = reason && (showsReason || error?.type === BLOCKED) ? ` It said: ${reason}` : '';
  const failure = (code: RollcallError['code'], text: string): RollcallError =>
    new RollcallError(code, `Elasticsearch at ${location} ${text}${said}`, { cause });
  if (status === 401 || (status === 403 && error?.type !== BLOCKED)) {
    return failure(
      'engine_rejected',
      `refused the credentials (${cause.message}). Check ELASTICSEARCH_API_KEY and its privileges.`,
    );
  }
  if (/disk usage|flood.stage|No space left/.test(reason)) return failure('storage_full', 'is out of disk space.');
  if (status === 413)
    return failure('engine_rejected', 'refuses a request of this size (413). Raise its http.max_content_length.');
  if (status === 404 || status === 429 || status >= 500)
    return failure('engine_unavailable', `cannot answer now (${cause.message}).`);
  return failure('engine_rejected', `rejected the request (${cause.message}).`);
}

export function failureOf(location: string, { status, body }: Reply, showsReason?: boolean): RollcallError {
  // Another server's 404 must not read as an empty store.
  const isClusters =
    typeof body === 'object' && body !== null && ('status' in body || '_index' in body || 'succeeded' in body);
  if (status < 400 || (status === 404 && !isClusters)) {
    return new RollcallError('engine_rejected', `What answers at ${location} is not Elasticsearch or OpenSearch.`);
  }
  return refusal(location, status, errorIn(body), showsReason);
}

export function unreachable(location: string, cause: NoReply): RollcallError {
  const advice = /certificate/i.test(cause.message) ? ' Set ELASTICSEARCH_CA to the certificate of its authority.' : '';
  const reason = /wrong version number/.test(cause.message)
    ? 'that port does not speak TLS'
    : cause.message.split('\n')[0] || 'no connection';
  return new RollcallError('engine_unavailable', `Cannot reach Elasticsearch at ${location}: ${reason}.${advice}`, {
    cause,
  });
}
