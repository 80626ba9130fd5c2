import type { ErrorBody } from '../lib/contract/errors';

/** A request that failed. A source of your own can throw one to get the kit's handling of its status. */
export class RequestError extends Error {
  override readonly name = 'RequestError';
  /** 0 when no usable answer came. */
  readonly status: number;
  readonly code?: string;
  /** What is wrong with each field, where the request was invalid. */
  readonly fields?: Record<string, string>;
  readonly retryAfterSeconds?: number;

  constructor(status: number, details: Partial<ErrorBody['error']> & { retryAfterSeconds?: number } = {}) {
    super(details.message ?? `The request failed with status ${status}.`);
    this.status = status;
    this.code = details.code;
    this.fields = details.fields;
    this.retryAfterSeconds = details.retryAfterSeconds;
  }
}

/** `Retry-After` holds either seconds or a date. */
function readRetryAfter(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}

/** The JSON of a successful answer (undefined if it has no body). Every failure is a `RequestError`. */
export async function readJson<Body>(pending: Promise<Response>): Promise<Body> {
  let response: Response;
  try {
    response = await pending;
    if (response.ok) {
      const text = await response.text();
      return (text ? JSON.parse(text) : undefined) as Body;
    }
  } catch (cause) {
    throw new RequestError(0, { message: String(cause) });
  }
  // A proxy in between may answer with a page of its own.
  const body = (await response.json().catch(() => null)) as Partial<ErrorBody> | null;
  const retryAfterSeconds = readRetryAfter(response.headers.get('Retry-After'));
  throw new RequestError(response.status, { ...body?.error, retryAfterSeconds });
}
