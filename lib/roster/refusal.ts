import { RollcallError } from '../contract/errors';

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export const countOf = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A file's own text inside a message: short, on one line, and with no control characters for a terminal to obey. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}+/gu, ' ')}"`;
}

export const badFile = (place: string, cause: string): RollcallError =>
  new RollcallError('invalid_input', `${place}: ${cause}`);

export const pastLimit = (place: string, cause: string): RollcallError =>
  new RollcallError('too_large', `${place}: ${cause}`);
