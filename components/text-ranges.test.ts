import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findWords } from './text-ranges';

const marked = (text, query) => findWords(text, query).map((range) => range && text.slice(...range));

test.each([
  ['Hélène', 'hele', ['Hélè']],
  ['Hélène'.normalize('NFD'), 'hele', ['Hélè'.normalize('NFD')]],
  ['Helene', 'HÉL', ['Hel']],
  ['Großmann', 'grossm', ['Großm']],
  ['İstanbul', 'ist', ['İst']],
  ['Saint-Étienne', 'eti', ['Éti']],
  ['😀 Ann', 'ann', ['Ann']],
  ['欧阳秀兰', '秀兰', ['秀兰']],
  ['Ann Adams', 'a ann', ['Ann', 'A']],
  ['Joanna', 'ann', [undefined]],
  ['Ann', 'ann ann', ['Ann', undefined]],
  ['Ann', '.*', [undefined]],
  ['Ann', ' , ', []],
])('in %s, "%s" marks %j', (text, query, expected) => {
  expect(marked(text, query)).toEqual(expected);
});

test('any text gives ranges inside it that split no character', () => {
  const text = fc.string({ unit: 'grapheme' });
  fc.assert(
    fc.property(text, text, (stored, more) => {
      for (const [start, end] of findWords(stored, `${stored} ${more}`).filter(Boolean)) {
        expect(0 <= start && start < end && end <= stored.length).toBe(true);
        expect(stored.slice(start, end).isWellFormed()).toBe(true);
      }
    }),
    { seed: 1 },
  );
});
