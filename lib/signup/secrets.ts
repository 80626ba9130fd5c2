import { createHash, randomBytes, randomInt, timingSafeEqual } from 'node:crypto';

// Crockford's base 32 has no letter that is mistaken for a digit when it is read out.
const REFERENCE_ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

export function digest(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

export function isSameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(digest(given)), Buffer.from(digest(expected)));
}

export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

export function newCode(): string {
  return String(randomInt(1_000_000)).padStart(6, '0');
}

export function newReference(): string {
  const group = (): string => Array.from({ length: 5 }, () => REFERENCE_ALPHABET[randomInt(32)]).join('');
  return `${group()}-${group()}`;
}
