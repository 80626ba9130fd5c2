import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

export const newSecret = (): string => randomBytes(32).toString('base64url');

/** What is stored in place of a secret, an address or a member ID. */
export const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

export const isSameSecret = (given: string, secret: string): boolean =>
  timingSafeEqual(Buffer.from(digest(given)), Buffer.from(digest(secret)));
