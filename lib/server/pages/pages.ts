import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { loadBundle, requireBundle, type Bundle } from './bundle';
import { FILE_POLICY, newNonce, pagePolicy, securityHeaders } from './headers';
import { Site } from './site';
import { cacheControlOf, type SiteFile } from './site-files';
import type { Settings } from '../settings/settings';

export interface Pages {
  takes: (pathname: string) => boolean;
  /** Called once the server listens, before it says so. */
  prepare?: (port: number) => Promise<unknown>;
  answer: (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void>;
}

interface Answer {
  status: number;
  headers?: Record<string, string>;
  body?: Buffer;
}

/** A liveness probe that asks no engine. */
const ALIVE_PATH = '/api/alive';

const compress = promisify(gzip);
const compressed = new WeakMap<Buffer, Promise<Buffer>>();

/** A file is compressed once, since its buffer stays the same. */
async function encoded(answer: Answer, request: Headers): Promise<Answer> {
  const { status, headers, body } = answer;
  if (!body || !headers?.['Content-Type']?.startsWith('text/')) return answer;
  const varied = { ...headers, Vary: 'Accept-Encoding' };
  if (!/\bgzip\b(?!;\s*q=0(?!\.\d*[1-9]))/.test(request.get('Accept-Encoding') ?? '')) {
    return { status, headers: varied, body };
  }
  if (!compressed.has(body)) compressed.set(body, compress(body));
  return { status, headers: { ...varied, 'Content-Encoding': 'gzip' }, body: await compressed.get(body) };
}

const fileAnswer = (file: SiteFile, request: Headers): Answer => ({
  status: 200,
  headers: {
    ...securityHeaders(FILE_POLICY, request),
    'Content-Type': file.type,
    'Cache-Control': cacheControlOf(file),
  },
  body: file.body,
});

/**
 * The pages of `rollcall serve`, which needs no Next.js. They are loaded for the first visitor, so an instance that
 * serves only the API never pays for them.
 */
export function builtPages(appDir: string, settings: Settings): Pages {
  requireBundle(appDir);
  const site = new Site(settings);
  const root = settings.publicPath;
  let loading: Promise<Bundle> | undefined;

  /** A proxy in front may pass the path of ROLLCALL_URL on, or take it off. */
  const ownPath = (pathname: string): string =>
    `${pathname}/`.startsWith(`${root}/`) && !site.pageAt(pathname) ? pathname.slice(root.length) || '/' : pathname;

  async function answerTo(pathname: string, search: string, request: Headers): Promise<Answer> {
    const tidy = pathname.replace(/\/$/, '');
    const moved = pathname === '/' ? site.firstPage : tidy !== pathname && site.pageAt(tidy) && root + tidy;
    if (moved) return { status: 307, headers: { Location: moved + search } };

    const bundle = await (loading ??= loadBundle(appDir));
    const file = [...bundle.files, ...site.files].find(({ path }) => path === pathname);
    if (file) return fileAnswer(file, request);

    const nonce = newNonce();
    const visit = site.visit({ pathname, search }, request);
    return {
      status: visit.page ? 200 : 404,
      headers: {
        ...securityHeaders(pagePolicy(nonce, visit), request),
        'Content-Type': 'text/html; charset=utf-8',
        'Cache-Control': 'private, no-store',
      },
      body: Buffer.from(await bundle.render(visit, nonce)),
    };
  }

  async function answerRequest({ method, url = '/', headersDistinct }: IncomingMessage): Promise<Answer> {
    if (method !== 'GET' && method !== 'HEAD') return { status: 405, headers: { Allow: 'GET, HEAD' } };
    const { pathname, search } = new URL(url.startsWith('/') ? `http://localhost${url}` : url);
    if (ownPath(pathname) === ALIVE_PATH) return { status: 204 };
    const request = new Headers(
      Object.entries(headersDistinct).map(([name, values = []]): [string, string] => [name, values.join()]),
    );
    return encoded(await answerTo(ownPath(pathname), search, request), request);
  }

  return {
    takes: (pathname) => ownPath(pathname) === ALIVE_PATH || !/^\/api(\/|$)/.test(ownPath(pathname)),
    async answer(incoming, outgoing) {
      const { status, headers, body } = await answerRequest(incoming);
      outgoing.writeHead(status, { ...headers, ...(body && { 'Content-Length': body.length }) }).end(body);
    },
  };
}
