import { RollcallError } from '../contract/errors';
import type { HostAuthorize } from './guards/authorize';
import { createLog } from './runtime/log';
import { errorReply, type Reply } from './http/reply';
import type { Environment } from './settings/values';

/** What a host may say about any of Rollcall's handlers. */
export interface HandlerOptions {
  /** Says which agent sent a request. It must not read the body. */
  authorize?: HostAuthorize;
  /** The other origins whose pages may call, such as `https://app.example.com`. In place of ROLLCALL_ORIGINS. */
  origins?: string[];
  /** The caller's network address, for throttling, where the platform has its own way to tell it. */
  clientAddress?: (request: Request) => string | null | undefined;
  /** Settings that take the place of those in `process.env`. */
  env?: Environment;
}

export type RollcallHandler = (request: Request) => Promise<Response>;

export const logCannotStart = (error: unknown): void => createLog('error').error({ error }, 'Rollcall cannot start');

/** The cause may name a folder or a host, so the caller is told only where to find it. */
export function cannotStart(error: unknown): Reply {
  logCannotStart(error);
  const shown = 'Rollcall cannot start with its settings. The log of the server says which one is wrong.';
  return errorReply(error instanceof RollcallError ? new RollcallError('internal', error.message, { shown }) : error);
}
