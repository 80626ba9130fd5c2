import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { everyoneIn } from '../../../test/support/roster-files';
import { member, storeWith, type TestStore } from '../../../test/support/stores';
import { importRows } from './import-rows';
import { validateChanges } from '../rows/validate-changes';

describe('importRows', () => {
  let test: TestStore;
  beforeAll(async () => void (test = await storeWith('embedded', [])));
  afterAll(() => test.remove());

  it('stores members as they are given', async () => {
    const members = [
      member('1', 'Ann', 'Lee', {
        ...{ birthYear: '1961', country: 'US', subscriberId: '2', coverageEnd: '2030-01-31', phone: '555-0101' },
        ...{ otherPhones: ['555-0102'], otherNames: [{ lastName: 'Ng' }, { firstName: 'Al' }], extra: { Desk: '4' } },
      }),
    ];
    expect(await importRows(test.store, members)).toMatchObject({ count: 1, skipped: 0, problems: [] });
    expect(await everyoneIn(test.store)).toEqual(members);
  });

  it("reads a database's rows as it reads a file's", async () => {
    async function* rows() {
      yield { no: 12345678901234567891n, surname: 'Lee', dob: new Date(1980, 2, 25), password: 'hush' };
      yield { no: 2, surname: 'Ng', dob: new Date('1975-11-02'), phone: null };
      yield { no: 2, surname: 'Wu' };
      yield null;
    }
    expect(await importRows(test.store, rows(), { map: { id: 'no' } })).toEqual({
      count: 2,
      skipped: 2,
      problems: [
        { row: 3, reason: 'repeated ID', outcome: 'skipped' },
        { row: 4, reason: 'not a JSON object', outcome: 'skipped' },
      ],
      notes: [expect.stringMatching(/"password".* private: \['COLUMN'\]/)],
    });
    expect(await everyoneIn(test.store)).toEqual([
      member('12345678901234567891', '', 'Lee', { birthDate: '1980-03-25' }),
      member('2', '', 'Ng', { birthDate: '1975-11-02' }),
    ]);
  });

  it('changes nothing when the source fails or a guard stops it', async () => {
    const before = await everyoneIn(test.store);
    function* failing() {
      yield { id: 1, last: 'Oz' };
      throw new Error('The connection was lost.');
    }
    await expect(importRows(test.store, failing())).rejects.toThrow('The connection was lost.');
    await expect(importRows(test.store, [])).rejects.toThrow(/no members.*give force: true/);
    await expect(importRows(test.store, [{ ref: 1, last: 'Oz' }])).rejects.toThrow("map: { id: 'COLUMN' }");
    await expect(importRows(test.store, 'people.csv' as never)).rejects.toThrow('give a list of objects');
    expect(await everyoneIn(test.store)).toEqual(before);
    await importRows(test.store, [], { force: true });
    expect(await everyoneIn(test.store)).toEqual([]);
  });
});

describe('validateChanges', () => {
  it('keeps their order and versions', () => {
    expect(validateChanges([{ remove: '1', version: 2 }, { member: { id: '1', lastName: ' Lee' } }])).toEqual([
      { remove: '1', version: 2 },
      { member: member('1', '', 'Lee') },
    ]);
  });

  it.each([
    [{}, 'changes must be a list'],
    [[{ remove: '1' }, null], 'changes[1] must be { member } or { remove }'],
    [[{ remove: '1', member: {} }], 'must be { member } or { remove }'],
    [[{ remove: 1 }], 'changes[0].remove must be a member ID'],
    [[{ remove: '1', version: '2' }], 'changes[0].version must be a number'],
    [[{ member: { lastName: 'Lee' } }], 'changes[0].member.id must be text'],
    [[{ member: { id: '1' } }], 'changes[0].member: "lastName" or firstName must be given'],
    [Array(10_001).fill({ remove: '1' }), 'at most 10,000'],
  ])('refuses case %#', (changes, cause) => expect(() => validateChanges(changes)).toThrow(cause));
});
