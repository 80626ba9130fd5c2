import { RollcallError } from '../../contract/errors';
import { isRead, ownOrigin } from '../http/network';
import { refusal, Reply, type ReplyHeaders } from '../http/reply';
import type { RequestSettings } from '../settings/requests';

const PREFLIGHT_SECONDS = 600;

const isListed = (request: Request, { origins }: RequestSettings): boolean =>
  origins.includes(request.headers.get('origin') ?? '');

/** Browsers say where a request comes from. Other clients say nothing, and carry nobody's cookies. */
function isFromOwnSite(request: Request, settings: RequestSettings): boolean {
  const site = request.headers.get('sec-fetch-site');
  if (site) return site === 'same-origin' || site === 'none';
  const origin = request.headers.get('origin');
  // By host alone, since a proxy that ends TLS leaves the request here looking like plain HTTP.
  const hostOf = (address: string): string | undefined => URL.parse(address)?.host;
  return !origin || [hostOf(ownOrigin(request, settings)), request.headers.get('host')].includes(hostOf(origin) ?? '');
}

/** Why the request may not go on, if it may not. A read may, since the browser keeps its answer from the page. */
export function crossSiteRefusal(request: Request, settings: RequestSettings): RollcallError | undefined {
  if (isRead(request) || isFromOwnSite(request, settings) || isListed(request, settings)) return undefined;
  const origin = URL.parse(request.headers.get('origin') ?? '')?.origin.slice(0, 200) ?? 'its origin';
  const remedy = `To allow this page, list ${origin} in the "origins" option or in ROLLCALL_ORIGINS.`;
  return new RollcallError('forbidden', `Requests from other sites are refused. ${remedy}`);
}

const preflight = (request: Request, methods: string[]): Reply =>
  new Reply(204, undefined, {
    allow: methods.join(', '),
    'access-control-allow-methods': methods.join(', '),
    // Whatever the host's own sign-in or tracing sends.
    'access-control-allow-headers': request.headers.get('access-control-request-headers') ?? 'content-type',
    'access-control-max-age': String(PREFLIGHT_SECONDS),
  });

/** For a method that has no route at a path that has these `methods`. OPTIONS never has one. */
export function answerOtherMethod(request: Request, methods: string[]): Reply {
  if (methods.length === 0) return refusal(404, { code: 'not_found', message: 'There is no such route.' });
  if (request.method === 'OPTIONS') return preflight(request, methods);
  const error = { code: 'method_not_allowed', message: `This route takes ${methods.join(' or ')}.` };
  return refusal(405, error, { allow: methods.join(', ') });
}

/** Lets a page on a listed origin read the reply, be it an answer or a refusal. */
export function withCors(reply: Reply, request: Request, settings: RequestSettings): Reply {
  if (settings.origins.length === 0) return reply;
  const readable: ReplyHeaders = {
    'access-control-allow-origin': request.headers.get('origin') ?? '',
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': 'retry-after',
  };
  return reply.with({ vary: 'Origin', ...(isListed(request, settings) && readable) });
}
