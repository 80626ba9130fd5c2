import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith, type TestStore } from '../../test/support/stores';
import type { MatchRequest } from '../contract/match';
import type { Roster } from '../store/roster';
import { match } from './match';
import { readAddress } from './read/address';
import { withoutStandIns } from './read/stand-ins';

const who = (firstName: string, lastName: string, birthDate: string, more = {}) => ({
  firstName,
  lastName,
  birthDate,
  ...more,
});
const asMember = (id: string, { firstName, lastName, ...rest }, more = {}) =>
  member(id, firstName, lastName, { ...rest, ...more });

const ODILE = who('Odile', 'Marchbanks', '1971-03-25');
const DANIEL = who('Daniel', 'Okafor', '1990-07-21', { postalCode: '60614' });
const HOSTEL = { address: '9 Mission Row', postalCode: '02118', phone: '617 555 0170' };
const MEMBERS = [
  asMember('A', ODILE, { address: '615 Alder Ave Apt 12', city: 'Hartford', state: 'CT', postalCode: '06103' }),
  // As the last release stored them.
  asMember('D', DANIEL, { extra: { Gender: 'M', 'Social Security #': '078-05-1121', MRN: 'H-004417' } }),
  asMember('I', who('Ines', 'Valdez', '1984-12-02'), {
    sex: 'female',
    identifiers: [{ type: 'Medicaid ID', value: 'AB12345C' }],
  }),
  asMember('H', who('Harlan', 'Voskuil', '1900-01-01'), { postalCode: '49423' }),
  asMember('B', who('Baby Boy', 'Harkaway', '2025-10-13'), { postalCode: '60640' }),
  asMember('U', who('Anonymous', 'Anonymous', '1975-06-01'), { postalCode: '19104' }),
  asMember('N', who('Nadia', 'Orlova', '1982-05-16'), {
    phone: '999-999-9999',
    email: 'none@none.com',
    address: 'General Delivery',
  }),
  asMember('L', who('Lyle', 'Ostrander', '1950-07-20'), { middleName: 'Ray', postalCode: '12203' }),
  asMember('M', who('Mohammad', 'Talukder', '1988-04-23'), { postalCode: '11372' }),
  ...['Benbow', 'Haldane', 'Sayre', 'Lockridge'].map((name, n) =>
    asMember(`C${n}`, who('Cyrus', name, `196${n}-0${n + 2}-1${n}`), HOSTEL),
  ),
  ...Array.from({ length: 60 }, (_, n) => member(`X${n}`, 'Joan', `Smith${n}`, { birthDate: '1955-05-05' })),
  asMember('X', who('Ilse', 'Tennant', '1955-05-05'), { postalCode: '10001' }),
];

describe.each(ENGINE_KINDS)('what counts as evidence on %s', (kind) => {
  let place: TestStore, roster: Roster;
  beforeAll(async () => {
    place = await storeWith(kind, MEMBERS);
    roster = await place.store.live();
  });
  afterAll(() => place.remove());

  it.each<[string, MatchRequest, string?]>([
    ['a flat written another way', { ...ODILE, address: '615 Alder Avenue #12' }, 'A certain'],
    ['an address in one line', { ...ODILE, address: '615 Alder Ave, Unit 12, Hartford, CT 06103' }, 'A certain'],
    ['another flat', { ...ODILE, address: '615 Alder Ave #31' }, 'A probable'],
    ['a month of birth', { ...ODILE, birthDate: '1971-03', postalCode: '06103' }, 'A probable'],
    ['another month', { ...ODILE, birthDate: 'April 1971', postalCode: '06103' }],
    [
      'a dotted date',
      who('Ines', 'Valdez', '02.12.1984', { identifiers: [{ type: 'medicaid no', value: 'ab12345c' }] }),
      'I certain',
    ],
    ['Md', who('Md.', 'Talukder', '1988-04-23', { postalCode: '11372' }), 'M probable'],
    ['NMI', who('Lyle', 'Ostrander', '1950-07-20', { middleName: 'NMI', postalCode: '12203' }), 'L certain'],
    ['a stand-in date', who('Harlan', 'Voskuil', '1900-01-01', { postalCode: '49423' }), 'H probable'],
    ["the roster's own stand-in date", who('Ilse', 'Tennant', '1955-05-05', { postalCode: '10001' }), 'X probable'],
    ["a newborn's twin", who('Baby Girl', 'Harkaway', '2025-10-13', { postalCode: '60640' })],
    ['a stand-in name', who('Anonymous', 'Anonymous', '1975-06-01', { postalCode: '19104' })],
    ['a dummy phone', who('Nadia', 'Brightman', '1982-05-16', { phone: '999-999-9999' })],
    ['a dummy email', who('Nadia', 'Brightman', '1982-05-16', { email: 'none@none.com' })],
    ['General Delivery', who('Nadia', 'Brightman', '1982-05-16', { address: 'General Delivery' })],
    ["a hostel's phone", who('Cyrus', 'Whitlock', '1960-02-10', { phone: HOSTEL.phone })],
    ["a hostel's address", who('Cyrus', 'Whitlock', '1960-02-10', { address: HOSTEL.address })],
    ['a near name of the same sex', { ...DANIEL, firstName: 'Danielle', sex: 'male' }, 'D probable'],
    ['a near name of the other sex', { ...DANIEL, firstName: 'Danielle', sex: 'F' }],
    ['the other sex alone', { ...DANIEL, extra: { Sex: 'Female' } }, 'D probable'],
    ['an unknown sex', { ...DANIEL, sex: 'U' }, 'D certain'],
    ['an SSN for the birth date', { ...DANIEL, birthDate: '', extra: { SSN: '078051121' } }, 'D probable'],
    [
      'an MRN for the first name',
      { ...DANIEL, firstName: '', identifiers: [{ type: 'MRN', value: 'h004417' }] },
      'D probable',
    ],
    ['an SSN for both', { lastName: 'Okafor', postalCode: '60614', extra: { SSN: '078051121' } }],
    ["a twin with the member's SSN", { ...DANIEL, firstName: 'Susan', extra: { SSN: '078051121' } }],
    ['another SSN alone', { ...DANIEL, extra: { SSN: '078051122' } }, 'D probable'],
    ['another SSN and a nickname', { ...DANIEL, firstName: 'Danny', extra: { SSN: '078051122' } }],
    ['a dummy SSN', { ...DANIEL, extra: { SSN: '000-00-0000' } }, 'D certain'],
  ])('grades %s', async (_, request, expected) => {
    const { matches } = await match(roster, request);
    const linked = matches.filter(({ grade }) => grade !== 'possible');
    expect(linked.map(({ member, grade }) => `${member.id} ${grade}`)).toEqual(expected ? [expected] : []);
  });

  it('lists a record that shares only a rare surname with a slip, and a town', async () => {
    const { matches } = await match(roster, { firstName: 'Sir', lastName: 'Marchbamks', city: 'Hartford' });
    expect(matches).toMatchObject([{ member: { id: 'A' }, grade: 'possible' }]);
  });

  it('tells nothing of a private identifier, under whatever name it is asked', async () => {
    const extra = { SSN: '078-05-1121', MRN: 'H-004417' };
    const stored = asMember('D', DANIEL, { extra, identifiers: [{ type: 'MRN', value: extra.MRN }] });
    const hiding = await storeWith(kind, [stored], { privateFields: ['extra.SSN', 'extra.MRN'] });
    onTestFinished(() => hiding.remove());
    const live = await hiding.store.live();
    const ask = async (more: MatchRequest) => (await match(live, { ...DANIEL, ...more })).matches[0]!;
    const plain = await ask({});
    expect(JSON.stringify(plain)).not.toMatch(/SSN|MRN|4417/);
    expect(await ask({ extra: { 'Social Security No': '078051121' } })).toEqual(plain);
    expect(await ask({ identifiers: [{ type: 'MRN', value: 'H-004418' }] })).toEqual({ ...plain, grade: 'probable' });
    expect(await ask({ extra: { SSN: '1121' } })).toEqual(await ask({ extra: { SSN: '9876' } }));
  });
});

it('reads an address alike with or without its town', () => {
  const street = fc.constantFrom('4 Elm Ct', '615 N Alder Avenue', 'PO Box 70911', '12 Hartford Rd');
  const unit = fc.constantFrom('', ' #4', ' Apt. 4B', ', Suite 200');
  const town = fc.constantFrom(', Hartford, CT 06103', ' Hartford CT 06103-1234', '\nHartford');
  const place = { city: 'Hartford', state: 'CT' };
  const property = fc.property(street, unit, town, (a, b, c) => {
    expect(readAddress(a + b + c, place)).toEqual(readAddress(a + b, place));
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  { firstName: 'Mark', lastName: 'Doe' },
  { firstName: 'Anne', lastName: 'Patient', address: '3 Prison Rd' },
  { firstName: 'Boyd', lastName: 'Null', middleName: 'Na', email: 'nora@example.org', phone: '202 555 0100' },
])('takes nothing of %j for a stand-in', (details) => {
  expect(withoutStandIns(details).details).toEqual(details);
});
