import { expect, it } from 'vitest';
import { member } from '../../../test/support/stores';
import { whatToAsk } from './what-to-ask';

const listing = (fields, details, more = true) => ({
  more,
  results: details.map((rest, n) => ({
    member: member(String(n), 'Ann', 'Lee', rest),
    match: { reason: 'exact', fields },
    highlights: {},
  })),
});
const NAMES = ['firstName', 'lastName'];
const FULL = [
  { birthDate: '1980-01-01', postalCode: '02118' },
  { birthDate: '1980-05-05', postalCode: '30310' },
];

it('asks for what is not typed yet and tells the people apart', () => {
  expect(whatToAsk(listing(NAMES, FULL))).toContain('caller’s birth date or ZIP code.');
  expect(whatToAsk(listing([...NAMES, 'birthDate'], FULL))).toContain('caller’s ZIP code.');
  expect(whatToAsk(listing(NAMES, [{}, {}]))).toContain('caller’s member ID.');
  expect(whatToAsk(listing(NAMES, FULL, false))).toBeUndefined();
});
