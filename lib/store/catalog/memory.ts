/**
 * What a catalog's arrays are made of. Threads can read a `SharedArrayBuffer` without a copy, but the collector does not
 * see its size, so whoever drops one must call the collector.
 */
export type Memory = new (bytes: number) => ArrayBufferLike;

export const unsigned = (memory: Memory, length: number): Uint32Array => new Uint32Array(new memory(4 * length));
export const signed = (memory: Memory, length: number): Int32Array => new Int32Array(new memory(4 * length));

/** Time for the requests that hold a replaced catalog to finish. */
const LAST_REQUESTS_MS = 1000;

/** Frees a replaced catalog soon, where the process allows that. */
export function collectSoon(): void {
  setTimeout(() => globalThis.gc?.(), LAST_REQUESTS_MS).unref();
}
