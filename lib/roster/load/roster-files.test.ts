import { describe, expect, it } from 'vitest';
import { readContent } from '../../../test/support/roster-files';
import { RosterFiles } from './roster-files';

const first = async (text, options?) => (await readContent(text, options)).members[0];

async function column(header, field, values, options?) {
  const rows = values.map((value, index) => `${index}|Lee|${value}\n`);
  return (await readContent(`id|last|${header}\n${rows.join('')}`, options)).members.map((member) => member[field]);
}

describe('headers', () => {
  const ANN = { id: '7', firstName: 'Ann', lastName: 'Lee', birthDate: '1980-03-25', postalCode: '60614', extra: {} };

  it.each([
    'Subscriber ID,Given Name,Surname,DOB,Postcode',
    'MEMBER_NO,FIRST_NAME,LAST_NAME,DATE_OF_BIRTH,ZIP_CODE',
    'memberId,firstName,lastName,birthDate,postalCode',
    'Employee #, Legal First Name ,Employee Last Name,D.O.B. (YYYY-MM-DD),Home ZIP',
    'Número de socio,Nombre,Apellidos,Fecha de nacimiento,Código postal',
    'Personalnummer,Vorname,Name,Geburtsdatum,PLZ',
  ])('understands %s', async (header) => {
    expect(await first(`${header}\n7,Ann,Lee,1980-03-25,60614\n`)).toEqual(ANN);
  });

  it('takes the surest column for a field, and keeps every other', async () => {
    const text = 'ID,Member ID,Full Name,First,Last,Desk,Desk,,__proto__\n1,M1,Ann B. Lee,Ann,Lee,a,b,c,d\n';
    const { extra, ...fields } = await first(text);
    expect(fields).toEqual({ id: 'M1', firstName: 'Ann', lastName: 'Lee' });
    expect(JSON.stringify(extra)).toBe(
      '{"ID":"1","Full Name":"Ann B. Lee","Desk":"a","Desk (2)":"b","Column 8":"c","__proto__":"d"}',
    );
  });

  it('follows --map, which can join columns or leave one out', async () => {
    const map = ['id=subscriber+Person Code', 'surname=who', 'status='];
    expect(await first('subscriber,person_code,who,status\nS1,01,Lee,married\n', { map })).toEqual({
      id: 'S1-01',
      firstName: '',
      lastName: 'Lee',
      extra: { subscriber: 'S1', person_code: '01', status: 'married' },
    });
  });

  it.each([
    [[], 'no column holds the member ID. Its columns are "ref", "who". Filled and unique in every row: "ref", "who".'],
    [['id=ref'], 'no column holds the names'],
    [['id=reference'], '"reference", which is not there. Its columns are "ref", "who".'],
    [['shoe=ref'], '"shoe" is no field'],
    [['ref'], 'FIELD=COLUMN'],
  ])('says what is wrong with --map %j', async (map, message) => {
    await expect(readContent('ref,who\n1,Lee\n', { map })).rejects.toThrow(message);
  });

  it.each([
    ['/no/such.csv', '/no/such.csv: no such file.'],
    [import.meta.dirname, 'this is a folder'],
  ])('cannot open %s', (path, message) => expect(RosterFiles.open([path])).rejects.toThrow(message));
});

describe('one column of names', () => {
  it.each([
    ['Lee, Ann B.', { firstName: 'Ann', middleName: 'B.', lastName: 'Lee' }],
    ['Walter Pemberton Jr.', { firstName: 'Walter', lastName: 'Pemberton', suffix: 'Jr.' }],
    ['Walter Pemberton, III', { firstName: 'Walter', lastName: 'Pemberton', suffix: 'III' }],
    ['Pemberton Jr., Walter', { firstName: 'Walter', lastName: 'Pemberton', suffix: 'Jr.' }],
    ['Pemberton, Walter V, Jr.', { firstName: 'Walter', middleName: 'V', lastName: 'Pemberton', suffix: 'Jr.' }],
    ['Dr. Ann van der Berg', { firstName: 'Ann', lastName: 'van der Berg' }],
    ['Van Nguyen', { firstName: 'Van', lastName: 'Nguyen' }],
    ['de la Cruz Peña, María', { firstName: 'María', lastName: 'de la Cruz Peña' }],
    ['Robert "Bob" Ng', { firstName: 'Robert', lastName: 'Ng', preferredName: 'Bob' }],
    ['"Bud" Abbott', { firstName: '"Bud"', lastName: 'Abbott' }],
    ['Kartini', { firstName: '', lastName: 'Kartini' }],
    ['林晓岚', { firstName: '晓岚', lastName: '林' }],
  ])('splits %s', async (name, parts) => {
    expect(await first(`id|name\n1|${name}\n`)).toEqual({ id: '1', ...parts, extra: {} });
  });
});

describe('dates', () => {
  const births = (values, options?) => column('dob', 'birthDate', values, options);

  it.each([
    '19800325',
    '25 Mar 80',
    '3/25/80',
    '25.03.1980',
    '29305',
    '29305.5',
    '3251980',
    '322790400000',
    '19800325.0',
  ])('reads %s', async (text) => expect(await births([text])).toEqual(['1980-03-25']));

  it('settles the order from the last of many values', async () => {
    const dates = await births([...Array(9000).fill('01/02/1990'), '25/03/1980']);
    expect([dates[0], dates.at(-1)]).toEqual(['1990-02-01', '1980-03-25']);
  });

  it('settles each column on its own', async () => {
    const text = 'id,last,dob,updated\n1,A,01/02/1990,01/02/2020\n2,B,25/03/1980,03/25/2020\n';
    expect(await first(text)).toMatchObject({ birthDate: '1990-02-01', updatedAt: '2020-01-02' });
  });

  it('sees that two-digit years come first', async () => {
    expect(await births(['03-04-05', '80-03-25'])).toEqual(['2003-04-05', '1980-03-25']);
  });

  it('asks when nothing settles the order, or the values disagree', async () => {
    await expect(births(['03/03/1990', '01/02/1990'])).rejects.toThrow(/line 3: "01\/02\/1990" .*--date-order/);
    await expect(births(['25/03/1980', '03/25/1980', '01/02/1990'])).rejects.toThrow('month first in line 3, day');
    expect(await births(['01/02/1990', '03/25/1980'], { dateOrder: 'dmy' })).toEqual(['1990-02-01', undefined]);
    expect(await column('DOB (DD/MM/YYYY)', 'birthDate', ['01/02/1990'])).toEqual(['1990-02-01']);
  });

  it.each([
    ['Birth Day|Birth Month|Birth Year', '5|3|1980'],
    ['dob_year|dob_month|dob_day', '80|March|05'],
    ['Month|Day|Year', '3.0|5.0|1980.0'],
  ])('joins %s', async (header, cells) => {
    expect(await first(`id|last|${header}\n1|Lee|${cells}\n`)).toMatchObject({ birthDate: '1980-03-05', extra: {} });
  });

  it('keeps the time of an update', async () => {
    expect(
      await column('modified', 'updatedAt', [
        '2020-01-05 10:30:00Z',
        '2020-01-05 10:30 +0100',
        '1578220200',
        'Jan 5, 2020',
      ]),
    ).toEqual(['2020-01-05T10:30:00Z', '2020-01-05T10:30+01:00', '2020-01-05T10:30:00.000Z', '2020-01-05']);
  });
});

describe('what spreadsheets do to numbers', () => {
  it('restores the zeros of a ZIP, and leaves other postcodes alone', async () => {
    expect(await column('zip|state', 'postalCode', ['2139|MA', '907|PR', '21394307|MA', '2119|SA'])).toEqual([
      '02139',
      '00907',
      '021394307',
      '2119',
    ]);
    expect(await column('zip', 'postalCode', ['2139', '60614.0'])).toEqual(['02139', '60614']);
    expect(await column('postcode', 'postalCode', ['2119', '3165'])).toEqual(['2119', '3165']);
  });

  it('unwraps an ID that was protected from them, or made a float', async () => {
    expect((await first('id,last\n="007",Lee\n')).id).toBe('007');
    expect((await first('id,last\n7.0,Lee\n8.0,Ng\n')).id).toBe('7');
    expect((await first('id,last\n7.0,Lee\n7.1,Ng\n')).id).toBe('7.0');
  });
});

it.each([
  'Total: 2',
  'Grand Total,2',
  'TRAILER,000002',
  '*** END ***',
  '(2 rows affected)',
  'Record count: 2',
  '# made by HR',
])('tells the last row "%s" from people with such names', async (trailer) => {
  const { members, problems } = await readContent(`name,id\nCount Basie,1\n"Sum, Ann",2\n${trailer}`);
  expect([members.length, problems]).toEqual([2, ['4 a total, comment or repeated header']]);
});

it('does not take a short last row for a cut where other rows are as short', async () => {
  expect((await readContent('id,name,phone\n1,Lee\n2,Ng')).members).toHaveLength(2);
});

it('reports each bad row and value with its line', async () => {
  const { members, problems } = await readContent(`Roster
id,first,last,dob,email
1,Ann,Null,1980-02-30,"two
lines"
,Bo,Ng,,
3,,,,
1,Cy,Wu,,
1.23E+11,Di,Xu,,
5,Ed,Oz, Jr.,1980-01-01,
6,Total,Yi,2190-01-01,#REF!
7,Gil
id,first,last,dob,email
Total:,9 members,,,`);
  expect(members.map(({ id, birthDate }) => birthDate ?? id)).toEqual(['1', '6', '7']);
  expect(problems).toEqual([
    '3 not a valid date',
    '3 not an email address',
    '5 no ID',
    '6 no name',
    '7 repeated ID',
    '8 ID damaged by a spreadsheet (like 1.23E+11)',
    '9 more cells than the header',
    '10 birth date in the future',
    '10 value damaged by a spreadsheet',
    '11 fewer cells than the header',
    '12 a total, comment or repeated header',
    '13 a total, comment or repeated header',
  ]);
});
