import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Address } from './address';
import { seesAll } from './postgres/snapshot';

it('shows no part of a password, however it is written', () => {
  const piece = fc.constantFrom('@', '/', '?', '#', '%', ':', '%40', ' ', '1234', 'hunter', '=', '\\');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      let shown: string;
      try {
        const address = new Address(
          `postgres://me:${pieces.join('')}hunter@db:5432/club?sslmode=require&password=hunter`,
        );
        shown = [address.name, address.withoutPassword, inspect(address)].join();
      } catch (error) {
        shown = (error as Error).message;
      }
      expect(shown).not.toMatch(/hunter|1234/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('lends a password only to the place that it is for', () => {
  const stored = new Address('postgres://me@db/club');
  expect(stored.orSame('postgres://me:pw@db/club').url.password).toBe('pw');
  expect(stored.orSame('postgres://me:pw@other/club')).toBe(stored);
});

it("tells which transactions a snapshot sees, also where PostgreSQL's counter wraps", () => {
  const snapshot = `${2 ** 32 - 5}:${2 ** 32 + 10}:${2 ** 32 - 5},${2 ** 32 + 4}`;
  expect([-6, -5, 3, 4, 9, 10].map((id) => seesAll(snapshot, [id]))).toEqual([true, false, true, false, true, false]);
});
