import { expect, test } from 'vitest';
import { createMockFetch } from '.';

const post = (fetch, url, body) => fetch(url, { method: 'POST', body: JSON.stringify(body) });

test.each(['/api', '', '/hr/people', 'https://members.example.com/api'])('it answers under "%s"', async (base) => {
  const { results } = await (await post(createMockFetch(), `${base}/lookup`, { q: 'peggy' })).json();
  expect(results.map(({ member }) => member.id)).toEqual(['GX2041']);
});

test('it reads a date with slashes as a birth date', async () => {
  const { results } = await (await post(createMockFetch(), '/api/lookup', { q: 'thistlewood 3/9/1961' })).json();
  expect(results.map(({ member }) => member.id)).toEqual(['GX2041']);
});

test('what is done on one mock is not seen on another', async () => {
  const [one, other] = [createMockFetch(), createMockFetch()];
  const lockOn = async (fetch) => (await (await post(fetch, '/api/record', { memberId: 'GX3977' })).json()).lock;
  await post(one, '/api/signups/unlock', { memberId: 'GX3977' });
  expect([await lockOn(one), await lockOn(other)]).toEqual([undefined, {}]);
});

test('an unknown member, route or scenario is named', async () => {
  const failureOf = async (route) => (await (await post(createMockFetch(), route, { memberId: 'X' })).json()).error;
  expect(await failureOf('/api/record')).toEqual({ code: 'not_found', message: 'No member has that ID.' });
  expect((await failureOf('/api/nowhere')).message).toBe('The mock has no such route.');
  expect(() => createMockFetch({ scenario: 'constructor' })).toThrow(/no scenario "constructor".*signed-out/);
});
