import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fileOf, readContent } from '../../../test/support/roster-files';
import { RollcallError } from '../../contract/errors';
import { notesOn } from '../load/notes';
import { RosterFiles } from '../load/roster-files';
import { Problems } from '../problems';

const typed = (code: string, value: string) => ({ type: { coding: [{ code }] }, value });
const ODESSA = {
  resourceType: 'Patient',
  id: 'p1',
  meta: { lastUpdated: '2025-01-05T10:30:00Z' },
  identifier: [typed('MR', 'M77'), { system: 'http://hl7.org/fhir/sid/us-ssn', value: '900-11-2222' }],
  active: true,
  name: [
    { use: 'maiden', family: 'Pell', given: ['Odessa'] },
    { use: 'usual', given: ['Dessa'] },
    { use: 'official', family: 'Quarles', given: ['Odessa', 'June', 'May'], prefix: ['Mrs.'] },
  ],
  telecom: [
    { system: 'phone', value: '555-0103', use: 'old' },
    { system: 'fax', value: '555-0109' },
    { system: 'phone', value: '555-0102', use: 'mobile' },
    { system: 'phone', value: '555-0101', use: 'work', rank: 1 },
    { system: 'email', value: 'oq@example.org', period: { end: '2020' } },
  ],
  birthDate: '1961-03-19',
  address: [
    { use: 'old', postalCode: '89501' },
    { line: ['4 Elm Row', 'Apt 2'], city: 'Salem', state: 'MA', postalCode: '01970', country: 'US' },
  ],
  contact: [{ name: { family: 'Ng' }, telecom: [{ system: 'phone', value: '555-0108' }] }],
};
const ADA = {
  id: 'p2',
  name: [{ text: 'Ada Pell' }],
  birthDate: '1983',
  deceasedBoolean: true,
  resourceType: 'Patient',
};
const VISIT = { resourceType: 'Encounter', id: 'e1', text: { div: 'x'.repeat(600_000) } };

const MEMBERS = [
  {
    ...{ id: 'p1', firstName: 'Odessa', middleName: 'June May', lastName: 'Quarles', preferredName: 'Dessa' },
    ...{
      otherNames: [{ lastName: 'Pell' }],
      birthDate: '1961-03-19',
      status: 'active',
      updatedAt: '2025-01-05T10:30:00Z',
    },
    ...{ phone: '555-0101', otherPhones: ['555-0102', '555-0103'], otherEmails: ['oq@example.org'] },
    ...{
      address: '4 Elm Row',
      city: 'Salem',
      state: 'MA',
      postalCode: '01970',
      country: 'US',
      otherPostalCodes: ['89501'],
    },
    identifiers: [{ type: 'MRN', value: 'M77' }],
    extra: { MRN: 'M77', 'Address 2': 'Apt 2' },
  },
  { id: 'p2', firstName: 'Ada', lastName: 'Pell', birthYear: '1983', status: 'deceased', extra: {} },
];

const lines = (...values: object[]) => values.map((value) => JSON.stringify(value)).join('\n');
const bundle = (...resources: object[]) => ({
  resourceType: 'Bundle',
  entry: resources.map((resource) => ({ resource })),
});

it.each(
  Object.entries({
    NDJSON: lines(ODESSA, VISIT, ADA),
    'a Bundle': JSON.stringify(bundle(ODESSA, VISIT, ADA), null, 2),
    'a Bundle on one line': lines(bundle(VISIT, ODESSA, ADA)),
    'a Bundle on each line': lines(bundle(ODESSA), bundle(VISIT, ADA)),
    'Bundles in a Bundle': lines(bundle(bundle(ODESSA), ADA)),
    'a list': JSON.stringify([ODESSA, ADA], null, 1),
    'a list of Bundles': JSON.stringify([bundle(ODESSA), bundle(ADA)]),
    'indented resources, one after another': [ODESSA, ADA].map((one) => JSON.stringify(one, null, 2)).join('\n'),
  }),
)('reads %s', async (_, text) => expect(await readContent(text)).toEqual({ members: MEMBERS, problems: [] }));

it.each([
  [{ active: false }, 'inactive'],
  [{ active: true, deceasedDateTime: '2020-01-05' }, 'deceased'],
  [{ active: true, link: [{ type: 'replaced-by' }] }, 'inactive'],
  [{}, undefined],
])('reads %j as %s', async (fields, status) => {
  expect((await readContent(lines({ ...ADA, deceasedBoolean: false, ...fields }))).members[0].status).toBe(status);
});

it("takes the ID from an entry's address, or from the identifier that --map names", async () => {
  const entry = [{ fullUrl: 'urn:uuid:u-1', resource: { ...ADA, id: undefined } }];
  expect((await readContent(lines({ resourceType: 'Bundle', entry }))).members[0].id).toBe('u-1');
  expect((await readContent(lines(ODESSA), { map: ['id=MRN'] })).members[0]).toMatchObject({
    id: 'M77',
    extra: { id: 'p1' },
  });
});

it.each([
  [lines(bundle(ODESSA, ADA)).slice(0, -20), 'truncated'],
  [lines(ODESSA, ADA).slice(0, -20), 'truncated'],
  [lines(bundle({ resourceType: 'Encounter' })), 'holds no Patient'],
])('refuses a file that is not whole: %#', (text, cause) => expect(readContent(text)).rejects.toThrow(cause));

it('reads a patient whatever stands in its other elements', async () => {
  const element = fc.constantFrom('identifier', 'telecom', 'address', 'meta', 'link', 'active', 'birthDate', 'gender');
  const property = fc.asyncProperty(element, fc.jsonValue({ maxDepth: 3 }), async (key, value) => {
    expect((await readContent(lines({ ...ADA, [key]: value }))).members).toMatchObject([
      { id: 'p2', lastName: 'Pell' },
    ]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

async function readAll(...texts: string[]) {
  const files = await RosterFiles.open(texts.map((text) => fileOf(text)));
  let count = 0;
  for await (const { members } of files.read(new Problems())) count += members.length;
  await files.close();
  return { count, notes: notesOn(files).join('\n') };
}

it('notices a next page wherever its link stands, and takes an empty last page', async () => {
  const first = lines({ ...bundle(VISIT, ADA), link: [{ relation: 'next', url: 'urn:page:2' }] });
  const last = lines({ resourceType: 'Bundle', type: 'searchset', link: [{ relation: 'self', url: 'urn:page:2' }] });
  expect((await readAll(first)).notes).toContain('one page of a search');
  expect(await readAll(first, last)).toEqual({ count: 1, notes: expect.not.stringContaining('one page') });
});

it('takes IDs from the system that --map names, and withholds a Medicare number', async () => {
  const mrn = (system: string, value: string) => ({ ...typed('MR', value), system });
  const text = lines(
    { ...ADA, identifier: [mrn('urn:east', '5'), mrn('urn:west', '6')] },
    { ...ODESSA, identifier: [typed('MC', '9Z00Z00ZZ00'), mrn('urn:west', '5')] },
  );
  const { members } = await readContent(text, { map: ['id=urn:west'] });
  expect(members.map(({ id }) => id)).toEqual(['6', '5']);
  expect(JSON.stringify(members)).not.toContain('9Z00');
  expect((await readAll(text)).notes).toMatch(
    /several systems \("urn:east", "urn:west"\)[^]*secret: "Medicare Number"/,
  );
});

const empties = (count: number) => `${'{},'.repeat(count)}{}`;
it.each([
  [`{"resourceType":"Patient","name":[${empties(1_000_000)}]}`, 'more than 1,000,000 values'],
  [`${lines(ADA)}\n{"resourceType":"Patient","name":[${empties(1_000_000)}]}\n`, 'line 2 holds more than'],
  [`{"resourceType":"Bundle","entry":[${empties(20_000)}]}`, '10,000 empty records'],
  [`[${empties(20_000)}]`, '10,000 empty records'],
  [lines(bundle(bundle(...Array(50_001).fill({ resourceType: 'Patient' })))), '50,000 patients in a nested Bundle'],
  ['{}\n'.repeat(20_000), '10,000 empty records'],
  ['{"resourceType":"Bundle","entry":[{"resource":'.repeat(5000), 'nested more than 64 deep'],
])('refuses JSON past a limit: %#', (text, cause) => expect(readContent(text)).rejects.toThrow(cause));

it('fails in one line or not at all, whatever a Bundle or a list holds', async () => {
  const wrappers = fc.constantFrom(
    (value: unknown) => ({ resourceType: 'Bundle', entry: value, link: value }),
    (value: unknown) => ({ resourceType: 'Bundle', link: [value], entry: [value, { resource: value }] }),
    (value: unknown) => [{ id: 1, lastName: 'Pell', notes: value }, value],
  );
  const property = fc.asyncProperty(wrappers, fc.jsonValue({ maxDepth: 3 }), fc.nat(3), async (wrap, value, cut) => {
    const text = JSON.stringify(wrap(value));
    await readContent(text.slice(0, text.length - cut)).catch((error) => expect(error).toBeInstanceOf(RollcallError));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
