import type { errors, estypes } from '@elastic/elasticsearch';
import { RollcallError } from '../../contract/errors';

const NO_ANSWER = ['ConnectionError', 'TimeoutError', 'NoLivingConnectionsError', 'RequestAbortedError'];

export function statusOf(error: unknown): number | undefined {
  const cause = error instanceof RollcallError ? error.cause : error;
  return (cause as Partial<errors.ResponseError> | undefined)?.statusCode;
}

/** A node that is short of memory may hang up on a request instead of answering 429, and proxies drop idle connections. */
export function wasDropped(error: unknown): boolean {
  const cause = (error instanceof RollcallError ? error.cause : error) as Error | undefined;
  return cause?.name === 'ConnectionError' && /closed|aborted|ECONNRESET|EPIPE|hang up/i.test(cause.message);
}

export function isShardStarting(error: unknown): boolean {
  return statusOf(error) === 503 && /no_shard_available|illegal_index_shard_state/.test((error as Error).message);
}

/** Names only the kind of failure: Elasticsearch's own reasons can quote the data. */
export function refusal(
  location: string,
  status: number,
  cause?: estypes.ErrorCause,
  original?: unknown,
): RollcallError {
  const details = { cause: original };
  const kind = `${status}${cause?.type ? ` ${cause.type}` : ''}`;
  if (status === 401 || (status === 403 && cause?.type !== 'cluster_block_exception')) {
    const message = `Elasticsearch at ${location} refused the credentials (${kind}). Check ELASTICSEARCH_API_KEY and its privileges.`;
    return new RollcallError('engine_rejected', message, details);
  }
  if (/disk usage|flood.stage|No space left/.test(cause?.reason ?? '')) {
    return new RollcallError('storage_full', `Elasticsearch at ${location} is out of disk space.`, details);
  }
  if (status === 404 || status === 429 || status >= 500) {
    return new RollcallError(
      'engine_unavailable',
      `Elasticsearch at ${location} cannot answer now (${kind}).`,
      details,
    );
  }
  return new RollcallError('engine_rejected', `Elasticsearch at ${location} rejected the request (${kind}).`, details);
}

export function explain(error: unknown, location: string): unknown {
  if (!(error instanceof Error)) return error;
  if (error.name === 'ResponseError') {
    const body = (error as errors.ResponseError).body as Partial<estypes.ErrorResponseBase> | undefined;
    return refusal(location, statusOf(error) ?? 500, body?.error, error);
  }
  if (error.name === 'ProductNotSupportedError') {
    return new RollcallError('engine_rejected', `What answers at ${location} is not Elasticsearch.`, { cause: error });
  }
  if (!NO_ANSWER.includes(error.name)) return error;
  const advice = /certificate/i.test(error.message) ? ' Set ELASTICSEARCH_CA to the certificate of its authority.' : '';
  const reason = error.message.split('\n')[0] || 'no connection';
  return new RollcallError('engine_unavailable', `Cannot reach Elasticsearch at ${location}: ${reason}.${advice}`, {
    cause: error,
  });
}
