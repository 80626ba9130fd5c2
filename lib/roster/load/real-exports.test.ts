// The shapes in which other systems write people, each with invented values.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readContent } from '../../../test/support/roster-files';
import { toCsv } from '../cells';
import { recognise } from '../columns/headers';

type Cells = Record<string, string>;

const csvOf = (...rows: Cells[]) => toCsv([Object.keys(rows[0]), ...rows.map((row) => Object.values(row))]);
const withNames = (row: Cells, index: number) => ({
  'Member ID': String(index),
  'First Name': 'Ann',
  'Last Name': 'Lee',
  ...row,
});

/** What each row's other cells give, apart from `extra`. */
async function fieldsOf(...rows: Cells[]) {
  const { members } = await readContent(csvOf(...rows.map(withNames)));
  return members.map(({ id, firstName, lastName, extra, ...fields }) => fields);
}

async function only(content: string | object, map?: string[]) {
  const { members, problems } = await readContent(typeof content === 'string' ? content : JSON.stringify([content]), {
    map,
  });
  expect(problems).toEqual([]);
  const { extra, ...fields } = members[0];
  return fields;
}

const ANN = { firstName: 'Ann', lastName: 'Lee' };
const SALEM = { address: '4 Elm Row', city: 'Salem', state: 'MA', postalCode: '01970' };

describe('exports of', () => {
  it('Google Contacts', async () => {
    const text = csvOf({
      ...{ Name: 'Ann Lee', 'Given Name': 'Ann', 'Additional Name': 'B', 'Family Name': 'Lee', 'Yomi Name': 'an' },
      ...{ 'E-mail 1 - Type': '* Home', 'E-mail 1 - Value': 'a@x.org ::: b@x.org', 'Phone 1 - Type': 'Mobile' },
      ...{ 'Phone 1 - Value': '617-555-0102', 'Phone 2 - Value': '617-555-0103', 'Address 1 - Type': 'Home' },
      ...{
        'Address 1 - Formatted': '4 Elm Row\nSalem',
        'Address 1 - Street': '4 Elm Row',
        'Address 1 - City': 'Salem',
      },
      ...{ 'Address 1 - Region': 'MA', 'Address 1 - Postal Code': '01970', 'Address 2 - Street': '9 Mill Rd' },
      ...{ 'Address 2 - Postal Code': '3000', 'Address 2 - Country': 'Australia', 'Organization 1 - Name': 'Acme' },
    });
    expect(await only(text, ['id=Name'])).toEqual({
      ...{ id: 'Ann Lee', ...ANN, middleName: 'B', ...SALEM, otherPostalCodes: ['3000'], employer: 'Acme' },
      ...{ email: 'a@x.org', otherEmails: ['b@x.org'], phone: '617-555-0102', otherPhones: ['617-555-0103'] },
    });
  });

  it('Outlook', async () => {
    const text = csvOf({
      ...{ 'First Name': 'Ann', 'Last Name': 'Lee', Birthday: '0/0/00', 'E-mail Address': 'a@x.org' },
      ...{ 'E-mail Display Name': 'Ann (a@x.org)', 'E-mail 2 Address': 'b@x.org', 'Home Street': '', 'Home City': '' },
      ...{ 'Business Street': '4 Elm Row', 'Business Street 2': 'Suite 1', 'Business City': 'Salem' },
      ...{ 'Business State': 'MA', 'Business Postal Code': '1970', 'Business Country/Region': 'United States' },
      ...{ "Assistant's Phone": '555-0100', 'Business Fax': '555-0101', 'Company Main Phone': '555-0104' },
      ...{
        'Business Phone': '555-0102',
        'Business Phone 2': '555-0103',
        'Mobile Phone': '',
        "Manager's Name": 'Bo Ng',
      },
    });
    expect(await only(text, ['id=E-mail Address'])).toEqual({
      ...{ id: 'a@x.org', ...ANN, ...SALEM, country: 'United States', email: 'a@x.org', otherEmails: ['b@x.org'] },
      ...{ phone: '555-0102', otherPhones: ['555-0103'] },
    });
  });

  it('Salesforce', async () => {
    const text = csvOf({
      ...{ Id: '003A', FirstName: 'Ann', LastName: 'Lee', OtherStreet: '9 Mill Rd', OtherCountry: 'Canada' },
      ...{ MailingStreet: '4 Elm Row', MailingCity: 'Salem', MailingState: 'MA', MailingPostalCode: '01970' },
      ...{ MailingCountry: 'US', Phone: '555-0101', MobilePhone: '555-0102', OtherPhone: '5550101' },
      ...{ Maiden_Name__c: 'Ng', HasOptedOutOfEmail: 'false', LastModifiedDate: '2025-01-05T10:30:00.000+0000' },
    });
    expect(await only(text)).toEqual({
      ...{ id: '003A', ...ANN, ...SALEM, country: 'US', phone: '555-0101', otherPhones: ['555-0102'] },
      ...{ otherNames: [{ lastName: 'Ng' }], updatedAt: '2025-01-05T10:30:00.000+00:00' },
    });
  });

  it('Workday', async () => {
    const text = csvOf({
      ...{ 'Employee ID': '21', Worker: 'Annie Lee', 'Preferred Name - First Name': 'Annie' },
      ...{ 'Legal Name - First Name': 'Ann', 'Legal Name - Last Name': 'Lee', 'Email - Work': 'w@x.org' },
      ...{ 'Email - Primary Home': 'h@x.org', 'Primary Home Address - Line 1': '4 Elm Row' },
      ...{ 'Primary Home Address - Postal Code': '01970', 'Active Status': 'Yes', 'Manager Email': 'm@x.org' },
    });
    expect(await only(text)).toEqual({
      ...{ id: '21', ...ANN, preferredName: 'Annie', email: 'h@x.org', otherEmails: ['w@x.org'] },
      ...{ address: '4 Elm Row', postalCode: '01970', status: 'Yes' },
    });
  });

  it('Synthea', async () => {
    const text = 'Id,BIRTHDATE,DEATHDATE,FIRST,LAST,MAIDEN,BIRTHPLACE\n1,1940-01-02,2020-03-04,Ann,Lee,Ng,Reno\n';
    expect(await only(text)).toEqual({
      id: '1',
      ...ANN,
      birthDate: '1940-01-02',
      otherNames: [{ lastName: 'Ng' }],
      status: 'deceased',
    });
  });

  it('randomuser', async () => {
    const person = {
      name: { title: 'Ms', first: 'Ann', last: 'Lee' },
      location: { street: { number: 4, name: 'Elm Row' }, city: 'Salem', state: 'MA', country: 'USA', postcode: 1970 },
      login: { uuid: 'u1', username: 'al' },
      dob: { date: '1980-03-25T09:44:18.674Z', age: 45 },
      ...{ phone: '555-0101', cell: '555-0102', id: { name: 'SSN', value: '1' } },
    };
    expect(await only(person, ['id=login.uuid'])).toEqual({
      ...{ id: 'u1', ...ANN, ...SALEM, country: 'USA', birthDate: '1980-03-25' },
      ...{ phone: '555-0101', otherPhones: ['555-0102'] },
    });
  });

  it('dummyjson', async () => {
    const address = { address: '4 Elm Row', city: 'Salem', state: 'MA', postalCode: '01970', country: 'US' };
    const company = { name: 'Acme', address: { address: '9 Mill Rd', postalCode: '89501' } };
    expect(await only({ id: 1, ...ANN, maidenName: 'Ng', birthDate: '1980-3-25', address, company })).toEqual({
      ...{ id: '1', ...ANN, ...SALEM, country: 'US', birthDate: '1980-03-25', employer: 'Acme' },
      otherNames: [{ lastName: 'Ng' }],
    });
  });

  it('SCIM', async () => {
    const user = {
      ...{ id: 'u1', userName: 'al', name: { givenName: 'Ann', familyName: 'Lee' }, active: false },
      emails: [{ value: 'b@x.org' }, { value: 'a@x.org', primary: true }],
      phoneNumbers: [
        { value: '555-0109', type: 'fax' },
        { value: '555-0101', type: 'work' },
      ],
      addresses: [
        { streetAddress: '4 Elm Row', locality: 'Salem', region: 'MA', postalCode: '01970' },
        { postalCode: '89501' },
      ],
      contacts: [{ name: 'Bo Ng', phone: '555-0108' }],
    };
    expect(await only(user)).toEqual({
      ...{ id: 'u1', ...ANN, ...SALEM, otherPostalCodes: ['89501'], status: 'inactive' },
      ...{ email: 'a@x.org', otherEmails: ['b@x.org'], phone: '555-0101' },
    });
  });

  it('MongoDB and Mailchimp', async () => {
    const person = {
      _id: { $oid: 'a1' },
      merge_fields: { FNAME: 'Ann', LNAME: 'Lee' },
      dob: { $date: '1980-03-25T00:00:00Z' },
    };
    expect(await only(person)).toEqual({ id: 'a1', ...ANN, birthDate: '1980-03-25' });
  });

  it('a Mexican payroll', async () => {
    expect(await only('ID,Nombre,Apellido Paterno,Apellido Materno\n1,Ana,García,López\n')).toEqual({
      id: '1',
      firstName: 'Ana',
      lastName: 'García López',
    });
  });
});

it.each([
  'Emergency Contact Phone',
  'Contact 2 Email',
  'Spouse Email',
  'Alt Phone (spouse)',
  'Employer Contact',
  'Backup Contact Email',
  'Contact Relationship',
  'Phone 2 - Type',
  'Email Status',
  'Username',
  'Business Name',
  "Mother's Maiden Name",
  'Birth City',
  'Country of Birth',
  'Address Line 2',
  'Marital Status',
  'Plan Year',
  'Hire Date',
  'Region',
  'Other Contact Name',
  'family.1.name',
])('does not take "%s" for the member\'s own', (header) => {
  expect(recognise(header)).toBeUndefined();
});

describe('a weak header', () => {
  it.each([
    { name: { first: 'Ann', last: 'Lee' }, family: [{ name: 'Abel Lee', relation: 'son' }] },
    { name: { first: 'Ann', last: 'Lee' }, family: 'Abel and Bo', last: 'yesterday' },
    { name: 'Ann Lee', family: 'North household', first: true, last: '2020-01-05' },
    { name: [{ given: ['Ann'], family: 'Lee' }] },
    { first_name: ['Ann'], last_name: [{ value: 'Lee' }], mail: 'N' },
    { name: 'Ann', family: 'Lee' },
    { name: 'Ann Lee', profile: { firstName: 'Bunny' } },
  ])('is judged by its values in %j', async (record) => {
    expect(await only({ id: 1, ...record })).toEqual({ id: '1', ...ANN });
  });
});

describe('further phones, emails and addresses', () => {
  it.each([
    ['503-555-0126 / 971-555-0185', ['503-555-0126', '971-555-0185']],
    ['718-555-0191,,33#', ['718-555-0191,,33#']],
    ['(212) 555-0164 x204; 555-0101', ['(212) 555-0164 x204', '555-0101']],
    ["['555-0101', '555-0102']", ['555-0101', '555-0102']],
    ['{555-0101,"555 0102"}', ['555-0101', '555 0102']],
    ['[]', []],
  ])('in the cell %s', async (Phone, [phone, ...others]) => {
    expect(await fieldsOf({ Phone })).toEqual([{ phone, otherPhones: others.length > 0 ? others : undefined }]);
  });

  it('in one cell of emails or postcodes', async () => {
    expect(await fieldsOf({ Email: '\u200ea@x.org; Bo <b@x.org>', ZIP: '02139, 94110' })).toEqual([
      { email: 'a@x.org', otherEmails: ['b@x.org'], postalCode: '02139', otherPostalCodes: ['94110'] },
    ]);
  });

  it('fill a field that is empty, but never mix two addresses', async () => {
    const row = (home: string, city: string) => ({
      'Home Address': home,
      'Home City': city,
      'Mailing Address': 'PO Box 4',
      'Mailing City': 'Reno',
      'Mailing ZIP': '',
    });
    expect(await fieldsOf(row('', ''), row('', 'Salem'), row('4 Elm Row', ''))).toEqual([
      { address: 'PO Box 4', city: 'Reno' },
      { city: 'Salem' },
      { address: '4 Elm Row' },
    ]);
  });

  it("are not the subscriber's, and a former one is never the main one", async () => {
    expect(
      await fieldsOf({
        Phone: '',
        'Subscriber Phone': '555-0101',
        'Previous Email': 'a@x.org',
        'Preferred Phone': 'Home',
      }),
    ).toEqual([{ otherEmails: ['a@x.org'] }]);
  });

  it("are not a relative's, or the rest of a ZIP", async () => {
    expect(
      await fieldsOf({
        Phone: '',
        'Phone (spouse)': '555-0101',
        'Phone (home)': '555-0102',
        ZIP: '02139',
        'ZIP+4': '4307',
      }),
    ).toEqual([{ phone: '555-0102', postalCode: '02139' }]);
  });

  it('follow --map', async () => {
    const text = 'id,last,Phone,Mobile,A,B\n1,Lee,555-0101,,555-0102,555-0103\n';
    expect(await only(text, ['phone=Mobile'])).toMatchObject({ otherPhones: ['555-0101'] });
    expect(await only(text, ['phone=Mobile', 'otherPhones='])).toEqual({ id: '1', firstName: '', lastName: 'Lee' });
    expect(await only(text, ['otherPhones=A+B'])).toMatchObject({ otherPhones: ['555-0102', '555-0103'] });
  });
});

it.each([
  [{ 'Maiden Name': 'Lee' }, undefined],
  [{ Geburtsname: 'Ann van Ng' }, [{ lastName: 'van Ng' }]],
  [
    { 'Former First Name': 'Al', 'Former Last Name': 'Ng', 'Birth Surname': 'Wu' },
    [{ lastName: 'Wu' }, { firstName: 'Al', lastName: 'Ng' }],
  ],
  [{ 'Previous Name': 'Ng; Wu, Annie' }, [{ lastName: 'Ng' }, { firstName: 'Annie', lastName: 'Wu' }]],
  [{ AKA: 'Bunny', 'Prior Surname': 'NULL' }, [{ firstName: 'Bunny' }]],
])('reads other names from %j', async (row, otherNames) => {
  const [fields] = await fieldsOf(row);
  expect(new Set(fields.otherNames)).toEqual(new Set(otherNames));
});

it('keeps in `extra` every column that fills one of the newer fields', async () => {
  const row = {
    ...{ 'Subscriber ID': 'S1', Relationship: 'Spouse', Country: 'US', 'Birth Year': '1961', 'Maiden Name': 'Ng' },
    ...{ 'Coverage Start': '2026-01-01', 'Coverage End Date': '2026-12-31', 'Alt Phone': '555-0101' },
  };
  expect((await readContent(csvOf(withNames(row, 1)))).members).toEqual([
    {
      ...{ id: '1', ...ANN, subscriberId: 'S1', relationship: 'Spouse', country: 'US', birthYear: '1961' },
      ...{ coverageStart: '2026-01-01', coverageEnd: '2026-12-31', phone: '555-0101' },
      ...{ otherNames: [{ lastName: 'Ng' }], extra: row },
    },
  ]);
  expect(await only('Subscriber ID,First Name,Last Name\nS1,Ann,Lee\n')).toEqual({ id: 'S1', ...ANN });
});

describe('dates', () => {
  it.each(['1961', '1961.0', '1961-03', '1961-00-00', '03/1961', '00/00/1961'])(
    '%s is a year of birth',
    async (DOB) => {
      expect(await fieldsOf({ DOB })).toEqual([{ birthYear: '1961' }]);
    },
  );

  it('a year stands in only for a date that is not whole', async () => {
    const parts = (day: string) => ({ 'Birth Year': '1961', 'Birth Month': '3', 'Birth Day': day });
    expect(await fieldsOf(parts(''), parts('19'))).toEqual([{ birthYear: '1961' }, { birthDate: '1961-03-19' }]);
  });

  it.each(['9999-12-31', '12/31/9999', '99991231', '31-DEC-4712', '12/31/99', '0000-00-00', '2958465'])(
    'coverage until %s has no end',
    async (end) => {
      expect(await only(`id,first,last,Term Date\n1,Ann,Lee,${end}\n`)).toEqual({ id: '1', ...ANN });
    },
  );

  it('coverage may end in the future, and borrows its order from the birth dates', async () => {
    expect(await fieldsOf({ DOB: '25/03/1980', 'Coverage End': '05/04/45' })).toMatchObject([
      { coverageEnd: '2045-04-05' },
    ]);
    expect(await fieldsOf({ 'Effective Date': '03/01/2026' }, { 'Effective Date': '07/01/2026' })).toEqual([
      { coverageStart: '2026-03-01' },
      { coverageStart: '2026-07-01' },
    ]);
  });

  it('coverage whose order nothing shows is reported, and stops nothing', async () => {
    const { members, problems } = await readContent('id,last,Coverage End\n1,Lee,05/04/2026\n');
    expect([members[0].coverageEnd, problems]).toEqual([undefined, ['2 day or month first (give --date-order)']]);
  });
});

describe('null words', () => {
  it.each(['NULL', 'null', '\\N', 'N/A', 'NA', 'NaN', 'nan', 'None', '(null)', '-'])('%s is empty', async (word) => {
    const row = { 'Middle Name': word, Suffix: word, DOB: word, Email: word, Phone: word, City: word, Status: word };
    expect(await only(csvOf(withNames(row, 1)))).toEqual({ id: '1', ...ANN });
  });

  it('are not the names of people or places', async () => {
    const { members } = await readContent(
      'id,first,last,email,country\n1,Pat,Null,NULL,NA\n2,PAT,NULL,NULL,\n3,Li,Na,NA,\n4,Nan,Ng,nan,\n5,NA,LI,NA,\n6,Kartini,NULL,NULL,\n7,NULL,NULL,NULL,\n',
    );
    expect(members.map(({ firstName, lastName }) => `${firstName} ${lastName}`)).toEqual([
      'Pat Null',
      'PAT NULL',
      'Li Na',
      'Nan Ng',
      'NA LI',
      'Kartini ',
    ]);
    expect(members[0].country).toBe('NA');
  });
});

it('heeds the country before it restores a zero', async () => {
  const rows = [
    ['94110', 'USA'],
    ['2139', 'US'],
    ['2139', ''],
    ['8010', 'Austria'],
    ['1067', 'DE'],
    ['2000', 'Atlantis'],
  ];
  const members = await fieldsOf(...rows.map(([ZIP, Country]) => ({ ZIP, Country })));
  expect(members.map(({ postalCode }) => postalCode)).toEqual(['94110', '02139', '02139', '8010', '01067', '2000']);
});

it('names the columns that could be the ID', async () => {
  await expect(
    readContent('name,team,email,badge_no,password\nA,1,a@x.org,7,x\nB,1,b@x.org,8,y\nA,2,c@x.org,9,z\n'),
  ).rejects.toThrow('unique in every row: "badge_no", "email". Name one');
  await expect(readContent('name,team\nA,1\nB,1\nA,\n')).rejects.toThrow('None is filled and unique');
});

it.each([
  ['BEGIN:VCARD\nVERSION:3.0\nFN:Ann Lee\nEND:VCARD\n', /vCard.*as CSV/],
  ['# people\ndn: cn=Ann,dc=example\ncn: Ann\n', /LDIF/],
  ['MSH|^~\\&|A|B\rPID|1||7\r', /HL7/],
  ["-- MySQL dump\n\nINSERT INTO `people` VALUES (1,'Ann');\n", /SQL script/],
  ['- id: 1\n  name: Ann Lee\n', /YAML/],
  ['SQLite format 3\0', /SQLite/],
  ['PAR1\x15\x04', /Parquet/],
])('names a format that it does not read: %#', (content, cause) => expect(readContent(content)).rejects.toThrow(cause));

it('loses no cell and breaks on none, whatever the headers', async () => {
  const header = fc
    .array(
      fc.constantFrom(
        'Home',
        'Former',
        'Phone',
        'Email',
        'Name',
        'Last',
        'ZIP',
        'Country',
        '2',
        'Birth',
        'Year',
        'Alias',
        'Active',
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((parts) => parts.join(' '));
  const cell = fc.constantFrom('Wu', '555-0101', 'a@x.org', '["x"', '{a', '[1,{}]', "['", '1961', ';', '[null]');
  const property = fc.asyncProperty(fc.dictionary(header, cell, { maxKeys: 6 }), async (row) => {
    const { members, problems } = await readContent(csvOf({ ...row, ...withNames({}, 1) }));
    const stored = JSON.stringify(members);
    const lost = Object.values(row).filter((text) => /^[\w@.-]+$/.test(text) && !stored.includes(text));
    expect(members).toHaveLength(1);
    expect(lost.length).toBeLessThanOrEqual(problems.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
