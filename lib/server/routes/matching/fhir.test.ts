import { Client } from 'fhir-kit-client';
import { afterAll, expect, it } from 'vitest';
import { BEARER, startApi, TOKEN } from '../../../../test/support/api';
import { member, storeWith } from '../../../../test/support/stores';

const HOME = { birthDate: '1971-03-25', address: '615 Alder Ave Apt 12', postalCode: '97214' };
const place = await storeWith(
  'embedded',
  [
    member('acme:7', 'Odile', 'Marchbanks', {
      ...HOME,
      sex: 'F',
      status: 'active',
      phone: '503 555 0101',
      extra: { SSN: '078-05-1121' },
    }),
    member('M2', 'Hugo', 'Marchbanks', { ...HOME, sex: 'M' }),
  ],
  { privateFields: ['extra.SSN', 'phone'] },
);
const api = await startApi(place.env);
afterAll(async () => {
  await api.stop();
  await place.remove();
});

const client = new Client({ baseUrl: `${api.url}/api/fhir`, bearerToken: TOKEN });
const ODILE = {
  resourceType: 'Patient',
  id: 'M2',
  name: [{ family: 'Marchbanks', given: ['Odile'] }],
  gender: 'female',
  birthDate: HOME.birthDate,
  address: [{ line: ['615 Alder Avenue', '#12'] }],
};

const ask = (resource: object, more: object[] = [], by = client) =>
  by.operation({
    name: '$match',
    resourceType: 'Patient',
    input: { resourceType: 'Parameters', parameter: [{ name: 'resource', resource }, ...more] },
  }) as Promise<any>; // eslint-disable-line @typescript-eslint/no-explicit-any
const grades = ({ entry = [] }) => entry.map(({ search }) => search.extension[0].valueCode);

it('answers a searchset, best first, with grades and without private fields', async () => {
  const bundle = await ask(ODILE);
  expect(bundle).toMatchObject({ resourceType: 'Bundle', type: 'searchset', total: 2 });
  expect(grades(bundle)).toEqual(['certain', 'possible']);
  const [best, twin] = bundle.entry;
  expect(best.search).toMatchObject({
    mode: 'match',
    extension: [{ url: 'http://hl7.org/fhir/StructureDefinition/match-grade' }],
  });
  expect([best.search.score > 0.9, best.search.score <= 1, twin.search.score < 0.5]).toEqual([true, true, true]);
  expect(best.resource).toMatchObject({
    id: expect.stringMatching(/^[a-z\d]{64}$/),
    identifier: [{ value: 'acme:7' }],
    gender: 'female',
    active: true,
  });
  expect(JSON.stringify(bundle)).not.toMatch(/078-05|555 0101|""|\[\]|\{\}/);
  expect(grades(await ask(best.resource))[0]).toBe('certain');
});

it('obeys count and onlyCertainMatches', async () => {
  const certain = { name: 'onlyCertainMatches', valueBoolean: true };
  expect(grades(await ask(ODILE, [{ name: 'count', valueInteger: 1 }]))).toEqual(['certain']);
  expect(grades(await ask(ODILE, [certain]))).toEqual(['certain']);
  expect(await ask({ ...ODILE, birthDate: '1971-03' }, [certain])).toEqual({
    resourceType: 'Bundle',
    type: 'searchset',
    total: 0,
  });
});

it('takes an SSN in place of the birth date', async () => {
  const identifier = [{ system: 'http://hl7.org/fhir/sid/us-ssn', value: '078051121' }];
  expect(grades(await ask({ ...ODILE, birthDate: undefined }))[0]).toBe('possible');
  expect(grades(await ask({ ...ODILE, birthDate: undefined, identifier }))[0]).toBe('probable');
});

it.each([
  ['another resource', () => ask({ resourceType: 'Practitioner' }), 400, 'invalid'],
  ['two Patients', () => ask(ODILE, [{ name: 'resource', resource: ODILE }]), 400, 'invalid'],
  ['a date that is none', () => ask({ ...ODILE, birthDate: '1971-02-31' }), 400, 'invalid'],
  ['a stranger', () => ask(ODILE, [], new Client({ baseUrl: `${api.url}/api/fhir` })), 401, 'login'],
])('refuses %s with an OperationOutcome', async (_, call, status, code) => {
  const data = { resourceType: 'OperationOutcome', issue: [{ severity: 'error', code }] };
  await expect(call()).rejects.toMatchObject({ response: { status, data } });
});

it('says what it serves, and takes an escaped dollar sign', async () => {
  expect(await client.capabilityStatement()).toMatchObject({ fhirVersion: '4.0.1' });
  const { status, headers } = await api.call('POST /fhir/Patient/%24match', ODILE, BEARER);
  expect([status, headers.get('content-type')]).toEqual([200, 'application/fhir+json; charset=utf-8']);
});
