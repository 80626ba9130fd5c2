import { expect, it, onTestFinished } from 'vitest';
import { member, storeWith } from '../../../test/support/stores';
import type { MatchRequest } from '../../contract/match';
import type { Member } from '../../contract/member';
import { BUILT_IN_NICKNAMES } from '../../names/nicknames';
import { findDuplicates } from './duplicates';
import { linkPeople } from './link-people';
import { RowSample } from './linker';

const GIVEN = 'Robert Susan Tariq Ingrid Wendell Odile Hugo Marisol Keiko Lamar Beatrix Cyrus Nadia'.split(' ');
const SYLLABLES = 'bar den fos gul kim lor mun pel rad sto tav wex'.split(' ');
const two = (n: number) => String(n).padStart(2, '0');
const CROWD = Array.from({ length: 400 }, (_, n) =>
  member(
    `M${n}`,
    GIVEN[n % 13],
    [n % 12, Math.floor(n / 12) % 12, (n * 5 + Math.floor(n / 144)) % 12].map((at) => SYLLABLES[at]).join(''),
    {
      birthDate: `${1940 + (n % 31)}-${two(1 + (n % 12))}-${two(13 + (n % 15))}`,
      postalCode: String(10007 + n * 211),
    },
  ),
);
const detailsOf = ({ firstName, lastName, birthDate, postalCode }: Member) => ({
  firstName,
  lastName,
  birthDate,
  postalCode,
});

async function rosterOf(members: Member[]) {
  const place = await storeWith('embedded', members);
  onTestFinished(() => place.remove());
  return place.store.live();
}

const link = async (people: MatchRequest[], members = CROWD) =>
  linkPeople(await rosterOf(members), people, (person) => person as MatchRequest, BUILT_IN_NICKNAMES);

it('links members on less than a match needs, and none of their relatives', async () => {
  const robert = detailsOf(CROWD[0]);
  const { rows } = await link([
    robert,
    { ...robert, firstName: 'Bob', postalCode: '94110' },
    { ...robert, birthDate: undefined },
    { ...robert, firstName: 'Susan' },
    { ...robert, birthDate: '1969-08-02' },
    { ...robert, birthDate: '1970-01-13' },
    { ...robert, firstName: 'Baby Girl' },
    { lastName: robert.lastName, postalCode: robert.postalCode },
    { firstName: 'Zed', lastName: 'Quill', birthDate: '2001-01-02' },
    {},
  ]);
  expect(rows.slice(0, 3)).toMatchObject(Array(3).fill({ id: 'M0', decision: 'link' }));
  expect(rows.slice(3).map(({ decision }) => decision)).not.toContain('link');
  expect(rows[3]).toMatchObject({ id: 'M0', decision: 'review' });
  expect(rows.slice(-2)).toEqual(Array(2).fill({ decision: 'none', probability: 0 }));
});

it('learns that a large file is of people who moved, and little from a small one', async () => {
  const moved = CROWD.map((one) => ({ ...detailsOf(one), postalCode: 'SW1A 1AA' }));
  const price = async (people: MatchRequest[]) =>
    (await link(people)).learnt.prices.find(({ kind, level }) => kind === 'postalCode' && level === 'differs').bits;
  expect(await price(moved)).toBeGreaterThan(-0.5);
  expect(await price(moved.slice(0, 3))).toBeLessThan(-3);
});

it('samples all over a file whose rows come in a fixed rhythm', () => {
  const sample = new RowSample();
  for (let n = 0; n < 32_000; n++) sample.add({ id: `${n % 4} ${n < 16_000}` });
  const counts = [...new Set(sample.rows.map(({ id }) => id))].map(
    (id) => sample.rows.filter((row) => row.id === id).length,
  );
  expect(counts.map((count) => Math.round(count / 250))).toEqual(Array(8).fill(2));
});

it('does not learn from a file of twins and juniors that they are members', async () => {
  const relatives = CROWD.map((one, n) => ({
    ...detailsOf(one),
    ...(n % 2 ? { firstName: 'Philippa' } : { birthDate: '1999-07-07' }),
  }));
  const { rows } = await link([...relatives, { ...detailsOf(CROWD[1]), birthDate: undefined }]);
  expect(rows.filter(({ decision, probability }) => decision === 'link' || probability > 0.5)).toEqual([]);
});

it("uses a file's IDs only where they are the roster's", async () => {
  const decisionsWith = async (idOf: (n: number) => string) =>
    (await link([...CROWD.slice(0, 9).map((one, n) => ({ ...detailsOf(one), id: idOf(n) })), { id: 'M20' }])).rows.map(
      ({ id, decision }) => `${id} ${decision}`,
    );
  const own = CROWD.slice(0, 9).map(({ id }) => `${id} link`);
  expect((await decisionsWith((n) => `M${n}`)).map((line) => line.split(' ')[0]).at(-1)).toBe('M20');
  expect(await decisionsWith((n) => `M${n + 50}`)).toEqual([...own, 'undefined none']);
});

it('sends a row that fits two records equally to review, and names the row that it cannot read', async () => {
  const { rows } = await link([detailsOf(CROWD[0])], [...CROWD, { ...CROWD[0], id: 'COPY' }]);
  expect(rows[0].decision).toBe('review');
  await expect(link([{}, { birthDate: 'soon' }])).rejects.toThrow('Row 2: birthDate is not a date.');
});

it.each<[string, Partial<Member>[]]>([
  ['a nickname of two twins', [{ firstName: 'Christopher' }, { firstName: 'Chris' }, { firstName: 'Christine' }]],
  ['an initial', [{ firstName: 'Jonas' }, { firstName: 'J' }, { firstName: 'Judith' }]],
  ['no birth date', [{}, { birthDate: undefined }, { birthDate: '1988-11-02' }]],
  ['no birth date, beside a son born on the same day', [{}, { birthDate: undefined }, { birthDate: '1991-03-09' }]],
  ['no suffix', [{ suffix: 'Sr' }, {}, { suffix: 'III' }]],
  ['no middle name', [{ middleName: 'Luis' }, {}, { middleName: 'Angel' }]],
  ['no SSN', [{ extra: { SSN: '078051121' }, firstName: 'Bill' }, {}, { extra: { SSN: '219099998' } }]],
])('does not join two people through a record with %s', async (_, changes) => {
  const base = { birthDate: '1961-03-09', postalCode: '02139', phone: '617 555 0142' };
  const chain = changes.map((change, at) => ({ ...member(`X${at}`, 'William', 'Ostrander', base), ...change }));
  const copies = CROWD.slice(0, 200).map((one) => ({ ...one, id: `${one.id}b`, lastName: `${one.lastName}e` }));
  const { pairs } = await findDuplicates(await rosterOf([...CROWD, ...copies, ...chain]), BUILT_IN_NICKNAMES);
  const linked = pairs.filter(({ decision }) => decision === 'link').map(({ ids }) => ids.join(' '));
  expect(linked.filter((ids) => ids.startsWith('M')).sort()).toEqual(
    copies.map(({ id }) => `${id.slice(0, -1)} ${id}`).sort(),
  );
  expect(linked.filter((ids) => ids.startsWith('X')).length).toBeLessThan(2);
  expect(linked).not.toContain('X0 X2');
  expect(pairs.map(({ ids }) => ids.join(' '))).toEqual(expect.arrayContaining(['X0 X1', 'X1 X2']));
});
