import { randomBytes, timingSafeEqual } from 'node:crypto';
import { digest } from '../names/digest';

export const newSecret = (): string => randomBytes(32).toString('base64url');

export const isSameSecret = (given: string, secret: string): boolean =>
  timingSafeEqual(Buffer.from(digest(given)), Buffer.from(digest(secret)));
