import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { everyoneIn, importContent, readContent } from '../../test/support/roster-files';
import { storeWith, type TestStore } from '../../test/support/stores';
import { RollcallError } from '../contract/errors';
import { parseLayout } from './files/layout';
import { splitFullName } from './values/full-name';

let test: TestStore;
beforeAll(async () => void (test = await storeWith('embedded', [])));
afterAll(() => test.remove());

const first = async (text: string, options = {}) => (await readContent(text, options)).members[0];
const warnings = async (text: string, options = {}) =>
  (await importContent(test.store, text, options)).notes.filter((note) => note.startsWith('Warning')).join('\n');

it.each([
  ['Last Name,Assignment Status', 'Rook,Terminated', { status: 'Terminated' }],
  [
    'PUPIL_FORENAME,PUPIL_SURNAME,PUPIL_DOB,CARER_PHONE',
    'Ida,Rook,2012-06-11,555-0101',
    { firstName: 'Ida', birthDate: '2012-06-11' },
  ],
  ['Surname,House No,Street', 'Rook,4,Ash Way', { address: '4 Ash Way' }],
  ['Surname,House Number,Address', 'Rook,4,4 Ash Way', { address: '4 Ash Way' }],
  ['Nachname,Strasse,Haus-Nr.', 'Rook,Eschenweg,4b', { address: 'Eschenweg 4b' }],
  ['Last Name,Tussenvoegsel', 'Berg,van den', { lastName: 'van den Berg' }],
  [
    'Surname,City/State/Zip',
    'Rook,"New Salem, MA 01355-1234"',
    { city: 'New Salem', state: 'MA', postalCode: '01355-1234' },
  ],
  ['Nachname,PLZ/Ort', 'Rook,01067 Dresden', { city: 'Dresden', postalCode: '01067' }],
  ['Surname,City', 'Rook,Reno NV 89501', { city: 'Reno', state: 'NV', postalCode: '89501' }],
  [
    'Surname,Address',
    'Rook,"4 Ash Way, Reno, NV 89501"',
    { address: '4 Ash Way, Reno, NV 89501', city: 'Reno', postalCode: '89501' },
  ],
  ['Surname,Email,Work Email', 'Rook,none given,ida@example.org', { email: 'ida@example.org' }],
])('reads %s', async (header, row, expected) =>
  expect(await first(`ID,${header}\n1,${row}\n`)).toMatchObject(expected),
);

it('takes the columns with the prefix of the mapped names, and no others', async () => {
  const text = 'ID,Mum Surname,Mum DOB,Baby Surname,Baby DOB\n1,Vale,1990-01-13,Rook,2020-02-14\n';
  expect(await first(text, { map: ['lastName=Baby Surname'] })).toMatchObject({ birthDate: '2020-02-14' });
});

it("takes OneRoster's key before its optional IDs", async () => {
  expect((await first('identifier,sourcedId,familyName\n,u7,Rook\n')).id).toBe('u7');
});

it.each([
  ['Ida Rook, LMFT', 'Ida||Rook|LMFT'],
  ['Ida Rook PharmD', 'Ida||Rook|PharmD'],
  ['Ida Rook, DO, FNP-BC', 'Ida||Rook|DO FNP-BC'],
  ['Rook, Ida, NP', 'Ida||Rook|NP'],
  ['Van Horn, JD', 'JD||Van Horn|'],
  ['Tiago Prado Filho', 'Tiago||Prado|Filho'],
  ['Tiago Neto', 'Tiago||Neto|'],
  ['Prado, Junior', 'Junior||Prado|'],
  ['Trần Đức Minh', 'Minh|Đức|Trần|'],
  ['Le Thi Hoa', 'Hoa|Thi|Le|'],
  ['Hoàng Nguyễn', 'Hoàng||Nguyễn|'],
  ['Minh Đức Trần', 'Minh|Đức|Trần|'],
])('splits %s', (name, expected) => {
  const { firstName, middleName, lastName, suffix } = splitFullName(name);
  expect([firstName, middleName, lastName, suffix].join('|')).toBe(expected);
});

it('asks about a few Korean names, and still reads a few Chinese ones', async () => {
  await expect(readContent(iconv.encode('id,name\n1,최영희\n', 'cp949'))).rejects.toThrow('--encoding cp949');
  expect((await readContent(iconv.encode('id,name\n1,陈国华\n', 'gb18030'))).members[0].lastName).toBe('陈');
});

describe('a layout', () => {
  const FIXED = 'K10  ROOK      19720611\nK20  DE VALE   19800102\n';
  const MEMBERS = [
    { id: 'K10', lastName: 'ROOK', birthDate: '1972-06-11' },
    { id: 'K20', lastName: 'DE VALE' },
  ];
  const read = (text: string, layout: string) => readContent(text, { layout: parseLayout(layout, 'layout') });
  const POSITIONS = 'name,start,width\nid,1,5\nlastName,6,10\ndob,16,8';

  it('is asked for', async () => {
    await expect(readContent(FIXED)).rejects.toThrow(/fixed-width.*--layout/);
    await expect(readContent('7,Ida,Rook\n8,Una,Vale\n')).rejects.toThrow(/no header row.*--layout/);
  });

  it.each(['id,lastName,dob', 'id\nlastName\ndob\n', '["id","lastName","dob"]'])(
    'names columns: %j',
    async (layout) => {
      expect((await read('K10|ROOK|19720611\nK20|DE VALE|\n', layout)).members).toMatchObject(MEMBERS);
    },
  );

  it.each([
    POSITIONS,
    'Field;From;To\nid;1;5\nlastName;6;15\ndob;16;23',
    'column,start,length\nid,0,5\nlastName,5,10\ndob,15,8',
    '[{"name":"id","width":5},{"name":"lastName","width":10},{"name":"dob","width":8}]',
  ])('places columns, under a header or not: %j', async (layout) => {
    expect((await read(FIXED, layout)).members).toMatchObject(MEMBERS);
    expect((await read(`ID   SURNAME   DOB\n${FIXED}`, layout)).members).toMatchObject(MEMBERS);
  });

  it('is refused where it cannot be right', async () => {
    await expect(read(`${FIXED}K30  WE`, POSITIONS)).rejects.toThrow('truncated');
    await expect(read('{"id":1}\n', 'id')).rejects.toThrow('takes no --layout');
    expect(() => parseLayout('name,start\nid,1', 'layout')).toThrow('"id" needs a start, and a width or an end');
  });

  it('is plain data or a clear error, whatever its text', () => {
    const cell = fc.constantFrom('name', 'start', 'width', 'end', '0', '7', '-1', '', '"', '[', ']', '{}', ',', '\n');
    const property = fc.property(
      fc.oneof(
        fc.json(),
        fc.array(cell, { maxLength: 20 }).map((cells) => cells.join(',')),
      ),
      (text) => {
        let layout;
        try {
          layout = parseLayout(text, 'layout');
        } catch (error) {
          return void expect(error).toBeInstanceOf(RollcallError);
        }
        expect(JSON.parse(JSON.stringify(layout))).toEqual(layout);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

it('sets a value for every row, and keeps the column that it overrules', async () => {
  const set = ['employer=Acme, Inc.', 'coverageStart=1 Feb 2024', 'extra.Site=North'];
  expect(await first('id,surname,Company\n1,Rook,AC\n', { set })).toMatchObject({
    employer: 'Acme, Inc.',
    coverageStart: '2024-02-01',
    extra: { Company: 'AC', Site: 'North' },
  });
});

it.each([
  [{ set: ['id=1'] }, 'cannot set "id"'],
  [{ set: ['employer'] }, 'takes FIELD=VALUE'],
  [{ set: ['coverageEnd=soon'] }, 'must be a date'],
  [{ inactive: ['X'] }, 'no column holds them'],
])('refuses %j', (options, cause) => expect(first('id,surname\n1,Rook\n', options)).rejects.toThrow(cause));

it("reads a file's own codes as inactive, and warns of those that are left", async () => {
  const notes = await warnings('id,surname,status\n1,Rook,x\n2,Vale,Z\n3,Webb,Q\n4,Yew,A\n', { inactive: ['X, Z'] });
  expect((await everyoneIn(test.store)).map(({ status }) => status)).toEqual([
    'inactive (x)',
    'inactive (Z)',
    'Q',
    'A',
  ]);
  expect(notes).toContain('1 member counted as ACTIVE: "Q" (1).');
});

it.each([
  ['birthDate', 'F4', '1961-03-19'],
  ['postalCode', 'MBR_PSTL_CD', '89501'],
  ['email', 'Reach', 'ida@example.org'],
  ['phone', 'Reach', '(617) 555-0101'],
  ['status', 'mbr_sts_cd', 'T'],
  ['status', 'Standing', 'Terminated'],
])('says that %s may be in %s, until told that it is not', async (role, header, value) => {
  const text = `id,surname,${header}\n1,Rook,${value}\n`;
  expect(await warnings(text)).toContain(`no column fills ${role}, but the extra column "${header}"`);
  expect(await warnings(text, { map: [`${role}=`] })).toBe('');
});

it("says nothing of other columns, or of other people's", async () => {
  const hired = `${new Date().getFullYear() - 3}-01-15`;
  expect(
    await warnings(`id,surname,Hired,Marital Status,Spouse Email,Cost Centre\n1,Rook,${hired},M,a@example.org,41000\n`),
  ).toBe('');
});
