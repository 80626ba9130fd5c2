import { expect, it } from 'vitest';
import { shownShare, topOfScale } from './figures';

it.each([
  [0, 0, '0%'],
  [1, 1000, '<1%'],
  [1, 3, '33%'],
  [999, 1000, '>99%'],
  [7, 7, '100%'],
])('shows %i of %i as %s', (part, whole, shown) => {
  expect(shownShare(part, whole)).toBe(shown);
});

it('has a scale that holds every count, and that the highest fills at least half of', () => {
  expect(topOfScale(0)).toBe(2);
  for (let highest = 1; highest < 2500; highest++) {
    const top = topOfScale(highest);
    expect(top >= highest && top <= 2 * highest && top % 2 === 0, `${highest}: ${top}`).toBe(true);
  }
});
