import type { ChangeEvent } from '../../lib/contract/events';
import type { Fetch } from '../request';

const RETRY_AFTER_SECONDS = 10;

export const NETWORKS = ['working', 'failing', 'offline', 'rate-limited', 'refusing', 'hanging'] as const;
export type Network = (typeof NETWORKS)[number];

/** Gets the JSON body or the query, and gives JSON or a `Response`. */
export type Route = (request: never) => unknown;

/** By path under the base path, as in `'signup/identify'`. */
export type Routes = Record<string, Route>;

export interface Conditions {
  /**
   * How every request fares.
   * @default 'working'
   */
  network?: Network;
  /**
   * How long each answer takes.
   * @default 0
   */
  delayMs?: number;
}

export function failure(status: number, code: string, message: string, headers?: HeadersInit): Response {
  return Response.json({ error: { code, message } }, { status, headers });
}

/** It ends at once, so the console polls. */
export function eventStream(events: ChangeEvent[]): Response {
  const blocks = events.map(({ event, data }) => `event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  return new Response(`${blocks.join('')}id: 0\n\n`, { headers: { 'Content-Type': 'text/event-stream' } });
}

/** Resolves after `ms`, or never for Infinity. Rejects as `fetch` does when the signal aborts. */
function wait(ms: number, signal?: AbortSignal | null): Promise<void> {
  return new Promise((resolve, reject) => {
    if (Number.isFinite(ms)) setTimeout(resolve, ms);
    signal?.addEventListener('abort', () => reject(new DOMException('The request was aborted.', 'AbortError')));
  });
}

async function answer(network: Network, route: Route | undefined, request: unknown): Promise<Response> {
  if (network === 'offline') throw new TypeError('Failed to fetch');
  if (network === 'failing') return failure(503, 'engine_unavailable', 'The search engine does not answer.');
  if (network === 'refusing') return failure(403, 'forbidden', 'Pages from this origin may not call the server.');
  if (network === 'rate-limited') {
    return failure(429, 'rate_limited', 'Too many requests.', { 'Retry-After': String(RETRY_AFTER_SECONDS) });
  }
  if (!route) return failure(404, 'not_found', 'The mock has no such route.');
  const body = await route(request as never);
  if (body instanceof Response) return body;
  return body === undefined ? new Response(null, { status: 204 }) : Response.json(body);
}

export function readRequest(url: string, { body }: RequestInit): { pathname: string; request: unknown } {
  const { pathname, searchParams } = new URL(url, 'http://localhost');
  return { pathname, request: typeof body === 'string' ? JSON.parse(body) : Object.fromEntries(searchParams) };
}

/** Answers under any base path, and never leaves the browser. */
export function serve(routes: Routes, { network = 'working', delayMs = 0 }: Conditions): Fetch {
  return async (url, init = {}) => {
    const { pathname, request } = readRequest(url, init);
    const route = Object.entries(routes).find(([path]) => pathname.endsWith(`/${path}`))?.[1];
    await wait(network === 'hanging' ? Infinity : delayMs, init.signal);
    return answer(network, route, request);
  };
}
