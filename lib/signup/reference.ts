import { randomInt } from 'node:crypto';

// Crockford's base 32 has no letter that is mistaken for a digit when it is read out.
const REFERENCE_ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

export function newReference(): string {
  const group = (): string => Array.from({ length: 5 }, () => REFERENCE_ALPHABET[randomInt(32)]).join('');
  return `${group()}-${group()}`;
}
