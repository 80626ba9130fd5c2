import { RollcallError, type ErrorBody, type ErrorCode } from '../../contract/errors';

const USUAL_HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
const JSON_HEADERS = { ...USUAL_HEADERS, 'content-type': 'application/json; charset=utf-8' };

export type ReplyHeaders = Record<string, string | string[]>;

/** An answer as plain data. Making a `Response` costs more than a suggestion does, so `serve` writes this directly. */
export class Reply {
  readonly headers: ReplyHeaders;
  readonly body: string | undefined;

  /** `content` is sent as JSON, unless the headers name another type. */
  constructor(
    readonly status: number,
    content?: unknown,
    headers?: ReplyHeaders,
  ) {
    this.body = headers?.['content-type'] ? (content as string | undefined) : JSON.stringify(content);
    this.headers = { ...(this.body ? JSON_HEADERS : USUAL_HEADERS), ...headers };
  }

  with(headers: ReplyHeaders): Reply {
    return new Reply(this.status, this.body, { ...this.headers, ...headers });
  }

  toResponse(): Response {
    const headers = Object.entries(this.headers).flatMap(([name, values]) =>
      [values].flat().map((value): [string, string] => [name, value]),
    );
    return new Response(this.responseBody(), { status: this.status, headers });
  }

  protected responseBody(): BodyInit | undefined {
    return this.body;
  }
}

/** An answer that goes on. `stream` is read only as fast as the client takes it, and ends once it is `unwanted`. */
export class StreamReply extends Reply {
  constructor(
    readonly stream: (unwanted: AbortSignal) => AsyncGenerator<string>,
    headers: ReplyHeaders,
  ) {
    super(200, undefined, headers);
  }

  override with(headers: ReplyHeaders): Reply {
    return new StreamReply(this.stream, { ...this.headers, ...headers });
  }

  protected override responseBody(): BodyInit {
    const unwanted = new AbortController();
    const texts = this.stream(unwanted.signal);
    return new ReadableStream<Uint8Array>(
      {
        async pull(controller) {
          const next = await texts.next();
          if (unwanted.signal.aborted) return;
          if (next.done) controller.close();
          else controller.enqueue(new TextEncoder().encode(next.value));
        },
        async cancel() {
          unwanted.abort();
          await texts.return(undefined);
        },
      },
      { highWaterMark: 0 },
    );
  }
}

const STATUSES: Record<ErrorCode, number> = {
  invalid_input: 400,
  unauthorized: 401,
  forbidden: 403,
  not_eligible: 403,
  enrolment_closed: 403,
  work_required: 403,
  proof_required: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  busy: 503,
  engine_unavailable: 503,
  engine_rejected: 503,
  newer_format: 503,
  storage_full: 507,
  internal: 500,
};

/** The real message of a server's failure names folders and hosts, so it goes only to the log. */
const OUTAGES: Partial<Record<ErrorCode, string>> = {
  busy: 'The roster is busy with a change. Try again in a moment.',
  engine_unavailable: 'The search is not available just now. Try again in a moment.',
  engine_rejected: 'The search cluster refused the request. The log of the server has its reason.',
  newer_format: 'The stored data is from a newer Rollcall. This server must be upgraded.',
  storage_full: 'The storage of the server is full.',
};

const RETRY_OUTAGE_SECONDS = 5;
/** Enough for a whole form with its dependants. */
const MOST_FIELDS_NAMED = 300;

export const refusal = (status: number, error: ErrorBody['error'], headers?: ReplyHeaders): Reply =>
  new Reply(status, { error }, headers);

const UNFORESEEN = 'Something went wrong on the server. Its log has the cause.';

export const INTERNAL_ERROR = refusal(500, { code: 'internal', message: UNFORESEEN });

export function errorReply(error: unknown): Reply {
  if (!(error instanceof RollcallError)) return INTERNAL_ERROR;
  const { code, message, details } = error;
  const status = STATUSES[code];
  if (status >= 500) {
    const retry =
      status === 500 ? undefined : { 'retry-after': String(details.retryAfterSeconds ?? RETRY_OUTAGE_SECONDS) };
    return refusal(status, { code, message: details.shown ?? OUTAGES[code] ?? UNFORESEEN }, retry);
  }
  const headers: ReplyHeaders = {};
  if (details.retryAfterSeconds) headers['retry-after'] = String(details.retryAfterSeconds);
  if (status === 401) headers['www-authenticate'] = 'Bearer';
  const fields = details.fields && Object.fromEntries(Object.entries(details.fields).slice(0, MOST_FIELDS_NAMED));
  return refusal(status, { code, message, fields }, headers);
}
