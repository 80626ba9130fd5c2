import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../roster/demo/random';
import { TextCounts } from './text-counts';

function expectAgreement(texts: string[]) {
  const [counts, model] = [new TextCounts(), new Map<string, [string, number, number]>()];
  const wrong = texts.filter((text) => {
    const position = counts.add(text);
    const [, count, known] = model.get(text) ?? [text, 0, position];
    model.set(text, [text, count + 1, known]);
    return position !== known;
  });
  expect(wrong).toEqual([]);
  expect([...counts]).toEqual([...model.values()]);
  expect(counts.size).toBe(model.size);
}

it('agrees with a Map as it grows', () => {
  const random = new Random(1);
  expectAgreement(Array.from({ length: 60_000 }, () => random.pick(['', 'M', '林']) + random.integer(0, 10_000)));
});

it('keeps apart texts that differ only in length, and gives back any character', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '\0', 'é', '\ud800', '😀'), maxLength: 4 });
  fc.assert(fc.property(fc.array(text, { size: 'medium' }), expectAgreement), { seed: 1 });
  expectAgreement(['x'.repeat(70_000), 'x'.repeat(70_001), 'x'.repeat(70_000)]);
});

it('says whether a text is new', () => {
  const counts = new TextCounts();
  expect(['a', 'b', 'a', ''].map((text) => counts.addIsNew(text))).toEqual([true, true, false, true]);
});
