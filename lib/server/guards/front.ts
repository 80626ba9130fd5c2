// What stands before every route, with a store behind it or not.
import type { Logger } from 'pino';
import { RollcallError } from '../../contract/errors';
import { crossSiteRefusal, withCors } from './cross-origin';
import { callerAddress } from '../http/network';
import { errorReply, type Reply } from '../http/reply';
import type { RequestSettings } from '../settings/requests';

export interface Front {
  settings: RequestSettings;
  log: Logger;
  /** Logs a warning the first time only. */
  advise: (advice: string) => void;
}

/** What an anonymous caller is counted under. Those of unknown address are not: any of them could shut out the rest. */
export function throttledAddress(request: Request, peer: string | undefined, front: Front): string | undefined {
  const { trustedProxies } = front.settings;
  const address = callerAddress(request, peer, trustedProxies);
  if (!address) {
    front.advise(
      'Callers are not throttled, as their addresses are unknown. Set ROLLCALL_TRUST_PROXY or pass clientAddress.',
    );
  } else if (!trustedProxies && request.headers.get('x-forwarded-for')?.includes(peer!) === false) {
    front.advise(
      'X-Forwarded-For is ignored. If a proxy is in front, set ROLLCALL_TRUST_PROXY, or all share one limit.',
    );
  }
  return address;
}

/**
 * Refuses other sites, turns a failure into its reply, and logs. It never throws.
 * `route` is a pattern, never the request's own address, which may hold a name or an ID.
 */
export async function throughFront(
  { settings, log, advise }: Front,
  request: Request,
  route: string,
  answer: () => Promise<Reply>,
): Promise<Reply> {
  const startedAt = performance.now();
  let reply: Reply;
  try {
    const refusal = crossSiteRefusal(request, settings);
    // The browser hides this refusal from the page, so the log is where a developer will find it.
    if (refusal) advise(refusal.message);
    reply = refusal ? errorReply(refusal) : await answer();
  } catch (error) {
    reply = errorReply(error);
    if (error instanceof RollcallError && error.details.isLoggedOnce) advise(error.message);
    else if (reply.status >= 500) log.error({ route, status: reply.status, error }, 'A request failed');
  }
  log.debug({ route, status: reply.status, ms: Math.round(performance.now() - startedAt) }, 'Answered');
  return withCors(reply, request, settings);
}
