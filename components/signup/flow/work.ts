import type { Challenge } from 'altcha-lib';
import { RequestError } from '../../request';
import type { Post } from '../../use-api';

const bytesOf = (hex: string): number[] => hex.match(/../g)!.map((pair) => parseInt(pair, 16));

/** ALTCHA's own solver cannot be shaken out of a bundle, so every page that uses the kit would carry part of it. */
async function solve(post: Post): Promise<string> {
  const challenge = await post<Challenge>('signup/challenge', {});
  const { nonce, salt, cost, keyLength, keyPrefix } = challenge.parameters;
  const method = { name: 'PBKDF2', hash: 'SHA-256', salt: new Uint8Array(bytesOf(salt)), iterations: cost };
  const password = new Uint8Array([...bytesOf(nonce), 0, 0, 0, 0]);
  for (let counter = 0; ; counter++) {
    new DataView(password.buffer).setUint32(password.length - 4, counter);
    const key = await crypto.subtle.importKey('raw', password, 'PBKDF2', false, ['deriveBits']);
    const derived = new Uint8Array(await crypto.subtle.deriveBits(method, key, keyLength * 8));
    const derivedKey = Array.from(derived, (byte) => byte.toString(16).padStart(2, '0')).join('');
    if (derivedKey.startsWith(keyPrefix)) return btoa(JSON.stringify({ challenge, solution: { counter, derivedKey } }));
  }
}

/** Posts with a proof of work where one is expected, or where the server turns out to want one. */
export async function postWithWork<Answer>(
  post: Post,
  route: string,
  body: object,
  isExpected = false,
): Promise<Answer> {
  try {
    return await post<Answer>(route, isExpected ? { ...body, work: await solve(post) } : body);
  } catch (error) {
    if (!(error instanceof RequestError) || error.code !== 'work_required') throw error;
    return post<Answer>(route, { ...body, work: await solve(post) });
  }
}
