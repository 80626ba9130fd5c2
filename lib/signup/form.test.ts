import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { member } from '../../test/support/stores';
import { acceptValues, checkIdentity, formFields, prefillFrom } from './form';

const fields = formFields();
const problemsOf = (work) => {
  try {
    work();
  } catch (error) {
    return Object.keys(error.details.fields);
  }
  return [];
};

describe('the form', () => {
  it('names a field that cannot be on it', () => {
    expect(() => formFields(['firstName', 'salary'])).toThrow(/"salary" cannot be a field.*extra\.HEADER/);
    expect(() => formFields(['email', { name: 'email' }])).toThrow('"email" twice');
    expect(() => formFields([])).toThrow('at least one field');
  });

  it('prefills only its own fields, and only from the record', () => {
    const ann = member('1', 'Ann', 'Lee', { email: 'ann@example.com', extra: { Union: '12', Salary: '9' } });
    const chosen = formFields(['lastName', 'phone', 'extra.Union', 'extra.constructor']);
    expect(prefillFrom(ann, chosen)).toEqual({ lastName: 'Lee', 'extra.Union': '12' });
  });

  it('lists every problem at once', () => {
    const chosen = formFields(['firstName', 'lastName', 'birthDate', 'email', { name: 'phone', required: true }]);
    const values = { birthDate: '31/2/1990', email: 'ann at example' };
    expect(problemsOf(() => acceptValues(chosen, { values }, {})).sort()).toEqual([
      'birthDate',
      'email',
      'firstName',
      'phone',
    ]);
  });

  it('does not hold a bad value of the record against the member', () => {
    const prefill = { lastName: 'Lee', email: 'n/a' };
    expect(acceptValues(fields, { values: prefill }, prefill).email).toBe('n/a');
  });

  it.each([
    ['27 March 1985', undefined, undefined, '1985-03-27'],
    ['3/4/1980', 'en', undefined, '1980-03-04'],
    ['3/4/1980', 'es-MX', undefined, '1980-04-03'],
    ['3/4/1980', 'en', '1980-04-03', '1980-04-03'],
    ['3/27/1985', 'es', undefined, '1985-03-27'],
  ])('reads the birth date %s (language %s, record %s) as %s', (birthDate, language, onRecord, iso) => {
    const request = { values: { lastName: 'Lee', birthDate }, language };
    expect(acceptValues(fields, request, { birthDate: onRecord }).birthDate).toBe(iso);
  });

  it('finds with one name, but not with none or with a date to come', () => {
    expect(problemsOf(() => checkIdentity({ lastName: 'Kartini', birthDate: '8/21/67' }))).toEqual([]);
    expect(problemsOf(() => checkIdentity({ firstName: ' ', birthDate: '2150-01-01' }))).toEqual([
      'firstName',
      'birthDate',
    ]);
  });

  it('gives one line for each of its fields, whatever is sent', () => {
    const sent = fc.dictionary(fc.constantFrom('address', 'city', 'status', 'id'), fc.string({ unit: 'binary-ascii' }));
    const property = fc.property(sent, (values) => {
      const accepted = acceptValues(fields, { values: { ...values, lastName: 'Lee' } }, {});
      expect(Object.keys(accepted)).toEqual(fields.map(({ name }) => name));
      expect(Object.values(accepted).join('')).not.toMatch(/\p{Cc}/u);
      expect(acceptValues(fields, { values: accepted }, {})).toEqual(accepted);
    });
    fc.assert(property, { seed: 1 });
  });
});
