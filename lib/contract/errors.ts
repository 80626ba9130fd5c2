/** The body of every failed request. */
export interface ErrorBody {
  error: {
    code: string;
    message: string;
    /** What is wrong with each field, where the request was invalid. */
    fields?: Record<string, string>;
  };
}

export type ErrorCode =
  | 'invalid_input'
  | 'unauthorized'
  | 'forbidden'
  | 'not_eligible'
  | 'enrolment_closed'
  | 'work_required'
  | 'proof_required'
  | 'not_found'
  | 'conflict'
  | 'too_large'
  | 'rate_limited'
  | 'busy'
  | 'engine_unavailable'
  | 'engine_rejected'
  | 'storage_full'
  | 'newer_format'
  | 'internal';

interface ErrorDetails extends ErrorOptions {
  fields?: Record<string, string>;
  retryAfterSeconds?: number;
  /** For a server's failure, whose message may name folders and hosts: what a caller is told in its place. */
  shown?: string;
  /** For a failure that comes in floods. */
  isLoggedOnce?: boolean;
}

const BRAND = Symbol.for('rollcall.error');

/** A failure whose message is one line that a person can act on. Anything else that is thrown is a bug. */
export class RollcallError extends Error {
  override readonly name = 'RollcallError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message, details);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** A host's bundles and hot reloads each have their own copy of this class, yet share one store. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== RollcallError) return super[Symbol.hasInstance](value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}
