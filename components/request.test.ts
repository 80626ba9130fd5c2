import { afterEach, expect, test, vi } from 'vitest';
import { readJson } from './request';

const answer = (body, init) => readJson(Promise.resolve(new Response(body, init)));
afterEach(() => void vi.useRealTimers());

test('a failure carries the code, message and fields that the server gave', async () => {
  const error = { code: 'invalid_input', message: 'Too long.', fields: { q: 'Too long.' } };
  await expect(answer(JSON.stringify({ error }), { status: 400 })).rejects.toMatchObject({ status: 400, ...error });
});

test("a proxy's page is a failure, whatever its status", async () => {
  await expect(answer('<html>', { status: 502 })).rejects.toMatchObject({ status: 502 });
  await expect(answer('<html>', { status: 200 })).rejects.toMatchObject({ status: 0 });
});

test.each([
  ['7', 7],
  ['Thu, 01 Jan 1970 00:01:30 GMT', 30],
  ['Thu, 01 Jan 1970 00:00:00 GMT', 0],
  ['soon', undefined],
])('Retry-After: %s is %s seconds', async (header, retryAfterSeconds) => {
  vi.setSystemTime(60_000);
  const failure = answer(null, { status: 429, headers: { 'Retry-After': header } });
  await expect(failure).rejects.toMatchObject({ retryAfterSeconds });
});
