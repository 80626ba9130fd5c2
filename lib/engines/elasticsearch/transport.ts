// The seam between Rollcall and a cluster: plain REST requests, which Elasticsearch and OpenSearch take alike.

export interface ClusterRequest {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  path: string;
  query?: Record<string, string | number | boolean | undefined>;
  body?: object;
  /** In place of a body, for `_bulk` and `_msearch`. A string is JSON already. */
  lines?: (object | string)[];
}

export interface Reply {
  status: number;
  /** Parsed, or `undefined` where it was not JSON. */
  body: unknown;
}

/** Sends a request once. Whether to send it again is decided in `Connection`. */
export interface Transport {
  /** Any status is a reply. Without one, it throws `NoReply`. */
  send(request: ClusterRequest, timeoutMs: number): Promise<Reply>;
  close(): void;
}

const NEVER_CONNECTED = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|CERT|UNABLE_TO_|wrong version number/i;

export class NoReply extends Error {
  override readonly name = 'NoReply';

  constructor(
    /** An `unsent` request certainly had no effect. A `dropped` or `silent` one may have. */
    readonly kind: 'unsent' | 'dropped' | 'silent',
    message: string,
    /** Whether a node that answers is there to be asked next. */
    public hasHope = false,
  ) {
    super(message);
  }

  /** A client passes on only the message of a connection's error. */
  static after({ code = '', message }: { code?: string; message: string }, hasHope?: boolean): NoReply {
    return new NoReply(NEVER_CONNECTED.test(`${code} ${message}`) ? 'unsent' : 'dropped', message || code, hasHope);
  }
}

export const mediaTypeOf = ({ body, lines }: ClusterRequest): string | undefined =>
  lines ? 'application/x-ndjson' : body && 'application/json';

export function parametersOf({ query = {} }: ClusterRequest): Record<string, string> {
  return Object.fromEntries(
    Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
}
