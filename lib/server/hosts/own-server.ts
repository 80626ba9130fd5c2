import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { RollcallError } from '../../contract/errors';
import type { Pages } from '../pages/pages';
import { INTERNAL_ERROR } from '../http/reply';
import { respond } from '../http/respond';
import { findRoute, NO_SUCH_ROUTE } from '../http/router';
import type { Services } from '../runtime/services';
import { answerNode, send, urlOfIncoming } from './node';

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

/** The server of `rollcall serve`: Rollcall's routes below `/api`, and for all else the ready-made pages or Next.js. */
export async function listen(services: Services, pages: Pages, host: string, port: number): Promise<HttpServer> {
  async function handle(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const url = urlOfIncoming(incoming);
    const found = findRoute(incoming.method!, url, API_PATH, services.settings.publicPath);
    if (!found && pages.takes(url.pathname)) return pages.answer(incoming, outgoing);
    return answerNode(incoming, outgoing, (request, peer) => respond(services, request, found ?? NO_SUCH_ROUTE, peer));
  }

  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_TIMEOUT_MS },
    (incoming, outgoing) => {
      if (!server.listening) outgoing.setHeader('connection', 'close');
      handle(incoming, outgoing).catch((error: unknown) => {
        services.log.error({ error }, 'A page failed');
        if (outgoing.headersSent) outgoing.destroy();
        else send(INTERNAL_ERROR, outgoing);
      });
    },
  );
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw cannotListen(error, host, port);
  });

  const address = server.address() as AddressInfo;
  await pages.prepare?.(address.port);

  return {
    url: urlOf(address),
    async drain() {
      const idleCheck = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await once(server.close(), 'close');
      clearInterval(idleCheck);
      clearTimeout(deadline);
    },
  };
}
