import { expect, it } from 'vitest';
import { Random } from './demo/random';
import { IdSet } from './id-set';

it('agrees with a Set as it grows', () => {
  const [random, ids, model] = [new Random(1), new IdSet(), new Set()];
  const draws = Array.from({ length: 60_000 }, () => random.pick(['', 'M', '林']) + random.integer(0, 20_000));
  expect(draws.filter((id) => ids.add(id) !== model.size < model.add(id).size)).toEqual([]);
  expect(ids.size).toBe(model.size);
});
