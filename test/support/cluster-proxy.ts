import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { IS_OPENSEARCH, TEST_CLUSTER } from './engines';

export interface Passing {
  /** Such as `POST /index/_bulk?refresh=true`. */
  line: string;
  headers: IncomingHttpHeaders;
  body: string;
  /** Sends it, or another body in its place, to the real node. */
  forward(body?: string): Promise<Answer>;
}

export interface Answer {
  status: number;
  body: object;
}

/** `reset` closes the connection without an answer, and `hang` keeps it open. */
export type Interference = (request: Passing) => Promise<Answer | 'reset' | 'hang'>;

const PRODUCT = IS_OPENSEARCH ? {} : { 'x-elastic-product': 'Elasticsearch' };

export const passOn: Interference = (request) => request.forward();

/** Stands on loopback before the real test node, until the test ends. */
export async function startClusterProxy(interfere: Interference = passOn) {
  const proxy = { url: '', interfere };
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const sent = await text(request).catch(() => '');
    async function forward(body = sent): Promise<Answer> {
      const type = /_bulk|_msearch/.test(url) ? 'application/x-ndjson' : 'application/json';
      const real = await fetch(TEST_CLUSTER + url, {
        method,
        headers: { 'content-type': type },
        body: body || undefined,
      });
      return { status: real.status, body: await real.json() };
    }
    const answer = await proxy.interfere({ line: `${method} ${url}`, headers, body: sent, forward });
    if (answer === 'reset') request.socket.resetAndDestroy();
    if (typeof answer === 'string') return;
    response.writeHead(answer.status, { 'content-type': 'application/json', ...PRODUCT });
    response.end(JSON.stringify(answer.body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  proxy.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return proxy;
}
