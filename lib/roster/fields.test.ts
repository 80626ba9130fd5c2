import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { everyoneIn, importContent, readContent } from '../../test/support/roster-files';
import { storeWith, type TestStore } from '../../test/support/stores';
import { exportLayouts, FIELDS } from '../contract/fields';
import { LISTED_FIELDS } from '../store/terms';
import { exportMembers } from './export-members';

/** Each .csv is a release's own export, and each .jsonl the members that 3439a76 read from it. */
const released = (name: string) => readFileSync(`test/upgrade/exports/${name}`, 'utf8');

let test: TestStore;
beforeAll(async () => void (test = await storeWith('embedded', [])));
afterAll(() => test.remove());

it.each([1, 2])('reads an export of layout %i as the last release did', async (layout) => {
  const lines = released(`layout-${layout}.jsonl`).trim().split('\n');
  expect(await readContent(released(`layout-${layout}.csv`))).toEqual({
    members: lines.map((line) => JSON.parse(line)),
    problems: [],
  });
});

it('adds no field to a released layout', () => {
  const header = released('layout-2.csv').split('\n')[0].split(',');
  expect(exportLayouts().slice(0, 2)).toEqual([header.slice(0, 17), header.slice(-10)]);
});

it('reads an export to which someone has added a column', async () => {
  const { members } = await readContent(released('layout-2.csv').replaceAll('\n', ',Desk\n'));
  expect(members[0]).toMatchObject({
    phone: '+1 617 555 0101',
    otherPhones: ['617-555-0102'],
    extra: { Desk: 'Desk' },
  });
});

it('gives each indexed field its own terms and its own place in the catalog', () => {
  const starts = Object.values(FIELDS).flatMap((field) =>
    'index' in field && field.index !== 'name' ? ('open' in field.index ? field.index.open : field.index.listed) : [],
  );
  expect(new Set(starts).size).toBe(starts.length);
  expect(LISTED_FIELDS.map((field) => FIELDS[field].index.place)).toEqual([...LISTED_FIELDS.keys()]);
});

it.each(['sex', 'Gender', 'Patient Gender', 'Legal Sex', 'Geschlecht'])(
  'fills sex from %s, and keeps it',
  async (name) => {
    const { members } = await readContent(`id,last name,${name}\n1,Lee,F\n`);
    expect(members).toMatchObject([{ sex: 'F', extra: { [name]: 'F' } }]);
  },
);

it.each(['Spouse Gender', 'Subscriber Sex'])('does not fill it from %s', async (name) => {
  expect((await readContent(`id,last name,${name}\n1,Lee,F\n`)).members[0].sex).toBeUndefined();
});

it("keeps a program's `sex` in extra too", async () => {
  const { members } = await readContent('{"id":1,"lastName":"Lee","sex":"F"}\n', { fromCode: true });
  expect(members).toMatchObject([{ sex: 'F', extra: { sex: 'F' } }]);
});

it('exports it and imports it again, and hides it with its column', async () => {
  await importContent(test.store, 'id,last name,sex\n1,Lee,F\n', { private: ['sex'] });
  const before = await everyoneIn(test.store);
  let csv = '';
  for await (const piece of exportMembers((await test.store.live()).withPrivate())) csv += piece;
  expect((await readContent(csv)).members).toEqual(before);
  expect(await (await test.store.live()).get(['1'])).toEqual([{ id: '1', firstName: '', lastName: 'Lee', extra: {} }]);
});
