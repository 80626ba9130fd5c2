import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fold, offsetAfterFolded, splitWords, strictKey } from './fold';
import { nameTokens } from './tokens';

const SEEDED = { seed: 1, numRuns: 500 };
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(..."aÉßüØ林曾ж '’-.\u0301") }),
);

it.each([
  ['Nguyễn', 'nguyen'],
  ['O’Dwyer', 'odwyer'],
  ['Łukasz Weiß', 'lukaszweiss'],
  ['Kaʻiulani', 'kaiulani'],
  ['Волков', 'volkov'],
  ['Γιώργος', 'giorgos'],
  ['ＡＢＣ１', 'abc1'],
  ['林 晓岚', '林晓岚'],
  ['Ann 😀', 'ann'],
])('folds %s', (text, folded) => {
  expect([fold(text), fold(text.normalize('NFD'))]).toEqual([folded, folded]);
});

it('folds any text to letters, digits and Chinese characters, for good', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      expect(fold(text)).toMatch(/^[a-z0-9\p{Script=Han}]*$/u);
      expect(fold(fold(text))).toBe(fold(text));
      for (const { folded, start, end } of splitWords(text)) expect(fold(text.slice(start, end))).toBe(folded);
    }),
    SEEDED,
  );
});

it('finds where folded letters end in the original', () => {
  expect(offsetAfterFolded('He\u0301lène', 0, 2)).toBe(3);
  expect(offsetAfterFolded('Ann O’Dwyer', 4, 3)).toBe(8);
});

it('keeps tenants apart that differ by more than case and spacing', () => {
  expect(strictKey(' ACME\u00a0 Foods')).toBe('acme foods');
  expect(new Set(['A-1', 'A1', 'A 1', 'Á1'].map(strictKey)).size).toBe(4);
});

it('gives any name tokens that point into their fields', () => {
  fc.assert(
    fc.property(fc.record({ firstName: anyText, lastName: anyText, suffix: anyText }), (name) => {
      for (const { word, covers, field, start, end } of nameTokens(name)) {
        expect(word).toMatch(/^\S{1,60}$/u);
        expect([covers > 0, covers < 2 ** 13, start < end, end <= name[field].length]).not.toContain(false);
      }
    }),
    SEEDED,
  );
});
