import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, expect, it } from 'vitest';
import { BEARER, startApi } from '../../../test/support/api';
import { storeWith } from '../../../test/support/stores';
import { SAMPLE_PEOPLE, SAMPLE_RELATIVES } from '../../roster/demo/samples';
import { ROUTES } from '../routes';

const nora = SAMPLE_PEOPLE.find(({ member }) => member.firstName === 'Nora').member;
const place = await storeWith('embedded', [nora, ...SAMPLE_RELATIVES], { demo: true });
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

it.each([
  ['GET /session', null],
  ['GET /health', null],
  ['POST /lookup', { q: 'lindqvsit', filters: { status: ['active'] }, facets: ['plan', 'status'] }],
  ['POST /suggest', { field: 'lastName', q: 'lind' }],
  ['POST /match', { ...nora, middleName: null }],
  ['POST /rules', { rules: [[{ field: 'city', op: 'equals', value: 'Denver' }]], limit: 1 }],
  ['POST /record', { memberId: nora.id }],
])('describes all that %s answers', async (request, body) => {
  const { output } = ROUTES.find(({ method, path }) => `${method} ${path}` === request);
  const answer = await api.call(request, body, BEARER);
  expect(output.parse(answer.body)).toEqual(answer.body);
});
