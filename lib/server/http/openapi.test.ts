import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import * as z from 'zod';
import { BEARER, startApi } from '../../../test/support/api';
import { freePort } from '../../../test/support/free-port';
import { detailsOf, STRANGER, UNRELATED } from '../../../test/support/signup-people';
import { storeWith } from '../../../test/support/stores';
import { SAMPLE_PEOPLE, SAMPLE_RELATIVES } from '../../roster/demo/samples';
import { ROUTES } from '../routes';

const nora = SAMPLE_PEOPLE.find(({ member }) => member.firstName === 'Nora').member;
const place = await storeWith('embedded', [nora, ...SAMPLE_RELATIVES, ...UNRELATED], { demo: true });
const api = await startApi({ ...place.env, ROLLCALL_SUGGESTION_FLOOR: '1' });
const { body: document } = await api.call('GET /openapi.json');
afterAll(async () => {
  await api.stop();
  await place.remove();
});

it('is a valid OpenAPI document with an operation for each route', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const operationIds = ROUTES.map(({ path, method }) => document.paths[path][method.toLowerCase()].operationId);
  expect(new Set(operationIds).size).toBe(ROUTES.length);
});

it('states the limits that requests are held to', () => {
  const { get, post } = document.paths['/lookup'];
  expect(post.requestBody.content['application/json'].schema).toMatchObject({
    required: ['q'],
    properties: { q: { maxLength: 200 }, limit: { maximum: 50 } },
  });
  expect(get.parameters.filter(({ required }) => required).map(({ name }) => name)).toEqual(['q']);
  expect(get.parameters.find(({ name }) => name === 'limit').schema).toMatchObject({ type: 'integer', maximum: 50 });
  expect(post.security).toContainEqual({ token: [] });
});

/** The document leaves its objects open, as answers may gain fields. Here a field that it lacks is a fault. */
function closed(schema) {
  const text = JSON.stringify({ ...schema, $defs: document.components.schemas });
  const close = (_, part) =>
    part?.type === 'object' && part.properties ? { additionalProperties: false, ...part } : part;
  return z.fromJSONSchema(JSON.parse(text.replaceAll('#/components/schemas/', '#/$defs/'), close));
}

describe('describes the real answers of', () => {
  const checked = new Set<string>();

  /** `rest` is the path's parameter, or a query. */
  async function check(route: string, body?, { rest = '', server = api } = {}) {
    const [method, path] = route.split(' ');
    const answer = await server.call(route.replace(/\{\w+\}$/, '') + rest, body, BEARER);
    const { responses } = document.paths[path][method.toLowerCase()];
    const [status] = Object.keys(responses);
    expect(answer.status, `${route}: ${answer.text}`).toBe(Number(status));
    const [[type, { schema }] = [undefined, {}]] = Object.entries(responses[status].content ?? {});
    expect(answer.headers.get('content-type')?.split(';')[0], route).toBe(type);
    if (type) expect(closed(schema).safeParse(answer.body ?? answer.text).error?.issues, route).toBeUndefined();
    checked.add(route);
    return answer.body;
  }

  async function serverWith(env) {
    const server = await startApi({ ...place.env, ...env });
    onTestFinished(() => server.stop());
    return server;
  }

  it('searches', async () => {
    await check('POST /lookup', { q: 'lindqvsit', filters: { status: ['active'] }, facets: ['plan', 'status'] });
    expect((await check('GET /lookup', null, { rest: '?q=nora+lindqvist+1901-01-01' })).near).not.toEqual([]);
    await check('POST /suggest', { field: 'lastName', q: 'lind' });
    await check('GET /suggest', null, { rest: '?field=lastName&q=lindqvsit' });
    await check('POST /suggest/pick', { field: 'lastName', text: 'Lindqvist' });
    await check('POST /match', { ...nora, middleName: null });
    await check('POST /rules', { rules: [[{ field: 'employer', op: 'equals', value: 'Acme' }]], limit: 1 });
    await check('POST /record', { memberId: nora.id });
    const name = [{ family: nora.lastName, given: [nora.firstName] }];
    await check('POST /fhir/Patient/$match', { resourceType: 'Patient', name, birthDate: nora.birthDate });
    await check('GET /fhir/metadata');
  });

  it('duplicates', async () => {
    const memberIds = [nora.id, SAMPLE_RELATIVES[0].id];
    await check('POST /duplicates/search');
    await expect
      .poll(async () => (await check('GET /duplicates/search')).finishedAt, { timeout: 30_000 })
      .toBeDefined();
    await check('POST /duplicates/decide', { memberIds, verdict: 'same' });
    expect((await check('GET /duplicates', null, { rest: '?list=decided' })).pairs).toHaveLength(1);
    expect((await check('POST /record', { memberId: nora.id })).sameAs).toHaveLength(1);
    await check('POST /duplicates/decide', { memberIds, verdict: null });
  });

  it("a member's signup", async () => {
    const [person] = UNRELATED;
    await check('POST /signup/form');
    await check('POST /signup/challenge', {}, { server: await serverWith({ ROLLCALL_SIGNUP_PROOF_OF_WORK: 'true' }) });
    const { token } = await check('POST /signup/identify', detailsOf(person));
    await check('POST /signup/code', { token });
    await expect.poll(async () => (await check('GET /signup/outbox')).mails).toHaveLength(1);
    const { prefill } = await check('POST /signup/verify', { token, memberId: person.id });
    await check('POST /signup/submit', { token, ...prefill, address: '2 New St' });
    await check('POST /signup/reopen', { token });
  });

  it("an agent's work on signups", async () => {
    const [, caller, unproved] = UNRELATED;
    await check('POST /signups/form');
    const { token, prefill } = await check('POST /signups/start', { memberId: caller.id });
    const { id } = await check('POST /signups/submit', { token, ...prefill });
    await check('POST /signups/amend', { id, values: { ...prefill, address: '3 New St' } });
    const unverified = await check('POST /signup/submit', { ...detailsOf(unproved), email: unproved.email });
    await check('GET /signups');
    await check('POST /signups/refresh', {});
    await check('POST /signups/link', { id: unverified.id, memberId: unproved.id });
    await check('POST /signups/reopen', { id: unverified.id });
    await check('POST /signups/unlink', { id: unverified.id });
    await check('POST /signups/link', { id: unverified.id, memberId: caller.id, asDuplicate: true });
    await check('GET /signups/report');
    await check('POST /signups/state', { memberId: UNRELATED[0].id });
    await check('POST /signups/state', { memberId: caller.id });
    await check('POST /signups/unlock', { memberId: caller.id });
    await check('GET /signups/count');
    await check('GET /signups/delivery');
    await check('POST /signups/retry');
  });

  it('signing in and out', async () => {
    const server = await serverWith({
      ROLLCALL_OIDC_ISSUER: `http://127.0.0.1:${await freePort()}`,
      ROLLCALL_OIDC_CLIENT_ID: 'rollcall',
      ROLLCALL_OIDC_AGENT_CLAIM: 'groups=agents',
    });
    for (const route of ['GET /auth/login', 'GET /auth/callback']) await check(route, null, { server });
    for (const route of ['GET /auth/link', 'GET /session', 'DELETE /session']) await check(route);
    await check('DELETE /sessions/{agent}', undefined, { rest: 'ada' });
  });

  it('changes to the roster, and the server itself', async () => {
    await check('PUT /members/{id}', { ...STRANGER, otherPhones: ['202-555-0100'] }, { rest: 'N-1' });
    await check('POST /members', { changes: [{ member: { id: 'N-2', ...STRANGER } }] });
    await check('DELETE /members/{id}', undefined, { rest: 'N-1' });
    await check('GET /events', null, { rest: '?poll=true' });
    for (const route of ['GET /health', 'GET /metrics', 'GET /openapi.json']) await check(route);
  });

  it('a refusal', async () => {
    const { body } = await api.call('POST /lookup', { q: 7 }, BEARER);
    const { schema } = document.paths['/lookup'].post.responses[400].content['application/json'];
    expect(closed(schema).safeParse(body).success).toBe(true);
    expect(closed(schema).safeParse({ error: { ...body.error, more: 1 } }).success).toBe(false);
  });

  it('every route', () => {
    const left = ROUTES.map(({ method, path }) => `${method} ${path}`).filter((route) => !checked.has(route));
    expect(left, 'Call check() for these above').toEqual([]);
  });
});
