import fc from 'fast-check';
import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINE_KINDS } from '../../../test/support/engines';
import { everyoneIn, importContent } from '../../../test/support/roster-files';
import { storeWith, type TestStore } from '../../../test/support/stores';
import { exportMembers } from '../export-members';
import { EXPONENT, isNoId } from '../rows/identity';
import { validateMember } from '../rows/validate-member';

const rows = (count: number, name = 'Lee') =>
  Array.from({ length: count }, (_, n) => `${name}${n},${name}${n}\n`).join('');

describe.each(ENGINE_KINDS)('on %s', (kind) => {
  let test: TestStore;
  beforeAll(async () => void (test = await storeWith(kind, [])));
  afterAll(() => test.remove());

  const load = async (text: string, { update = false, ...options } = {}) =>
    (await importContent(test.store, text, { partial: update, ...options })).counts;
  const everyone = () => everyoneIn(test.store);
  async function exported() {
    let csv = '';
    for await (const piece of exportMembers(await test.store.live())) csv += piece;
    return csv;
  }

  it('stops at too many bad rows or too few members, unless forced', async () => {
    expect(await load(`id,last\n${rows(209)}${rows(11)}`)).toBe(209);
    await expect(load(`id,last\n${rows(208)}${rows(11)}`)).rejects.toThrow(/11 of 219 rows are bad.*id=COLUMN\+COLUMN/);
    await expect(load(`id,last\n${rows(104)}`)).rejects.toThrow('104 members, under half of the 209');
    await expect(load('id,last\n')).rejects.toThrow('no members');
    await expect(load('id,last\n1,\n', { force: true })).rejects.toThrow('no name: 1');
    await expect(load('id,last\n1,Lee\n', { ruleColumns: ['Desk'] })).rejects.toThrow('"Desk" is not one of the extra');
    expect(await everyone()).toHaveLength(209);
    expect(await load(`id,last\n${rows(20)}${rows(20)}`, { force: true })).toBe(20);
  });

  it('updates only what a file gives', async () => {
    await load('id,first,last,dob,phone,city,Desk,Team\n1,Ann,Lee,1980-03-25,555,Reno,4,Red\n2,Bo,Ng,,,,,\n');
    const counts = await load('id,dob,phone,zip,Desk\n1,1980-02-31,,60614,\n2,,,,\n9,,,,\n', { update: true });
    expect(counts).toEqual({ added: 0, changed: 1, unchanged: 1 });
    await load('{"id":2,"city":"Elko"}\n{"id":1,"last":"Wu"}\n{"id":3,"last":"Oz"}\n', { update: true });
    expect(await everyone()).toEqual([
      {
        id: '1',
        firstName: 'Ann',
        lastName: 'Wu',
        birthDate: '1980-03-25',
        city: 'Reno',
        postalCode: '60614',
        extra: { Team: 'Red' },
      },
      { id: '2', firstName: 'Bo', lastName: 'Ng', city: 'Elko', extra: {} },
      { id: '3', firstName: '', lastName: 'Oz', extra: {} },
    ]);
  });

  it('updates further values, and keeps those of columns that the file lacks', async () => {
    await load(`id,last,Mobile,Home Phone,Email,Maiden Name,dob,Term Date
1,Lee,555-0101,555-0102,a@x.org; b@x.org,Ng,1980-03-25,2020-01-31\n`);
    await load('id,Mobile,Email,Birth Year,Term Date\n1,555-0103,c@x.org,1980,9999-12-31\n', { update: true });
    const [{ extra, ...fields }] = await everyone();
    expect(fields).toEqual({
      ...{ id: '1', firstName: '', lastName: 'Lee', birthDate: '1980-03-25', email: 'c@x.org', phone: '555-0103' },
      ...{ otherPhones: ['555-0102'], otherNames: [{ lastName: 'Ng' }] },
    });
    await load('id,Mobile,Home Phone,Maiden Name,dob\n1,NULL,,,1979\n', { update: true });
    expect(await everyone()).toEqual([
      { id: '1', firstName: '', lastName: 'Lee', birthYear: '1979', email: 'c@x.org', extra: expect.anything() },
    ]);
  });

  it.each([
    ['The surname is empty for 30 of 30 members', (n) => `Ann${n},`],
    ['the same surname, "Member"', (n) => `Ann${n},Member`],
    ['the same name, "REDACTED REDACTED"', (n) => (n ? 'REDACTED,REDACTED' : 'Ann,Lee')],
    ['JSON in place of a name: 30', (n) => `Ann${n},"[{""value"": ""Lee${n}""}]"`],
  ])('stops at names that cannot be right: %s', async (cause, names) => {
    const before = await everyone();
    const text = `id,first name,last name\n${Array.from({ length: 30 }, (_, n) => `${n},${names(n)}\n`).join('')}`;
    await expect(load(text)).rejects.toThrow(cause);
    expect(await everyone()).toEqual(before);
  });

  it('takes one family, and with --force people who have one name each', async () => {
    expect(await load('id,first,last\n1,Ann,Lee\n2,Bo,Lee\n3,Cy,Lee\n4,Di,Lee\n')).toBe(4);
    expect(await load('id,first,last\n1,Kartini,\n2,Sukarno,\n', { force: true })).toBe(2);
  });

  it('lists each status and how it was read', async () => {
    const { notes } = await importContent(test.store, 'id,last,status\n1,A,Active\n2,B,Termed\n3,C,Termed\n4,D,Gold\n');
    expect(notes.slice(1)).toEqual([
      '  "Termed": inactive (2)',
      '  "Active": active (1)',
      '  "Gold": not known, so treated as active (1)',
      expect.stringMatching(/^Warning: .* 1 member counted as ACTIVE: "Gold" \(1\).*--inactive/),
    ]);
  });

  it("keeps the last release's columns in their places, and reads its exports", async () => {
    const header =
      'id,firstName,middleName,lastName,suffix,preferredName,birthDate,email,phone,address,city,state,postalCode,employer,plan,status,updatedAt,Country,extra.Phone';
    const row = '7,Ann,NULL,Lee,,,,,555-0101 / 555-0102,,,MA,2139,,,,,USA,4';
    await load(`${header}\n${row}\n`);
    expect(await everyone()).toEqual([
      {
        ...{ id: '7', firstName: 'Ann', middleName: 'NULL', lastName: 'Lee', phone: '555-0101 / 555-0102' },
        ...{ state: 'MA', postalCode: '2139', country: 'USA', extra: { Country: 'USA', Phone: '4' } },
      },
    ]);
    expect((await exported()).split('\n').slice(0, 2)).toEqual([
      expect.stringMatching(`^${header},birthYear,country,`),
      `${row},,USA,,,,,,,,,,,`,
    ]);
  });

  it('updates nobody from a file that is cut short at its end', async () => {
    const before = await everyone();
    await expect(load(`id,last\n${rows(6000)}X`, { update: true })).rejects.toThrow('truncated');
    expect(await everyone()).toEqual(before);
  });

  it('exports what imports to the same roster, with no cell that a spreadsheet would run', async () => {
    const pieces = [
      '=',
      '+',
      '-',
      '@',
      "'",
      '"',
      ',',
      ';',
      '\t',
      '\r\n',
      ' ',
      'é',
      '林',
      '2139',
      '.0',
      '#N/A',
      '1.2E+11',
      'Total',
      'null',
      'extra.',
      'id',
      'Surname',
      'country',
      'Maiden Name',
      '[]',
      'N/A',
      '555-0101 / 555-0102',
    ];
    const text = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
    const filled = text.filter((value) => value.trim());
    const body = fc.record({
      firstName: text,
      lastName: filled.filter((name) => /\p{L}/u.test(name)),
      phone: text,
      postalCode: text,
      state: fc.constant('MA'),
      birthDate: fc.constantFrom('1742-03-21', '2150-01-01', ''),
      country: text,
      subscriberId: text,
      relationship: text,
      coverageStart: fc.constantFrom('1926-01-01', ''),
      coverageEnd: fc.constantFrom('2150-12-31', ''),
      otherNames: fc.array(fc.record({ firstName: text, lastName: text }), { maxLength: 2 }),
      otherPhones: fc.array(text, { maxLength: 2 }),
      otherEmails: fc.array(text, { maxLength: 2 }),
      otherPostalCodes: fc.array(text, { maxLength: 2 }),
      updatedAt: fc.constantFrom('2020-01-05', '2020-01-05T10:30:00.5+01:00'),
      extra: fc.dictionary(filled, text, { maxKeys: 2 }),
    });
    const members = fc
      .sample(
        fc.tuple(
          filled.filter((id) => !isNoId(id.trim()) && !EXPONENT.test(id.trim())),
          body,
        ),
        { seed: 1, numRuns: 300 },
      )
      .map(([id, fields]) => validateMember(id, { ...fields, birthYear: fields.birthDate ? '' : '1961' }));
    await test.store.replace([[...new Map(members.map((member) => [member.id, member])).values()]]);
    const before = await everyone();

    const csv = await exported();
    expect(
      Papa.parse<string[]>(csv, { delimiter: ',' })
        .data.flat()
        .filter((cell) => /^[=+\-@\t\r]/.test(cell)),
    ).toEqual([]);
    await load(csv);
    expect(await everyone()).toEqual(before);
  });
});
