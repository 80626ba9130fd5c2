import fc from 'fast-check';
import { expect, it } from 'vitest';
import { atOnce } from '../../names/steps';
import { catalogOf, NO_PARTS } from './catalog';
import { CensusTaker } from './census';
import { differenceOf, sumOf } from './census-arithmetic';
import { readCensuses, writeCensuses } from './census-bytes';

const SEEDED = { seed: 1, numRuns: 60 };
const name = fc.constantFrom('', 'Ann', 'Anna', 'Lee', 'de la Cruz', 'Müller', '志明', '𠮷田', 'O’Neil Jr');
const profile = fc.record(
  {
    firstName: name,
    lastName: name,
    otherNames: fc.array(fc.record({ lastName: name }), { maxLength: 2 }),
    city: fc.constantFrom('Boston', 'BOSTON', '北京', ' '),
    postalCode: fc.constantFrom('02139', '2139', 'SW1A 1AA'),
  },
  { requiredKeys: ['firstName', 'lastName'] },
);
const profiles = fc.array(profile, { maxLength: 12 });

function censusOf(members) {
  const taker = new CensusTaker();
  for (const member of members) taker.add(member);
  return taker.census();
}

it('adds two censuses to that of all their members', () => {
  fc.assert(
    fc.property(profiles, profiles, (first, second) => {
      expect(atOnce(sumOf(censusOf(first), censusOf(second)))).toEqual(censusOf([...first, ...second]));
    }),
    SEEDED,
  );
});

it('subtracts members without leaving a word or value of theirs', () => {
  fc.assert(
    fc.property(profiles, profiles, (leaving, staying) => {
      const whole = censusOf([...leaving, ...staying]);
      expect(atOnce(differenceOf(whole, censusOf(leaving.toReversed())))).toEqual(censusOf(staying));
    }),
    SEEDED,
  );
});

it('reads back what it stored in many parts, and refuses it when one is missing', async () => {
  const parts = new Map();
  const index = {
    writeAttachment: async (name, bytes) => void parts.set(name, Buffer.from(bytes)),
    readAttachment: async (name) => parts.get(name),
  };
  const city = (at) => `${'x'.repeat(1200)}${at}`;
  const crowd = Array.from({ length: 2000 }, (_, at) => ({ firstName: 'Ann', lastName: 'Lee', city: city(at) }));
  const censuses = [censusOf(crowd), censusOf([])];
  await writeCensuses(index, 'delta-3', censuses);
  const [read, empty] = await readCensuses(index, 'delta-3', SharedArrayBuffer);
  expect(empty).toEqual(censuses[1]);
  expect(read.values.joined).toBe(censuses[0].values.joined);

  const catalog = atOnce(catalogOf({ ...NO_PARTS, snapshot: read }, undefined, SharedArrayBuffer));
  expect([catalog.nameCount('ann', [0]), catalog.valueCount('city', city(1999))]).toEqual([2000, 1]);
  expect([...catalog.values('city')]).toHaveLength(2000);
  expect(parts.delete('delta-3-1')).toBe(true);
  await expect(readCensuses(index, 'delta-3')).rejects.toThrow('lacks its delta-3');
});
