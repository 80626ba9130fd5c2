import { afterAll, expect, it, onTestFinished, vi } from 'vitest';
import { CLIENT, startProvider } from '../../../e2e/support/oidc-provider';
import { startApi } from '../../../test/support/api';
import { member, storeWith } from '../../../test/support/stores';
import { auditTable } from '../../agents/audit-export';

const ACCOUNTS = {
  kim: { email: 'kim@example.com', groups: ['staff', 'agents'] },
  lee: { groups: ['staff'] },
  max: {},
  noa: { hasgroups: true },
  ola: { groups: ['agents', 'leads'], rank: 'lead' },
  pat: { groups: ['leads'] },
};
const SITE = 'http://members.localhost';

const place = await storeWith('embedded', [member('1', 'Ada', 'Quill')]);
afterAll(() => place.remove());

/** Rollcall behind a proxy at SITE that takes `prefix` off, a real provider, and a browser's cookies. */
async function setUp({
  prefix = '',
  env = {},
  ...quirks
}: Parameters<typeof startProvider>[2] & { prefix?: string; env?: object } = {}) {
  const provider = await startProvider(`${SITE}${prefix}/api/auth/callback`, ACCOUNTS, quirks);
  const api = await startApi({
    ...place.env,
    ROLLCALL_URL: SITE + prefix,
    ROLLCALL_OIDC_ISSUER: provider.issuer,
    ROLLCALL_OIDC_CLIENT_ID: CLIENT.client_id,
    ROLLCALL_OIDC_CLIENT_SECRET: CLIENT.client_secret,
    ROLLCALL_OIDC_AGENT_CLAIM: 'groups=agents',
    ...env,
  });
  onTestFinished(async () => {
    vi.useRealTimers();
    provider.stop();
    await api.stop();
  });
  const jar = new Map<string, string>();
  async function visit(address: string, method = 'GET') {
    const headers = { cookie: [...jar].map((pair) => pair.join('=')).join('; ') };
    const response = await fetch(address.replace(SITE + prefix, api.url), { method, headers, redirect: 'manual' });
    for (const [, name, value] of response.headers.getSetCookie().map((cookie) => /^(.+?)=([^;]*)/.exec(cookie))) {
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    return response;
  }
  return {
    api,
    logged: () => api.logLines.map((line) => JSON.parse(line)).filter(({ level }) => level === 'warn'),
    signOut: () => visit(`${SITE}${prefix}/api/session`, 'DELETE'),
    reportStatus: async () => (await visit(`${SITE}${prefix}/api/signups/report`)).status,
    agent: async () => (await (await visit(`${SITE}${prefix}/api/session`)).json()).agent?.id,
    /** Says where the browser ends up, and whether the provider asked who it is. */
    async signIn(account: string, query = '') {
      let [address, wasAsked] = [`${SITE}${prefix}/api/auth/login${query}`, false];
      while (address.startsWith(provider.issuer) || address.includes('/api/auth/')) {
        const isForm = address.includes('/interaction/');
        wasAsked ||= isForm;
        const response = await visit(isForm ? `${address}?account=${account}` : address);
        address = new URL(response.headers.get('location'), address).href;
      }
      return { at: address.replace(SITE, ''), wasAsked };
    },
  };
}

/** Notes how each request for a token carried the secret. */
const noting = (methods: string[]) => (request) => {
  if (request.url === '/token') methods.push(request.headers.authorization ? 'basic' : 'post');
};

it.each([
  [['client_secret_basic', 'client_secret_post'], undefined, 'post'],
  [['client_secret_basic'], undefined, 'basic'],
  [['client_secret_post'], undefined, 'post'],
  [['client_secret_basic', 'client_secret_post'], 'client_secret_basic', 'basic'],
])('where the provider lists %j and the setting is %s, sends the secret by %s', async (listed, setting, used) => {
  const methods = [];
  const site = await setUp({
    configuration: { clientAuthMethods: listed as never },
    client: { token_endpoint_auth_method: listed[0] },
    env: { ROLLCALL_OIDC_CLIENT_AUTH: setting },
    intercept: noting(methods),
  });
  expect((await site.signIn('kim')).at).toBe('/lookup');
  expect([await site.agent(), methods]).toEqual(['kim', [used]]);
});

it('turns to HTTP Basic where the provider holds the client to it, and leaves an ID like Google’s unencoded', async () => {
  const id = '123-abc_d.apps.example.com';
  const sent = [];
  const site = await setUp({
    client: { client_id: id },
    env: { ROLLCALL_OIDC_CLIENT_ID: id },
    intercept({ url, headers }, response) {
      if (url !== '/token') return;
      sent.push(headers.authorization && atob(headers.authorization.slice(6)).split(':')[0]);
      if (headers.authorization) return;
      response.writeHead(401, { 'content-type': 'application/json' }).end('{"error":"invalid_client"}');
      return true;
    },
  });
  await site.signIn('kim');
  await site.signIn('kim');
  expect([await site.agent(), sent]).toEqual(['kim', [undefined, id, id]]);
});

it.each([
  ['groups=leads', 'ola', 200],
  ['groups=leads', 'kim', 403],
  ['groups=leads', 'pat', 401],
  [undefined, 'ola', 403],
])('with the supervisor claim %s, %s gets %i for the report', async (claim, account, status) => {
  const site = await setUp({ env: { ROLLCALL_OIDC_SUPERVISOR_CLAIM: claim } });
  await site.signIn(account);
  expect(await site.reportStatus()).toBe(status);
});

it('asks the userinfo endpoint for a supervisor claim that the ID token lacks', async () => {
  const site = await setUp({
    env: { ROLLCALL_OIDC_AGENT_CLAIM: 'sub=ola', ROLLCALL_OIDC_SUPERVISOR_CLAIM: 'rank=lead' },
  });
  await site.signIn('ola');
  expect(await site.reportStatus()).toBe(200);
});

it('logs a wrong secret by its OAuth code', async () => {
  const site = await setUp({ env: { ROLLCALL_OIDC_CLIENT_SECRET: 'not the secret' } });
  expect((await site.signIn('kim')).at).toBe('/lookup?signIn=failed');
  expect(site.logged()).toMatchObject([{ reason: 'invalid_client' }]);
  expect(site.api.logLines.join()).not.toContain('not the secret');
});

const aMinutePasses = () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000, shouldAdvanceTime: true });

it('has the provider ask again after a sign-out, and only then', async () => {
  const site = await setUp();
  await site.signIn('kim');
  aMinutePasses();
  expect(await site.signIn('kim')).toEqual({ at: '/lookup', wasAsked: false });
  await site.signOut();
  expect(await site.signIn('kim')).toEqual({ at: '/lookup', wasAsked: true });
});

const ignoringFreshness = (request) => void (request.url = request.url.replace(/&(prompt|max_age)=\w+/g, ''));

it.each([
  ['gives the old auth_time', true, 'reused an earlier sign-in'],
  ['leaves out the auth_time that it lists', false, 'sent no auth_time'],
])('refuses a provider that does not ask again and %s', async (_, sendsTime, message) => {
  const site = await setUp({ client: { require_auth_time: sendsTime }, intercept: ignoringFreshness });
  await site.signIn('kim');
  await site.signOut();
  aMinutePasses();
  expect(await site.signIn('kim')).toEqual({ at: '/lookup?signIn=failed', wasAsked: false });
  expect(await site.agent()).toBeUndefined();
  expect(site.logged()[0].error.message).toContain(message);
});

it('lets in, with a warning, through a provider that has no auth_time to give', async () => {
  const site = await setUp({
    intercept(request, response) {
      ignoringFreshness(request);
      if (!request.url.includes('openid-configuration')) return;
      const end = response.end.bind(response);
      response.end = (body) => end(String(body).replace('"auth_time"', '"something"'));
    },
  });
  await site.signIn('kim');
  await site.signOut();
  expect((await site.signIn('kim')).at).toBe('/lookup');
  expect(site.logged()[0].msg).toContain('may let the same person back in');
});

it.each([
  ['lee', 'different'],
  ['max', 'absent'],
  ['noa', 'too_many_groups'],
])('refuses %s, and logs that the claim is %s', async (account, reason) => {
  const site = await setUp();
  expect((await site.signIn(account)).at).toBe('/lookup?signIn=refused');
  expect(await site.agent()).toBeUndefined();
  expect(site.logged()).toMatchObject([{ agent: account, claim: 'groups', reason }]);
  await site.api.services.auditLog.settled();
  const rows = [];
  for await (const row of auditTable(await place.store.live()).rows) rows.push(`${row.agent} ${row.action}`);
  expect(rows).toContain(`${account} sign-in-refused`);
});

it('keeps the path of ROLLCALL_URL in the redirect URI and on the way back', async () => {
  const site = await setUp({ prefix: '/portal' });
  expect((await site.signIn('kim')).at).toBe('/portal/lookup');
  expect((await site.signIn('kim', '?to=/desk')).at).toBe('/portal/desk');
  expect((await site.signIn('kim', '?to=/portal/desk')).at).toBe('/portal/desk');
  expect((await fetch(`${site.api.url}/portal/api/health`)).status).toBe(200);
});

it('goes back to a listed origin, and to no other', async () => {
  const site = await setUp({ env: { ROLLCALL_ORIGINS: 'https://desk.example.com' } });
  expect((await site.signIn('kim', '?to=https://desk.example.com/calls')).at).toBe('https://desk.example.com/calls');
  for (const to of [
    'https://example.net/',
    'https://desk.example.com@example.net/',
    '//example.net',
    '/\\example.net',
  ]) {
    expect([to, (await site.api.call(`GET /auth/login?to=${encodeURIComponent(to)}`)).status]).toEqual([to, 400]);
  }
});

it('goes back to a page whose address has a query', async () => {
  const { api } = await setUp({ env: { ROLLCALL_ORIGINS: 'https://desk.example.com' } });
  const back = async (to) => {
    const { status, headers } = await api.call(`GET /auth/link?to=${encodeURIComponent(to)}`);
    return headers.get('location') ?? status;
  };
  for (const to of ['/@acme/desk?tab=calls&team=a,b', 'https://desk.example.com/?tab=calls'])
    expect(await back(to)).toBe(`${to}&signIn=stale`);
  for (const to of ['/\t/example.net', '/desk?a=1\r\nset-cookie: b', '/desk#top', '/désk'])
    expect(await back(to)).toBe(400);
});
