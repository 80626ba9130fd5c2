import type { Agent, SignInMethod } from '../../contract/console';
import { RollcallError, type ErrorBody } from '../../contract/errors';
import type { TokenCheck } from '../guards/api-token';
import { auditAs } from '../guards/audit-as';
import { answerOtherMethod } from '../guards/cross-origin';
import { throttledAddress, throughFront } from '../guards/front';
import { DEMO_VISITOR, TOKEN_AGENT } from '../guards/gate';
import { readInput } from './input';
import { callerAddress } from './network';
import { isServed, notServed } from '../guards/parts';
import { Reply } from './reply';
import type { AnyRoute, Context } from './route';
import type { Destination, Found } from './router';
import type { Services } from '../runtime/services';

const HOW_TO_SIGN_IN: Record<SignInMethod, string> = {
  link: 'Open the sign-in link that the server printed, or send the API token.',
  oidc: 'Sign in, or send the API token.',
  host: 'Sign in first.',
};

function unauthorized(route: AnyRoute, request: Request, token: TokenCheck, { gate, settings }: Services): Error {
  if (token instanceof RollcallError) return token;
  const refusal = (message: string): Error => new RollcallError('unauthorized', message);
  // A host's own sign-in may use the same header.
  const triedToken = token === 'wrong' && (route.access === 'token' || gate.method !== 'host');
  if (triedToken) return refusal(settings.apiToken ? 'The API token is wrong.' : 'This server has no API token set.');
  if (route.access === 'token') return refusal('This route needs the API token.');
  const hasEnded = gate.method !== 'host' && gate.readCookie(request, 'session');
  return refusal(`${hasEnded ? 'Your sign-in has ended. ' : ''}${HOW_TO_SIGN_IN[gate.method]}`);
}

async function throttle(route: AnyRoute, { throttles }: Services, agent?: Agent, address?: string): Promise<void> {
  if (agent === TOKEN_AGENT) throttles.token.count(agent.id);
  else if (agent) throttles.general.count(`agent ${agent.id}`);
  else if (address) await throttles[route.throttle ?? 'general'].count(address);
}

function decodeParameter(parameter: string): string {
  try {
    return decodeURIComponent(parameter);
  } catch {
    throw new RollcallError('invalid_input', 'The address has a broken % escape.');
  }
}

async function answer(services: Services, request: Request, destination: Destination, peer?: string): Promise<Reply> {
  const { route, url, basePath } = destination;
  const { settings, store, gate } = services;
  const token = services.apiToken.check(request, callerAddress(request, peer, settings.trustedProxies));
  const refuseStranger = (): Error => unauthorized(route, request, token, services);
  if (!isServed(route, settings.site.serve, { toToken: token === 'right' })) throw notServed(route);

  const signedIn = token !== 'right' && route.access === 'agent' ? await gate.signedIn(request) : undefined;
  const known = token === 'right' ? TOKEN_AGENT : signedIn;
  const address = known ? undefined : throttledAddress(request, peer, services);
  await throttle(route, services, known, address);
  if (route.access === 'token' && !known) throw refuseStranger();
  if ('report' in route) return route.report(services);

  const live = await store.live();
  const isVisitor = route.access === 'agent' && !known;
  if (isVisitor && !gate.isOpen(live)) throw refuseStranger();
  const agent = isVisitor ? DEMO_VISITOR : known;
  if (route.forSupervisors && !agent?.supervisor) throw new RollcallError('forbidden', 'This is for supervisors.');

  const context: Context = {
    request,
    basePath,
    parameter: decodeParameter(destination.parameter),
    roster: live.within(agent?.tenants),
    agent,
    caller: known?.id ?? address ?? 'unknown',
    audit: auditAs(services, live, agent, { hasBudget: signedIn !== undefined }),
    ...services,
  };
  const result: unknown = await route.handle(await readInput(route, request, url), context);

  // Real data may have arrived since the roster was pinned.
  if (isVisitor && !(await store.isOpenDemo())) throw refuseStranger();
  return result instanceof Reply ? result : new Reply(route.status ?? 200, result);
}

function inOwnTerms(reply: Reply, { failure, outputType }: AnyRoute): Reply {
  if (!failure) return reply;
  const { status, body, headers } = reply;
  const text = status < 400 ? body : JSON.stringify(failure((JSON.parse(body!) as ErrorBody).error, status));
  return new Reply(status, text, { ...headers, 'content-type': `${outputType}; charset=utf-8` });
}

/** Takes a request through the guards to its route. It never throws. `peer` is the address of the connection. */
export async function respond(services: Services, request: Request, found: Found, peer?: string): Promise<Reply> {
  if ('methods' in found) {
    return throughFront(services, request, 'none', async () => answerOtherMethod(request, found.methods));
  }
  const { method, path, sendsAfterwards } = found.route;
  const startedAt = performance.now();
  const reply = await throughFront(services, request, `${method} ${path}`, () =>
    answer(services, request, found, peer),
  );
  services.metrics.countRequest(method, path, reply.status, performance.now() - startedAt);

  // A host that freezes between requests runs no timers, and must be told of mail and deliveries under way.
  const { waitUntil, chores, signup } = services;
  if (waitUntil && chores.areDue) waitUntil(chores.runDue());
  if (waitUntil && (sendsAfterwards || path.startsWith('/signup'))) waitUntil(signup.settled());
  return inOwnTerms(reply, found.route);
}
