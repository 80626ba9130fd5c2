import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RollcallError } from './errors';
import { JsonGauge, parseJson } from './json';

const SEEDED = { seed: 834, numRuns: 300 };
const inside = (value: unknown): unknown[] => (typeof value === 'object' && value ? Object.values(value) : []);
const valuesIn = (value: unknown): number => inside(value).reduce<number>((sum, inner) => sum + valuesIn(inner), 1);
const depthOf = (value: unknown): number =>
  typeof value === 'object' && value ? 1 + Math.max(0, ...inside(value).map(depthOf)) : 0;

it.each([
  [`[${'{},'.repeat(1_000_000)}{}]`, 'The body holds more than 1,000,000 values.'],
  ['['.repeat(65), 'The body is nested more than 64 deep.'],
  [`{${'"a":1,'.repeat(10_000)}"a":1}`, 'The body has an object of more than 10,000 fields.'],
  [`"${'a'.repeat(16 * 1024 ** 2)}"`, 'The body is larger than 16,384 kB.'],
  ['{"ssn": 078-05-1120}', 'The body must be JSON, in UTF-8.'],
  [Uint8Array.of(0x22, 0xff, 0x22), 'The body must be JSON, in UTF-8.'],
])('refuses case %#, and names the cause', (source, message) => {
  expect(() => parseJson(source, 'The body')).toThrow(expect.objectContaining({ message }));
});

it('reads past a byte order mark', () => {
  expect([parseJson('\ufeff[1]', 'It'), parseJson(Buffer.from('\ufeff[1]'), 'It')]).toEqual([[1], [1]]);
});

it('takes any JSON at its exact limits, and refuses it one short of them, however it is cut', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(2), fc.integer({ min: 1, max: 9 }), (value, indent, step) => {
      const text = JSON.stringify([value], null, indent);
      const [values, depth] = [valuesIn([value]), depthOf([value])];
      const measure = (limits: object) => () => {
        const gauge = new JsonGauge(() => 'It', limits);
        for (let at = 0; at < text.length; at += step) gauge.add(text.slice(at, at + step));
      };
      expect(parseJson(text, 'It', { values, depth, size: text.length })).toEqual(JSON.parse(text));
      expect(measure({ values, depth })).not.toThrow();
      expect(measure({ values: values - 1 })).toThrow('values');
      expect(measure({ depth: depth - 1 })).toThrow('nested');
    }),
    SEEDED,
  );
});

it('answers any bytes with a value or a refusal', () => {
  const jsonish = fc.string({ unit: fc.constantFrom(...'{}[]":,\\1 ') });
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), jsonish), (source) => {
      try {
        expect(parseJson(source, 'It')).toEqual(JSON.parse(Buffer.from(source).toString()));
      } catch (error) {
        expect(error).toBeInstanceOf(RollcallError);
      }
    }),
    SEEDED,
  );
});
