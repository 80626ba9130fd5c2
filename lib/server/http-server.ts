import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { RollcallError } from '../contract/errors';
import type { Pages } from './pages';
import { INTERNAL_ERROR, Reply } from './reply';
import { respond } from './respond';
import { findRoute, NO_SUCH_ROUTE } from './router';
import type { Services } from './services';

export const API_PATH = '/api';

const DRAIN_MS = 20_000;
const IDLE_CHECK_MS = 50;
/** Longer than the minute of most load balancers, which would otherwise reuse a connection as it closes. */
const KEEP_ALIVE_MS = 65_000;
const REQUEST_TIMEOUT_MS = 30_000;

export interface HttpServer {
  url: string;
  /** Stops listening, and resolves when the requests under way have been answered. */
  drain(): Promise<void>;
}

function send({ status, headers, body }: Reply, outgoing: ServerResponse): void {
  const length = body === undefined ? undefined : { 'content-length': Buffer.byteLength(body) };
  outgoing.writeHead(status, { ...headers, ...length }).end(body);
}

function cannotListen(cause: NodeJS.ErrnoException, host: string, port: number): RollcallError {
  const message =
    cause.code === 'EADDRINUSE'
      ? `Port ${port} is in use. Choose another with --port or PORT.`
      : `Cannot listen on ${host}, port ${port} (${cause.code}).`;
  return new RollcallError('invalid_input', message, { cause });
}

function urlOf({ address, port, family }: AddressInfo): string {
  if (['127.0.0.1', '0.0.0.0', '::'].includes(address)) return `http://localhost:${port}`;
  return family === 'IPv6' ? `http://[${address}]:${port}` : `http://${address}:${port}`;
}

/** Answers Rollcall's routes itself, which is cheaper than through Next.js and tells it the caller's address. */
export async function listen(services: Services, pages: Pages, host: string, port: number): Promise<HttpServer> {
  async function handle(request: Request, { incoming, outgoing }: HttpBindings): Promise<Response> {
    try {
      const destination = findRoute(request, API_PATH);
      if (!destination && pages.takes(new URL(request.url).pathname)) await pages.answer(incoming, outgoing);
      else if (!destination || destination instanceof Reply) send(destination ?? NO_SUCH_ROUTE, outgoing);
      else send(await respond(services, request, destination, incoming.socket.remoteAddress), outgoing);
    } catch (error) {
      services.log.error({ error }, 'A page failed');
      if (outgoing.headersSent) outgoing.destroy();
      else send(INTERNAL_ERROR, outgoing);
    }
    return RESPONSE_ALREADY_SENT;
  }

  // Next.js shares this process, and needs the real Request and Response.
  const listener = getRequestListener((request, bindings) => handle(request, bindings as HttpBindings), {
    overrideGlobalObjects: false,
    hostname: 'localhost',
  });
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_TIMEOUT_MS },
    (incoming, outgoing) => {
      if (!server.listening) outgoing.setHeader('connection', 'close');
      void listener(incoming, outgoing);
    },
  );
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw cannotListen(error, host, port);
  });

  return {
    url: urlOf(server.address() as AddressInfo),
    async drain() {
      const idleCheck = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await once(server.close(), 'close');
      clearInterval(idleCheck);
      clearTimeout(deadline);
    },
  };
}
