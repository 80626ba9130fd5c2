// Node's own HTTP server, and frameworks that are built on it, such as Express.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { getRequestListener } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { StreamReply, type Reply } from '../http/reply';

const STOP_CHECK_MS = 250;
/** A client that has stopped reading never takes the end of its stream. */
const LAST_WORDS_MS = 1000;

/** Where it is given `next`, it passes on a request for a route that it does not have. */
export type NodeHandler = (incoming: IncomingMessage, outgoing: ServerResponse, next?: () => void) => void;

/** What Express and its like add. */
interface FrameworkRequest extends IncomingMessage {
  originalUrl?: string;
  baseUrl?: string;
  route?: unknown;
  ip?: string;
  body?: unknown;
  rawBody?: unknown;
}

const incomings = new WeakMap<Request, IncomingMessage>();

export const incomingOf = (request: Request): IncomingMessage | undefined => incomings.get(request);

/** With the mount path, which a framework takes off `url`. Only its path and query mean anything. */
export function urlOfIncoming({ originalUrl, url = '/' }: FrameworkRequest): URL {
  const target = originalUrl ?? url;
  return URL.parse(target.startsWith('/') ? `http://localhost${target}` : target) ?? new URL('http://localhost');
}

/** The path of `app.use(path, handler)`. */
export const mountPathOf = ({ baseUrl, route }: FrameworkRequest): string | undefined =>
  (!route && baseUrl) || undefined;

/** The bytes of a body that middleware has read and parsed. */
function bodyAsSent({ body, headers }: FrameworkRequest): Buffer {
  if (Buffer.isBuffer(body)) return body;
  if (typeof body === 'string') return Buffer.from(body);
  // A form's fields are not JSON, and are refused here as they would be with no parser in front.
  const isForm = /form/i.test(headers['content-type'] ?? '');
  return Buffer.from((!isForm && JSON.stringify(body)) || '');
}

/** A server that closes waits for its answers and tells them nothing, so a stream has to look. */
async function pour({ stream }: StreamReply, outgoing: ServerResponse): Promise<void> {
  const { server } = outgoing.req.socket as { server?: Server };
  const unwanted = new AbortController();
  const stopCheck = setInterval(() => {
    if (server?.listening !== false) return;
    clearInterval(stopCheck);
    unwanted.abort();
    setTimeout(() => outgoing.destroy(), LAST_WORDS_MS).unref();
  }, STOP_CHECK_MS).unref();
  outgoing.once('close', () => unwanted.abort());
  // It fails when the client leaves, which is how most streams end.
  await pipeline(stream(unwanted.signal), outgoing).catch(() => undefined);
  clearInterval(stopCheck);
}

export function send(reply: Reply, outgoing: ServerResponse): void {
  const { status, headers, body } = reply;
  for (const [name, value] of Object.entries(headers)) {
    // The host's middleware may have set these two already.
    if (name === 'set-cookie' || name === 'vary') outgoing.appendHeader(name, value);
    else outgoing.setHeader(name, value);
  }
  if (reply instanceof StreamReply) return void pour(reply, outgoing.writeHead(status));
  outgoing.writeHead(status, body === undefined ? {} : { 'content-length': Buffer.byteLength(body) }).end(body);
}

/** `peer` is the caller's address: the connection's, or the one that Express has worked out from its trusted proxies. */
export function answerNode(
  incoming: FrameworkRequest,
  outgoing: ServerResponse,
  answer: (request: Request, peer?: string) => Promise<Reply>,
): Promise<void> {
  incoming.url = incoming.originalUrl ?? incoming.url;
  // The adapter takes `rawBody` in place of the stream.
  const wasRead = incoming.readableDidRead || incoming.readableEnded;
  if (wasRead && !Buffer.isBuffer(incoming.rawBody)) incoming.rawBody = bodyAsSent(incoming);

  async function handle(request: Request): Promise<Response> {
    incomings.set(request, incoming);
    send(await answer(request, incoming.ip ?? incoming.socket.remoteAddress), outgoing);
    return RESPONSE_ALREADY_SENT;
  }
  // The host shares this process, and needs the real Request and Response.
  return getRequestListener(handle, { overrideGlobalObjects: false, hostname: 'localhost' })(incoming, outgoing);
}
