import type { Agent, SignInMethod } from '../contract/console';
import { RollcallError } from '../contract/errors';
import { DEMO_VISITOR, TOKEN_AGENT } from './gate';
import { readInput } from './input';
import { callerAddress, refuseCrossSite } from './network';
import { errorReply, Reply } from './reply';
import type { Context, Route } from './route';
import type { Destination } from './router';
import type { Services } from './services';

const HOW_TO_SIGN_IN: Record<SignInMethod, string> = {
  link: 'Open the sign-in link that the server printed, or send the API token.',
  oidc: 'Sign in, or send the API token.',
  host: 'Sign in first.',
};

function unauthorized(route: Route, { gate }: Services): RollcallError {
  const message = route.access === 'token' ? 'This route needs the API token.' : HOW_TO_SIGN_IN[gate.method];
  return new RollcallError('unauthorized', message);
}

async function identify(route: Route, request: Request, { gate }: Services): Promise<Agent | undefined> {
  if (gate.hasToken(request)) return TOKEN_AGENT;
  return route.access === 'agent' ? gate.signedIn(request) : undefined;
}

function addressOf(request: Request, peer: string | undefined, { settings, advise }: Services): string | undefined {
  const address = callerAddress(request, peer, settings.trustedProxies);
  if (!address) {
    advise(
      'Callers are not throttled, as their addresses are unknown. Set ROLLCALL_TRUST_PROXY or pass clientAddress.',
    );
  } else if (!settings.trustedProxies && request.headers.has('x-forwarded-for')) {
    advise('X-Forwarded-For is ignored. If a proxy is in front, set ROLLCALL_TRUST_PROXY, or all share one limit.');
  }
  return address;
}

/** Callers of unknown address are not counted: one shared count would let any of them shut out the rest. */
async function throttle(route: Route, { throttles }: Services, agent?: Agent, address?: string): Promise<void> {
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
  const { settings, store, gate, budgets, auditLog } = services;
  if (route.method !== 'GET') refuseCrossSite(request, settings);

  const known = await identify(route, request, services);
  const address = known ? undefined : addressOf(request, peer, services);
  await throttle(route, services, known, address);
  if (route.access === 'token' && !known) throw unauthorized(route, services);

  const live = await store.live();
  const isVisitor = route.access === 'agent' && !known;
  if (isVisitor && !gate.isOpen(live)) throw unauthorized(route, services);
  const agent = isVisitor ? DEMO_VISITOR : known;

  const context: Context = {
    ...services,
    request,
    basePath,
    parameter: decodeParameter(destination.parameter),
    roster: agent?.tenants ? live.within(agent.tenants) : live,
    agent,
    caller: known?.id ?? address ?? 'unknown',
    async audit(action, memberIds) {
      const distinct = [...new Set(memberIds)];
      if (known && known !== TOKEN_AGENT) await budgets.spend(known.id, distinct);
      auditLog.add(live, { agent: agent?.id ?? 'member', agentName: agent?.name, action, memberIds: distinct });
    },
  };
  const result: unknown = await route.handle(await readInput(route, request, url), context);

  // Real data may have arrived since the roster was pinned.
  if (isVisitor && !(await store.isOpenDemo())) throw unauthorized(route, services);
  return result instanceof Reply ? result : new Reply(route.status ?? 200, result);
}

/** Takes a request through the guards to its route. It never throws. `peer` is the address of the connection. */
export async function respond(services: Services, request: Request, to: Destination, peer?: string): Promise<Reply> {
  const startedAt = performance.now();
  // The route's pattern, never the request's own address, which may hold a name or an ID.
  const route = `${to.route.method} ${to.route.path}`;
  let reply: Reply;
  try {
    reply = await answer(services, request, to, peer);
  } catch (error) {
    reply = errorReply(error);
    if (reply.status >= 500) services.log.error({ route, status: reply.status, error }, 'A request failed');
  }
  services.log.debug({ route, status: reply.status, ms: Math.round(performance.now() - startedAt) }, 'Answered');
  return reply;
}
