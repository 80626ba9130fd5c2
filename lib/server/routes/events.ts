import { AsyncResource } from 'node:async_hooks';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import type { Agent } from '../../contract/console';
import { catchUp, follow, type Listener } from '../../events/stream';
import { inTurns, onePer } from '../../signup/in-turns';
import { DEMO_VISITOR, TOKEN_AGENT, type Gate } from '../guards/gate';
import { isHostStopping } from '../hosts/next';
import { Reply, StreamReply } from '../http/reply';
import { route, type Context } from '../http/route';

const EVENT_STREAM = 'text/event-stream';

const HEADERS = {
  'content-type': `${EVENT_STREAM}; charset=utf-8`,
  // These two keep compressing middleware and nginx from holding events back.
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
};

/** In readings, of which there are two a second. A host's `authorize` is asked less often, as each call is its own. */
const ASK_EVERY = { own: 4, host: 10 };
/** What a host's middleware found out about a request is never found out again, so it must see a new one. */
const HOST_STREAM_MS = 60_000;

const sessionCheckOf = onePer((gate: Gate) =>
  inTurns((secrets: string[]) => gate.sessions.agentsOf(secrets), yieldToOthers),
);

function signInCheck({ agent, gate, request }: Context): Listener['isAllowed'] {
  if (agent === TOKEN_AGENT) return async () => true;
  if (agent === DEMO_VISITOR) return async ({ isOpenDemo }) => isOpenDemo;
  const isSame = (now?: Agent): boolean => now?.id === agent!.id && isDeepStrictEqual(now.tenants, agent!.tenants);
  // Bound to the request, which is where Next.js looks for `cookies()` and `headers()`.
  if (gate.method === 'host') return AsyncResource.bind(() => gate.signedIn(request).then(isSame, () => false));
  const secret = gate.readCookie(request, 'session')!;
  return async () => isSame(await sessionCheckOf(gate)(secret));
}

/** It keeps only parts of the context: the request's roster would hold an old catalog for as long as the stream lasts. */
function streamFor(context: Context, missed: string, cursor: string): StreamReply['stream'] {
  const { feed, gate, agent, log } = context;
  const isHosts = gate.method === 'host' && agent !== TOKEN_AGENT;
  const askEvery = ASK_EVERY[isHosts ? 'host' : 'own'];
  const listener = { tenants: agent!.tenants, isAllowed: signInCheck(context), askEvery };
  const endsAt = performance.now() + (isHosts ? HOST_STREAM_MS : Infinity);
  return async function* (unwanted) {
    const isOver = (): boolean => unwanted.aborted || isHostStopping() || performance.now() > endsAt;
    feed.streams++;
    try {
      yield missed;
      yield* follow(feed, listener, cursor, isOver);
    } catch (error) {
      log.error({ error }, 'A stream of events failed');
    } finally {
      feed.streams--;
    }
  };
}

export const eventsRoute = route({
  method: 'GET',
  path: '/events',
  summary: 'Follow changes, as the server-sent events signup, member and roster. They hold IDs only',
  access: 'agent',
  input: z.object({
    after: z.string().max(1000).optional().describe('The last `id` received. The header Last-Event-ID overrides it'),
    poll: z.enum(['true', 'false']).optional().describe('End the answer once what was missed has been sent'),
  }),
  outputType: EVENT_STREAM,
  async handle({ after, poll }, context) {
    const { feed, request, agent } = context;
    const reading = await feed.current();
    const missed = await catchUp(reading, agent!.tenants, request.headers.get('last-event-id') || after || undefined);
    // A server that is stopping waits for its connections, and a client would go on using this one.
    const closing = { ...HEADERS, connection: 'close' };
    if (isHostStopping()) return new Reply(200, missed, closing);
    if (poll === 'true' || request.method === 'HEAD') return new Reply(200, missed, HEADERS);

    return new StreamReply(streamFor(context, missed, reading.cursor), closing);
  },
});
