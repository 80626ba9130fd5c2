import { once } from 'node:events';
import { createServer, request, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { member, storeWith } from '../../../test/support/stores';
import { createRollcall, type Rollcall, type RollcallOptions } from '..';
import { MAX_BODY_BYTES } from '../http/input';

const place = await storeWith('embedded', [member('1', 'Zoë', 'Quill')]);
afterAll(() => place.remove());

const JSON_TYPE = { 'content-type': 'application/json' };

async function host(build: (rollcall: Rollcall) => RequestListener, options: RollcallOptions = {}) {
  const env = { ...place.env, ROLLCALL_LOG_LEVEL: 'silent', ...options.env };
  const rollcall = createRollcall({ authorize: () => true, ...options, env });
  const server = createServer(build(rollcall)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(async () => {
    server.close().closeAllConnections();
    await rollcall.close();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const behind =
  (...parsers) =>
  ({ node }: Rollcall) =>
    express()
      .use([...parsers, (_, __, next) => setImmediate(next)])
      .use('/shop/api', node);

describe.each([
  ['node:http', ({ node }: Rollcall) => node],
  ['Express', behind()],
  ['Express behind express.json()', behind(express.json({ limit: '1mb' }), express.urlencoded())],
  ['Express behind express.text()', behind(express.text({ type: '*/*', limit: '1mb' }))],
  ['Express behind express.raw()', behind(express.raw({ type: '*/*', limit: '1mb' }))],
  ['a router in Express', ({ node }: Rollcall) => express().use('/shop', express.Router().all('/api/*path', node))],
])('in %s', (_, build) => {
  it('answers, knows where it is mounted, and holds bodies to the same rules', async () => {
    const api = `${await host(build)}/shop/api`;
    const post = (path, body, headers: object = JSON_TYPE) =>
      fetch(api + path, { method: 'POST', body, headers, duplex: 'half' } as RequestInit);
    for (const body of ['{"q":"zoë"}', new Blob(['{"q":"zoë"}']).stream()]) {
      expect((await (await post('/lookup', body)).json()).results[0].member.firstName).toBe('Zoë');
    }
    expect((await (await fetch(`${api}/lookup?q=quill`)).json()).results).toHaveLength(1);
    expect((await (await fetch(`${api}/openapi.json`)).json()).servers).toEqual([{ url: '/shop/api' }]);
    expect((await post('/signup/form', undefined)).status).toBe(200);
    expect((await post('/lookup', '')).status).toBe(400);
    expect((await post('/lookup', new URLSearchParams({ q: 'zoe' }), {})).status).toBe(400);
    expect((await post('/lookup', JSON.stringify({ q: 'zoe', padding: 'x'.repeat(MAX_BODY_BYTES) }))).status).toBe(413);
    expect((await fetch(`${api}/nothing`)).status).toBe(404);
  });
});

it("leaves the host's own routes to it, with their bodies", async () => {
  const url = await host(({ node }) =>
    express()
      .use('/api', node)
      .post('/api/orders/lookup', express.json(), (request, response) => void response.json(request.body)),
  );
  const response = await fetch(`${url}/api/orders/lookup`, { method: 'POST', headers: JSON_TYPE, body: '{"order":7}' });
  expect(await response.json()).toEqual({ order: 7 });
});

it("gives authorize what middleware put on the request, and keeps the middleware's cookies", async () => {
  const signIn = (request, response, next) => {
    request.user = { id: 'kim' };
    response.cookie('theirs', '1');
    next();
  };
  const url = await host(({ node }) => express().use(signIn).use('/api', node), {
    authorize: (_, incoming) => (incoming as never as { user: { id: string } }).user,
  });
  expect((await (await fetch(`${url}/api/session`)).json()).agent).toEqual({ id: 'kim' });
  expect((await fetch(`${url}/api/session`, { method: 'DELETE' })).headers.getSetCookie()).toHaveLength(2);
});

it("throttles each caller by the connection's address", async () => {
  const url = await host(({ node }) => node, { env: { ROLLCALL_RATE_LIMIT: '1' } });
  const statuses = [];
  for (const headers of [{}, { 'x-forwarded-for': '192.0.2.1' }]) {
    const [response] = await once(request(`${url}/health`, { headers }).end(), 'response');
    statuses.push(response.resume().statusCode);
  }
  expect(statuses).toEqual([200, 429]);
});

it('takes the address from the proxies that Express trusts', async () => {
  const url = await host(({ node }) => express().set('trust proxy', 1).use('/api', node), {
    env: { ROLLCALL_RATE_LIMIT: '1' },
  });
  const statuses = [];
  for (const address of ['192.0.2.1', '192.0.2.2', '192.0.2.1']) {
    statuses.push((await fetch(`${url}/api/health`, { headers: { 'x-forwarded-for': address } })).status);
  }
  expect(statuses).toEqual([200, 200, 429]);
});
