import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { oauthCodeOf, type OidcClient, type OidcOutcome } from '../../agents/oidc';
import { isSameSecret } from '../../agents/secrets';
import type { Agent, SessionResponse } from '../../contract/console';
import { RollcallError } from '../../contract/errors';
import { SAMPLE_PEOPLE } from '../../roster/demo/samples';
import type { Gate } from '../guards/gate';
import { ownOrigin, withPrefix } from '../http/network';
import { Reply } from '../http/reply';
import { route, type Context } from '../http/route';

const CONSOLE_PATH = '/lookup';
const ATTEMPT_SECONDS = 600;
const LEFT_SECONDS = 30 * 86_400;

/** A path and its query, in visible ASCII. A browser would take `//host` or `/\host` for another site. */
const SITE_PATH = /^(?=[!"$-~]+$)(\/(?![/\\])[^?]*)(.*)$/;

const returnTo = z.string().max(500).optional().describe('A path on this site, or an address on a listed origin');

const attemptCookie = z.object({
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
  askedAgainAt: z.coerce.number().optional(),
  to: returnTo,
});

/** Where a browser goes when signing in has ended. Never to a site that the operator has not listed. */
function returnAddress(to: string | undefined, { request, settings }: Context): string {
  if (to === undefined) return settings.publicPath + CONSOLE_PATH;
  const [, path, query] = SITE_PATH.exec(to) ?? [];
  if (path) return withPrefix(path, settings.publicPath) + query;
  const url = /^https?:\/\//.test(to) ? URL.parse(to) : null;
  if (url && [ownOrigin(request, settings), ...settings.origins].includes(url.origin))
    return url.origin + url.pathname + url.search;
  const problem = 'must be a path on this site, or an address on an origin that ROLLCALL_ORIGINS lists';
  throw new RollcallError('invalid_input', `to: ${problem}.`, { fields: { to: problem } });
}

const withOutcome = (to: string, outcome: 'stale' | 'failed' | 'refused'): string =>
  `${to}${to.includes('?') ? '&' : '?'}signIn=${outcome}`;

export function signInLink(gate: Gate, basePath: string, who: 'agent' | 'supervisor' = 'agent'): string | undefined {
  const secret = who === 'agent' ? gate.linkSecret : gate.supervisorLinkSecret;
  return secret && `${basePath}/auth/link?token=${secret}`;
}

const redirect = (location: string, ...cookies: string[]): Reply =>
  new Reply(303, undefined, { location, 'referrer-policy': 'no-referrer', 'set-cookie': cookies });

/** Resolves to the Set-Cookie header. */
async function beginSession(agent: Agent, { gate, request, auditLog, roster }: Context): Promise<string> {
  const secret = await gate.sessions.begin(agent);
  await auditLog.add(roster, { agent: agent.id, agentName: agent.name, action: 'sign-in', memberIds: [] });
  return gate.writeCookie(request, 'session', secret, gate.sessions.lifetimeSeconds);
}

/** Agents share desks: whoever signs in next must not be taken for the one before. */
const markAsLeft = ({ gate, request }: Context): string => gate.writeCookie(request, 'left', '1', LEFT_SECONDS);

function oidcOf({ gate }: Context): OidcClient {
  if (!gate.oidc) throw new RollcallError('not_found', 'OpenID Connect is not set up.');
  return gate.oidc;
}

const callbackUrl = ({ request, settings, basePath }: Context): string =>
  `${ownOrigin(request, settings)}${basePath}/auth/callback`;

export const signInRoutes = [
  route({
    method: 'GET',
    path: '/session',
    summary: 'Say whether the caller is an agent, and how to sign in',
    access: 'anyone',
    async handle(_, context): Promise<SessionResponse> {
      const { gate, roster, request, store, settings } = context;
      const hasConsole = settings.site.serve.includes('console');
      const agent = context.agent ?? (hasConsole ? await gate.signedIn(request) : undefined);
      const demo = roster.info.demo && (await store.isOpenDemo());
      const allowed = agent !== undefined || (hasConsole && demo && gate.isOpen(roster));
      const empty = (allowed && roster.info.count === 0) || undefined;
      return { demo, allowed, signIn: gate.method, agent, empty, samples: demo ? SAMPLE_PEOPLE : undefined };
    },
  }),

  route({
    method: 'DELETE',
    path: '/session',
    summary: 'Sign out',
    access: 'anyone',
    status: 204,
    async handle(_, context) {
      const { gate, request, auditLog, roster } = context;
      const secret = gate.readCookie(request, 'session');
      const agent = secret && (await gate.sessions.agentOf(secret));
      if (agent) {
        await gate.sessions.end(secret);
        await auditLog.add(roster, { agent: agent.id, agentName: agent.name, action: 'sign-out', memberIds: [] });
      }
      const cookies = [gate.writeCookie(request, 'session', '', 0), ...(gate.oidc ? [markAsLeft(context)] : [])];
      return new Reply(204, undefined, { 'set-cookie': cookies });
    },
  }),

  route({
    method: 'DELETE',
    path: '/sessions/{agent}',
    summary: 'End every sign-in of an agent, named as in the audit log',
    access: 'token',
    handle: async (_, { gate, parameter }) => ({ ended: await gate.sessions.endAllOf(parameter) }),
  }),

  route({
    method: 'GET',
    path: '/auth/link',
    summary: 'Sign in by a link that the server printed',
    access: 'anyone',
    part: 'console',
    status: 303,
    input: z.object({ token: z.string().default(''), to: returnTo }),
    async handle({ token, ...input }, context) {
      const to = returnAddress(input.to, context);
      const fits = (secret?: string): boolean => secret !== undefined && isSameSecret(token, secret);
      const supervisor = fits(context.gate.supervisorLinkSecret) || undefined;
      if (!supervisor && !fits(context.gate.linkSecret)) return redirect(withOutcome(to, 'stale'));
      // Everyone has the same link, so each sign-in is an agent of its own.
      return redirect(to, await beginSession({ id: `link-${randomBytes(4).toString('hex')}`, supervisor }, context));
    },
  }),

  route({
    method: 'GET',
    path: '/auth/login',
    summary: 'Leave for the OpenID Connect provider',
    access: 'anyone',
    part: 'console',
    status: 303,
    input: z.object({ to: returnTo }),
    async handle(input, context) {
      const to = returnAddress(input.to, context);
      const { gate, request, log } = context;
      const oidc = oidcOf(context);
      try {
        const { location, attempt } = await oidc.begin(
          callbackUrl(context),
          gate.readCookie(request, 'left') !== undefined,
        );
        const kept = Object.entries({ ...attempt, to }).map(([name, value]) => [name, String(value)]);
        const cookie = new URLSearchParams(kept).toString();
        return redirect(location, gate.writeCookie(request, 'attempt', cookie, ATTEMPT_SECONDS));
      } catch (error) {
        log.error({ error }, 'The provider at ROLLCALL_OIDC_ISSUER gave no usable discovery document');
        return redirect(withOutcome(to, 'failed'));
      }
    },
  }),

  route({
    method: 'GET',
    path: '/auth/callback',
    summary: 'Come back from the OpenID Connect provider',
    access: 'anyone',
    part: 'console',
    status: 303,
    async handle(_, context) {
      const { gate, request, log, advise, auditLog, roster } = context;
      const oidc = oidcOf(context);
      const cookie = new URLSearchParams(gate.readCookie(request, 'attempt'));
      const { data: attempt } = attemptCookie.safeParse(Object.fromEntries(cookie));
      const to = returnAddress(attempt?.to, context);
      if (!attempt) {
        log.warn('A browser came back without its sign-in cookie: it took too long, or began on another host name');
        return redirect(withOutcome(to, 'failed'));
      }

      const forget = gate.writeCookie(request, 'attempt', '', 0);
      let outcome: OidcOutcome;
      try {
        outcome = await oidc.finish(new URL(callbackUrl(context) + new URL(request.url).search), attempt, advise);
      } catch (error) {
        log.warn({ error, reason: oauthCodeOf(error) }, 'A sign-in by OpenID Connect failed');
        return redirect(withOutcome(to, 'failed'), forget);
      }
      const { agent, refusal } = outcome;
      if (!refusal)
        return redirect(to, await beginSession(agent, context), forget, gate.writeCookie(request, 'left', '', 0));
      log.warn({ agent: agent.id, claim: refusal.claim, reason: refusal.reason }, refusal.message);
      await auditLog.add(roster, { agent: agent.id, agentName: agent.name, action: 'sign-in-refused', memberIds: [] });
      return redirect(withOutcome(to, 'refused'), forget, markAsLeft(context));
    },
  }),
];
