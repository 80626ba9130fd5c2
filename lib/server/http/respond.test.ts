import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { BEARER, startApi, type Api } from '../../../test/support/api';
import { ENGINE_KINDS, scratch } from '../../../test/support/engines';
import { freePort } from '../../../test/support/free-port';
import { member, storeWith, type TestStore } from '../../../test/support/stores';
import { auditTable } from '../../agents/audit-export';
import { AuditJournal } from '../../agents/audit-journal';
import { MAX_BODY_BYTES } from './input';
import { ROUTES } from '../routes';

const HOME = { address: '4 Elm St', postalCode: '02118', birthDate: '1994-06-28' };
const PEOPLE = [
  member('A-1', 'Nora', 'Lindqvist', { ...HOME, status: 'active', plan: 'Gold' }),
  member('A-2', 'Signe', 'Lindqvist', { ...HOME, status: 'inactive', plan: 'Silver' }),
];
const GUARDED = ROUTES.filter(({ access }) => access !== 'anyone');
const ids = ({ body }) => body.results.map((result) => result.member.id).sort();

describe.each(ENGINE_KINDS)('a real roster on %s', (kind) => {
  let place: TestStore, api: Api, other: Api;
  beforeAll(async () => {
    place = await storeWith(kind, PEOPLE);
    [api, other] = [await startApi(place.env), await startApi(place.env)];
  });
  afterAll(async () => {
    await Promise.all([api.stop(), other.stop()]);
    await place.remove();
  });

  it('answers 401 on every guarded route without the right credentials', async () => {
    const forged = { cookie: `${api.services.gate.cookieName('session')}=guess` };
    for (const { method, path } of GUARDED) {
      for (const headers of [{}, { authorization: 'Bearer wrong' }, forged]) {
        const { status, body } = await api.call(`${method} ${path}`, {}, headers);
        // FHIR has errors of its own.
        const [code, expected] = path.startsWith('/fhir/')
          ? [body.issue[0].code, 'login']
          : [body.error.code, 'unauthorized'];
        expect([method, path, status, code]).toEqual([method, path, 401, expected]);
      }
    }
    expect((await api.call('GET /session')).body).toEqual({ demo: false, allowed: false, signIn: 'link' });
  });

  it('signs in by the link, on every instance, until sign-out', async () => {
    const stale = await api.call('GET /auth/link?token=old');
    expect([stale.headers.get('location'), stale.headers.getSetCookie()]).toEqual(['/lookup?signIn=stale', []]);
    const link = `GET /auth/link?token=${api.services.gate.linkSecret}`;
    expect((await api.call(link)).headers.get('set-cookie')).toMatch(/; HttpOnly; SameSite=Lax$/);
    expect((await api.call(`${link}&to=//example.com`)).status).toBe(400);

    const browser = await api.signIn();
    expect(ids(await other.call('POST /lookup', { q: 'nora' }, browser))).toEqual(['A-1']);
    expect((await api.call('DELETE /members/A-1', undefined, browser)).status).toBe(401);
    expect((await other.call('DELETE /session', undefined, browser)).status).toBe(204);
    expect((await api.call('POST /lookup', { q: 'nora' }, browser)).status).toBe(401);
  });

  it('makes a supervisor only by the second link', async () => {
    const report = async (browser) => (await other.call('GET /signups/report', undefined, browser)).status;
    expect([await report(await api.signIn()), await report(await api.signIn('supervisor'))]).toEqual([403, 200]);
  });

  it('lets a sign-in expire, and the token end it', async () => {
    const [ended, kept] = [await api.signIn(), await api.signIn()];
    const agentOf = async (browser) => (await api.call('GET /session', undefined, browser)).body.agent;
    expect((await other.call(`DELETE /sessions/${(await agentOf(ended)).id}`, undefined, BEARER)).body).toEqual({
      ended: 1,
    });
    expect(await agentOf(ended)).toBeUndefined();
    expect(await agentOf(kept)).toBeDefined();
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 12 * 3_600_000);
    expect(await agentOf(kept).finally(() => clock.mockRestore())).toBeUndefined();
  });

  it('ends sign-ins by link when OpenID Connect is set up', async () => {
    const browser = await api.signIn();
    const oidc = await startApi({
      ...place.env,
      ROLLCALL_OIDC_ISSUER: `http://127.0.0.1:${await freePort()}`,
      ROLLCALL_OIDC_CLIENT_ID: 'rollcall',
      ROLLCALL_OIDC_AGENT_CLAIM: 'groups=agents',
    });
    expect((await oidc.call('POST /lookup', { q: 'nora' }, browser)).status).toBe(401);
    expect((await oidc.call('GET /auth/link?token=')).headers.getSetCookie()).toEqual([]);
    expect((await oidc.call('GET /auth/login')).headers.get('location')).toBe('/lookup?signIn=failed');
    await oidc.stop();
  });

  it('takes filters and facets by GET as by POST', async () => {
    const posted = await api.call(
      'POST /lookup',
      { q: 'lindq', limit: 5, filters: { status: ['inactive'] }, facets: ['plan', 'status'] },
      BEARER,
    );
    expect(ids(posted)).toEqual(['A-2']);
    for (const query of [
      'status=inactive&facets=plan,status',
      'filters={"status":["inactive"]}&facets=plan&facets=status',
    ]) {
      expect((await api.call(`GET /lookup?q=lindq&limit=5&${query}`, undefined, BEARER)).body).toEqual(posted.body);
    }
    expect(posted.headers.get('cache-control')).toBe('no-store');
  });

  it.each([
    ['POST /lookup', { q: 'x'.repeat(201) }, 'q'],
    ['POST /lookup', { q: 'nora', limit: 51 }, 'limit'],
    ['POST /lookup', { q: 'nora', filters: { email: ['a'] } }, 'filters'],
    ['POST /lookup', [], 'body'],
    ['GET /lookup?q=nora&facets=email', undefined, 'facets'],
    ['GET /suggest?q=a', undefined, 'field'],
    ['POST /match', { firstName: 7 }, 'firstName'],
    ['POST /rules', { rules: [[{ field: 'id', op: 'like', value: 'A' }]] }, 'op'],
    ['PUT /members/B', { lastName: 'Quill', surname: 'Quill' }, 'surname'],
    ['PUT /members/B', { lastName: 'Quill', birthDate: '1980-02-30' }, 'birthDate'],
    ['DELETE /members/%E0', undefined, 'escape'],
  ])('refuses %s %j, naming %s', async (request, body, named) => {
    const answer = await api.call(request, body, BEARER);
    expect([answer.status, answer.body.error.code]).toEqual([400, 'invalid_input']);
    expect(answer.body.error.message).toContain(named);
  });

  it('refuses a body that is broken or too large, declared or not', async () => {
    const post = async (body) =>
      (await fetch(`${api.url}/api/suggest`, { method: 'POST', body, duplex: 'half' })).status;
    const large = JSON.stringify({ field: 'city', q: 'a', padding: 'x'.repeat(MAX_BODY_BYTES) });
    expect(await post('{"q":')).toBe(400);
    expect(await post(new Uint8Array([0x22, 0xff, 0x22]))).toBe(400);
    expect(await post(large)).toBe(413);
    expect(await post(new Blob([large]).stream())).toBe(413);
    expect(await post(new Blob(['{"field":"city",', '"q":"a"}']).stream())).toBe(200);
  });

  it('refuses every write from another site', async () => {
    for (const { method, path } of ROUTES.filter((route) => route.method !== 'GET')) {
      const { status } = await api.call(`${method} ${path}`, {}, { ...BEARER, origin: 'https://example.net' });
      expect([path, status]).toEqual([path, 403]);
    }
  });

  it('tells an unknown route from a wrong method', async () => {
    expect((await api.call('POST /nested/lookup', { q: 'nora' }, BEARER)).status).toBe(404);
    const wrong = await api.call('GET /match');
    expect([wrong.status, wrong.headers.get('allow')]).toEqual([405, 'POST']);
    expect((await fetch(`${api.url}/api/health`, { method: 'HEAD' })).status).toBe(200);
  });

  it('puts and deletes a member, and another instance follows', async () => {
    const stored = member('B/7 é', 'Ottoline', 'Marsh', { birthDate: '1980-03-14' });
    const path = `/members/${encodeURIComponent(stored.id)}`;
    const found = async () => ids(await other.call('POST /lookup', { q: 'otoline marsh' }, BEARER));
    expect(
      (await api.call(`PUT ${path}`, { firstName: 'Ottoline', lastName: 'Marsh', birthDate: '14 Mar 1980' }, BEARER))
        .body,
    ).toEqual(stored);
    await expect.poll(found, { timeout: 30_000 }).toEqual([stored.id]);
    expect((await api.call(`DELETE ${path}`, undefined, BEARER)).body).toEqual(stored);
    await expect.poll(found, { timeout: 30_000 }).toEqual([]);
    expect((await api.call(`DELETE ${path}`, undefined, BEARER)).status).toBe(404);
  });

  it('takes a batch of changes that is larger than other bodies may be', async () => {
    const extra = { note: 'x'.repeat(1000) };
    const batch = Array.from({ length: 150 }, (_, n) => member(`C-${n}`, 'Cy', 'Batch', { extra }));
    const send = async (changes) => (await api.call('POST /members', { changes }, BEARER)).body;
    expect(await send(batch.map((member) => ({ member })))).toMatchObject({ added: 150 });
    expect((await send([{ remove: 'C-1' }, { member: { id: 'C-2' } }])).error.message).toContain('changes[1]');
    expect(await send(batch.map(({ id }) => ({ remove: id })))).toMatchObject({ removed: 150 });
  });

  it('shows nobody while the audit log cannot be written', async () => {
    const instance = await startApi(place.env);
    const refuse = () => Promise.reject(new Error('full'));
    vi.spyOn(AuditJournal.prototype, 'append').mockReturnValue(false);
    const collection = vi.spyOn(instance.services.store.engine.records, 'collection');
    collection.mockImplementation((name) =>
      name === 'audit' ? ({ put: refuse, update: refuse } as never) : place.store.engine.records.collection(name),
    );
    const { status, text } = await instance.call('POST /lookup', { q: 'nora' }, BEARER);
    vi.restoreAllMocks();
    expect([status, text]).toEqual([503, expect.stringContaining('The audit log cannot be written')]);
    expect(text).not.toContain('A-1');
    await expect(instance.stop()).rejects.toThrow('lost at shutdown: 1');
  });

  it('audits who saw whom, by shutdown at the latest, and logs nothing personal', async () => {
    const instance = await startApi(place.env);
    const browser = await instance.signIn();
    const { agent } = (await instance.call('GET /session', undefined, browser)).body;
    await instance.call('GET /lookup?q=nora+lindqvist', undefined, browser);
    await instance.call('POST /lookup', { q: 'zzqqx' }, browser);
    await instance.call('POST /record', { memberId: 'A-2' }, browser);
    await instance.call('POST /signups/start', { memberId: 'A-1' }, browser);
    await instance.call('DELETE /members/A-9', undefined, BEARER);
    await instance.stop();

    const rows = [];
    for await (const row of auditTable(await place.store.live()).rows) if (row.agent === agent.id) rows.push(row);
    expect(rows.map(({ action, memberIds }) => `${action} ${memberIds.split(';')[0]}`)).toEqual([
      'sign-in ',
      'search A-1',
      'search ',
      'open A-2',
      'prefill A-1',
    ]);
    expect(instance.logLines.map((line) => JSON.parse(line).route)).toContain('DELETE /members/{id}');
    expect(instance.logLines.join()).not.toMatch(/nora|zzqqx|A-\d|127\.0\.0\.1|token=/i);
  });

  it('stops an agent at the budget of distinct records, but not the token', async () => {
    const instance = await startApi({ ...place.env, ROLLCALL_AGENT_BUDGET: '1' });
    const browser = await instance.signIn();
    const search = (q, headers) => instance.call('POST /lookup', { q }, headers);
    expect((await search('nora', browser)).status).toBe(200);
    const refused = await search('signe', browser);
    expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true]);
    expect((await search('lindqvist', BEARER)).status).toBe(200);
    await instance.stop();
  });
});

describe.each(ENGINE_KINDS)('the demo on %s', (kind) => {
  it('is open until real data arrives, even during a request', async ({ onTestFinished }) => {
    const place = await storeWith(kind, PEOPLE, { demo: true });
    const api = await startApi(place.env);
    const hosted = await startApi(place.env, { authorize: () => false });
    onTestFinished(async () => {
      await Promise.all([api.stop(), hosted.stop()]);
      await place.remove();
    });
    expect((await api.call('GET /session')).body).toMatchObject({
      demo: true,
      allowed: true,
      samples: expect.any(Array),
    });
    expect(ids(await api.call('POST /lookup', { q: 'nora' }))).toEqual(['A-1']);
    expect((await api.call('PUT /members/X', { lastName: 'Real' })).status).toBe(401);
    expect((await hosted.call('POST /lookup', { q: 'nora' })).status).toBe(401);

    const pinned = await api.services.store.live();
    await place.store.change({ put: [member('R-1', 'Nora', 'Real')] });
    vi.spyOn(api.services.store, 'live').mockResolvedValue(pinned);
    expect((await api.call('POST /lookup', { q: 'nora' })).status).toBe(401);
    expect((await api.call('GET /session')).body).toEqual({ demo: false, allowed: false, signIn: 'link' });
  });
});

it('answers 503 while the engine is away, and names it in the log only', async () => {
  const place = scratch('embedded');
  const cluster = `127.0.0.1:${await freePort()}`;
  const api = await startApi({ ...place.env, ELASTICSEARCH_URL: `http://${cluster}` });
  for (const answer of [await api.call('GET /health'), await api.call('POST /lookup', { q: 'nora' }, BEARER)]) {
    expect([answer.status, answer.body.error.code, answer.headers.get('retry-after')]).toEqual([
      503,
      'engine_unavailable',
      '5',
    ]);
    expect(answer.text).not.toContain(cluster);
  }
  expect(api.logLines.join()).toContain(cluster);
  await api.stop();
  await place.remove();
});
