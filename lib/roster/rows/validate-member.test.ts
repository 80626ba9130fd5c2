import { describe, expect, it } from 'vitest';
import { validateMember } from './validate-member';

describe('validateMember', () => {
  it('gives the member as an import would store it', () => {
    const body = {
      lastName: ' Kartini ',
      email: '',
      phone: null,
      birthDate: '21 Aug 1967',
      extra: { Desk: '4', Note: '' },
    };
    expect(validateMember('A1', body)).toStrictEqual({
      id: 'A1',
      firstName: '',
      lastName: 'Kartini',
      birthDate: '1967-08-21',
      extra: { Desk: '4' },
    });
  });

  it('takes lists, coverage and a year of birth', () => {
    const body = {
      lastName: 'Lee',
      birthYear: '1961',
      otherNames: [{ firstName: '', lastName: ' Ng' }, {}],
      otherPhones: ['555-0101', ''],
      otherEmails: [],
      coverageStart: '1 Jan 45',
      coverageEnd: '9999-12-31',
    };
    expect(validateMember('A1', body)).toStrictEqual({
      ...{ id: 'A1', firstName: '', lastName: 'Lee', birthYear: '1961', coverageStart: '2045-01-01', extra: {} },
      ...{ otherNames: [{ lastName: 'Ng' }], otherPhones: ['555-0101'] },
    });
  });

  it.each([' ', 'undefined', '1.23E+11'])('refuses the ID "%s"', (id) => {
    expect(() => validateMember(id, { lastName: 'Ng' })).toThrow('"id"');
  });

  it.each([
    [[], 'JSON object'],
    [{}, '"lastName" or firstName must be given'],
    [{ lastName: 'Ng', id: 'B2' }, '"id" must be the ID in the address'],
    [{ lastName: 7 }, '"lastName" must be text'],
    [{ lastName: 'x'.repeat(501) }, 'longer than 500'],
    [{ lastName: 'N\0g' }, 'not text'],
    [{ lastName: 'Ng', birthDate: '1990-02-30' }, '"birthDate" must be a date'],
    [{ lastName: 'Ng', birthDate: '01/02/1990' }, 'YYYY-MM-DD'],
    [{ lastName: 'Ng', coverageEnd: 'soon' }, '"coverageEnd" must be a date'],
    [{ lastName: 'Ng', birthYear: '61' }, '"birthYear" must be a year'],
    [{ lastName: 'Ng', birthYear: '1961', birthDate: '1962-01-01' }, 'must be the year of birthDate'],
    [{ lastName: 'Ng', otherPhones: '555-0101' }, '"otherPhones" must be a list'],
    [{ lastName: 'Ng', otherEmails: Array(21).fill('a') }, 'at most 20'],
    [{ lastName: 'Ng', otherNames: ['Lee'] }, 'objects with a firstName or a lastName'],
    [{ lastName: 'Ng', surname: 'Ng' }, '"surname" is not a member field'],
    [{ lastName: 'Ng', extra: { a: 1 } }, '"extra" must be an object'],
  ])('refuses %j', (body, message) => {
    expect(() => validateMember('A1', body)).toThrow(message);
  });
});

it('refuses a deeply nested extra in words', () => {
  const deep = Array.from({ length: 50_000 }).reduce((inner) => ({ inner }), {});
  expect(() => validateMember('1', { lastName: 'Lee', extra: { deep } })).toThrow('"extra" must be an object');
});
