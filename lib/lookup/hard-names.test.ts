// test/cases holds invented people and model-labelled answers.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { storeWith } from '../../test/support/stores';
import { lookup } from './lookup';

const FIELDS =
  'id firstName middleName lastName suffix preferredName birthDate email phone postalCode employer status updatedAt'.split(
    ' ',
  );
const rowsOf = (name) =>
  Papa.parse(readFileSync(new URL(`../../test/cases/${name}.csv`, import.meta.url), 'utf8').trim()).data.slice(1);
const PEOPLE = rowsOf('people').map((row) => ({
  ...Object.fromEntries(FIELDS.map((field, at) => [field, row[at]])),
  extra: {},
}));

describe.each(ENGINE_KINDS)('hard names on the %s engine', (kind) => {
  let place;
  beforeAll(async () => void (place = await storeWith(kind, PEOPLE)));
  afterAll(() => place.remove());

  it.each(rowsOf('lookups'))('"%s" puts %s first, and never %s: %s', async (q, first, absent) => {
    const ids = (await lookup(await place.store.live(), { q })).results.map(({ member }) => member.id);
    expect(ids[0] ?? '').toBe(first);
    expect(ids).not.toContain(absent);
  });
});
