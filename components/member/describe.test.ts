import { expect, test } from 'vitest';
import { detailsToShow } from './describe';

function result(id, rest = {}, fields = []) {
  const member = { id, firstName: 'José', lastName: 'Ruiz', birthDate: '1980-01-01', city: 'Reno', extra: {}, ...rest };
  return { member, match: { reason: 'exact', fields }, highlights: {} };
}

const distinct = (first, ...others) =>
  detailsToShow(first, [first, ...others]).flatMap(({ field, isDistinct }) => (isDistinct ? field : []));

test('a row shows the usual details that it has, and those that the text matched', () => {
  const row = result('1', { phone: '555-0100', email: 'j@example.com' }, ['lastName', 'phone']);
  expect(detailsToShow(row, [row]).map(({ field }) => field)).toEqual(['birthDate', 'city', 'phone', 'id']);
});

test('namesakes are told apart by the first detail that differs, and at last by the ID', () => {
  expect(distinct(result('1'), result('2', { firstName: 'JOSE', birthDate: '1950-01-01' }))).toEqual(['birthDate']);
  expect(distinct(result('1', { employer: 'Acme' }), result('2', { employer: 'Zenith' }))).toEqual(['employer']);
  expect(distinct(result('1', { birthDate: undefined }), result('2'))).toEqual(['id']);
  expect(distinct(result('1'), result('2', { firstName: 'Josefa' }))).toEqual([]);
});
