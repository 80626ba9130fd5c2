import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startApi, type Api } from '../../test/support/api';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith, type TestStore } from '../../test/support/stores';
import { ROUTES } from './routes';

const HOME = { address: '4 Elm St', city: 'Boston', state: 'MA', postalCode: '02118', birthDate: '1994-06-28' };
const OURS = { ...HOME, employer: 'Acme', plan: 'Gold' };
const THEIRS = { ...HOME, employer: 'Acme West', plan: 'Platinum' };
const PEOPLE = [
  member('OURS-1', 'Nora', 'Lindqvist', OURS),
  member('THEIRS-1', 'Signe', 'Lindqvist', THEIRS),
  member('THEIRS-2', 'Nora', 'Lindqvist', { ...THEIRS, birthDate: '1960-01-05' }),
  member('THEIRS-3', 'Ottoline', 'Featherstone', THEIRS),
  member('THEIRS-4', 'Per', 'Lindqvist', HOME),
];
const ANYTHING_OF_THEIRS = /THEIRS|Acme West|Platinum|featherstone|theirs@/i;
const SIGNE = { firstName: 'Signe', lastName: 'Lindqvist', birthDate: HOME.birthDate, postalCode: HOME.postalCode };

const as = (tenants?: string[]) => ({ 'x-agent': JSON.stringify({ id: 'kim', name: 'Kim Lee', tenants }) });

/** Each of these shows something of the other tenant to an agent with no limit. */
const READS: [string, unknown][] = [
  ['GET /lookup?q=lindqvist', null],
  ['POST /lookup', { q: 'lindqvist' }],
  ['POST /lookup', { q: 'lindqvist', limit: 1, facets: ['employer', 'plan'] }],
  ['POST /lookup', { q: 'lindqvist', filters: { employer: ['Acme West'] } }],
  ['POST /lookup', { q: 'lindqvist', filters: { employer: ['Acme'] }, facets: ['employer'] }],
  ['POST /lookup', { q: 'fetherstone' }],
  ['POST /lookup', { q: 'zoe featherstone' }],
  ['POST /lookup', { q: 'signe lindqvist 6/29/1994' }],
  ['POST /lookup', { q: 'THEIRS-3' }],
  ['POST /lookup', { q: '6/28/1994 02118' }],
  ['POST /match', SIGNE],
  ['POST /match', { id: 'THEIRS-1', lastName: 'Lindqvist' }],
  [
    'POST /fhir/Patient/$match',
    { resourceType: 'Patient', name: [{ text: 'Signe Lindqvist' }], birthDate: HOME.birthDate },
  ],
  ['POST /rules', { rules: [[{ field: 'lastName', op: 'soundsLike', value: 'Lindqvist' }]] }],
  ['POST /rules', { rules: [[{ field: 'employer', op: 'startsWith', value: 'Acme' }]] }],
  ['POST /record', { memberId: 'OURS-1' }],
  ['GET /signups', null],
  ['GET /signups?status=unverified', null],
  ['GET /signups?q=zed', null],
  ['POST /signups/refresh', {}],
  ['POST /signups/refresh', { q: 'feather' }],
];
const ABOUT_ONE_MEMBER = [
  'POST /record',
  'POST /signups/state',
  'POST /signups/unlock',
  'POST /signups/start',
  'POST /signups/link',
];
const ABOUT_ONE_SIGNUP = ['POST /signups/amend', 'POST /signups/reopen', 'POST /signups/unlink'];
const ABOUT_THE_BACKLOG = ['GET /signups/delivery', 'POST /signups/retry'];
// The stream's test is in test/events.
const TESTED_ALONE = [
  // In routes/matching/duplicates.test.ts.
  ...['GET /duplicates', 'GET /duplicates/search', 'POST /duplicates/search', 'POST /duplicates/decide'],
  'GET /events',
  'GET /signups/count',
  'GET /signups/report',
  'POST /signups/submit',
  'POST /signups/form',
];

it('has a leak test for each route of an agent', () => {
  const tested = [
    ...READS.map(([request]) => request.split('?')[0]),
    ...ABOUT_ONE_MEMBER,
    ...ABOUT_ONE_SIGNUP,
    ...ABOUT_THE_BACKLOG,
    ...TESTED_ALONE,
  ];
  const routes = ROUTES.filter(({ access }) => access === 'agent').map(({ method, path }) => `${method} ${path}`);
  expect(new Set(tested)).toEqual(new Set(routes));
});

describe.each(ENGINE_KINDS)('an agent of one tenant on %s', (kind) => {
  let place: TestStore, api: Api, ourSignup: string, theirSignup: string;
  beforeAll(async () => {
    place = await storeWith(kind, PEOPLE);
    api = await startApi(place.env, {
      authorize: (request) => JSON.parse(request.headers.get('x-agent')),
      signup: { onSignup: () => Promise.reject(new Error('The CRM is down')) },
    });
    const submit = async (body) => {
      const answer = await api.call('POST /signup/submit', body);
      expect(answer.status).toBe(200);
      return answer.body.id;
    };
    const { token, prefill } = (await api.call('POST /signups/start', { memberId: 'THEIRS-3' }, as())).body;
    await submit({ token, values: prefill });
    // It claims our employer, though its best match is theirs.
    ourSignup = await submit({ values: { ...SIGNE, employer: 'Acme', email: 'signe@example.com' } });
    theirSignup = await submit({
      values: { ...SIGNE, firstName: 'Zed', lastName: 'Quill', employer: 'Acme West', email: 'theirs@example.com' },
    });
  });
  afterAll(async () => {
    await api.stop();
    await place.remove();
  });

  it.each(READS)('sees nothing of another in %s %j', async (request, body) => {
    expect((await api.call(request, body, as())).text).toMatch(ANYTHING_OF_THEIRS);
    for (const tenants of [['acme'], [], ['']]) {
      const { status, text } = await api.call(request, body, as(tenants));
      expect([200, 404]).toContain(status);
      expect(text).not.toMatch(ANYTHING_OF_THEIRS);
      if (tenants[0] !== 'acme') expect(text).not.toContain('OURS');
    }
  });

  it('counts, warns and corrects from their own members only', async () => {
    const ask = async (request, body) => (await api.call(request, body, as(['Acme']))).body;
    const found = await ask('POST /lookup', { q: 'lindqvist', limit: 1, facets: ['state'] });
    expect(found.facets.state.values).toEqual([{ value: 'MA', count: 1 }]);
    expect(found.more).toBeFalsy();
    expect((await ask('POST /lookup', { q: 'lindqvsit' })).didYouMean).toMatch(/^lindqvist$/i);
    expect(await ask('POST /record', { memberId: 'OURS-1' })).toMatchObject({
      household: [],
      confusables: [],
      moreNamesakes: false,
    });
    expect((await ask('GET /signups', undefined)).signups.map(({ id }) => id)).toEqual([ourSignup]);
  });

  it('counts only their own signups, also at the same moment as others', async () => {
    const count = async (tenants?) => (await api.call('GET /signups/count', null, as(tenants))).body.count;
    expect(await Promise.all([undefined, ['Acme'], []].map(count))).toEqual([3, 1, 0]);
  });

  it.each(ABOUT_ONE_MEMBER)('cannot tell their member from nobody by %s', async (request) => {
    const ask = (memberId) => api.call(request, { memberId, id: ourSignup }, as(['Acme']));
    const [theirs, nobody] = [await ask('THEIRS-1'), await ask('NOBODY')];
    expect([theirs.status, theirs.text]).toEqual([404, nobody.text]);
  });

  it('cannot link their signup', async () => {
    expect((await api.call('POST /signups/link', { id: theirSignup, memberId: 'OURS-1' }, as(['Acme']))).status).toBe(
      404,
    );
  });

  it.each(ABOUT_ONE_SIGNUP)('cannot tell their signup from none by %s', async (request) => {
    const ask = (id) => api.call(request, { id, values: { firstName: 'Changed' } }, as(['Acme']));
    const [theirs, none] = [await ask(theirSignup), await ask('AAAAA-AAAAA')];
    expect([theirs.status, theirs.text]).toEqual([404, none.text]);
  });

  it.each(ABOUT_THE_BACKLOG)('counts only their own signups in %s', async (request) => {
    const backlog = async (tenants?) =>
      (await api.call(request, request.startsWith('GET') ? null : {}, as(tenants))).body;
    await expect.poll(async () => (await backlog()).undelivered, { timeout: 30_000 }).toBe(3);
    const own = await backlog(['Acme']);
    expect([own.undelivered, own.lastError?.id ?? ourSignup]).toEqual([1, ourSignup]);
  });

  it('gets the form that anyone gets', async () => {
    const form = async (tenants?) => (await api.call('POST /signups/form', {}, as(tenants))).text;
    expect(await form(['Acme'])).toBe(await form());
    expect(await form()).not.toMatch(ANYTHING_OF_THEIRS);
  });

  it('cannot sign their member up, even with a token that another agent opened', async () => {
    const { token, prefill } = (await api.call('POST /signups/start', { memberId: 'THEIRS-2' }, as())).body;
    const values = { ...prefill, email: 'nora@example.com' };
    expect((await api.call('POST /signups/submit', { token, values }, as(['Acme']))).text).not.toMatch(
      ANYTHING_OF_THEIRS,
    );
    expect((await api.call('POST /signups/state', { memberId: 'THEIRS-2' }, as())).body.signup).toBeUndefined();
  });

  it('finds a signup that they entered with no employer', async () => {
    const values = { firstName: 'Yara', lastName: 'Newcomer', email: 'yara@example.com' };
    const { id } = (await api.call('POST /signups/submit', { values }, as(['Acme']))).body;
    const found = async (tenants) => (await api.call(`GET /signups?id=${id}`, null, as(tenants))).body.signups.length;
    expect([await found(['Acme']), await found(['Acme West'])]).toEqual([1, 0]);
  });

  const finds = async (id, tenants) => {
    const [alone, list] = [`GET /signups?id=${id}`, 'GET /signups?limit=50'];
    const answers = [await api.call(alone, null, as(tenants)), await api.call(list, null, as(tenants))];
    const [isOpened, isListed] = answers.map(({ body }) => body.signups.some((signup) => signup.id === id));
    expect(isListed).toBe(isOpened);
    return isOpened;
  };

  it.each([
    [['Acme'], 'ACME Corp.'],
    [['Acme', 'Initech'], ''],
  ])('finds what they entered with the tenants %j and the employer %j, under their own name', async (own, employer) => {
    const values = { firstName: 'Ida', lastName: 'Walkin', employer };
    const { id } = (await api.call('POST /signups/submit', { values }, as(own))).body;
    expect([await finds(id, own), await finds(id, ['Initech']), await finds(id, ['Acme West'])]).toEqual([
      true,
      false,
      false,
    ]);
    const { signups } = (await api.call(`GET /signups?id=${id}`, null, as(own))).body;
    expect(signups).toMatchObject([{ agent: 'kim', agentName: 'Kim Lee' }]);
  });

  it('loses a signup whose employer is corrected, even one that matches their member', async () => {
    const values = { firstName: 'Nora', lastName: 'Lindqvist', birthDate: HOME.birthDate, postalCode: HOME.postalCode };
    const { id } = (await api.call('POST /signup/submit', { values: { ...values, employer: 'Acme' } })).body;
    await api.call('POST /signups/amend', { id, values: { employer: 'Acme Inc' } }, as(['Acme']));
    expect(await finds(id, ['Acme'])).toBe(true);
    await api.call('POST /signups/amend', { id, values: { employer: 'Acme West' } }, as(['Acme']));
    expect([await finds(id, ['Acme']), await finds(id, ['Acme West'])]).toEqual([false, true]);
    expect((await api.call('POST /record', { memberId: 'OURS-1' }, as(['Acme']))).text).not.toContain(id);
  });

  it('is not told by the reason for review that another tenant has someone', async () => {
    const { signups } = (await api.call(`GET /signups?id=${ourSignup}`, null, as(['Acme']))).body;
    expect(signups[0].reviewReason).toBe('noMatch');
  });

  it('gets the signup of a member who joins them, which the former employer loses at once', async () => {
    const mover = member('MOVER-1', 'Wendell', 'Pruitt', { birthDate: '1971-02-03', employer: 'Acme West' });
    await place.store.change({ put: [mover] });
    const start = () => api.call('POST /signups/start', { memberId: mover.id }, as());
    await expect.poll(async () => (await start()).status).toBe(200);
    const { id } = (await api.call('POST /signups/submit', { token: (await start()).body.token }, as())).body;
    await place.store.change({ put: [{ ...mover, employer: 'Acme' }] });
    await expect.poll(async () => (await start()).body.prefill.employer).toBe('Acme');
    expect((await api.call('GET /signups', null, as(['Acme West']))).text).not.toContain(id);
    expect([await finds(id, ['Acme West']), await finds(id, ['Acme'])]).toEqual([false, true]);
  });

  it('gets the report only as a supervisor, and only of their own members', async () => {
    const report = (agent) =>
      api.call('GET /signups/report', null, { 'x-agent': JSON.stringify({ id: 'kim', ...agent }) });
    const started = async (tenants?) => (await report({ supervisor: true, tenants })).body.started;
    expect((await report({})).status).toBe(403);
    await api.call('POST /signup/identify', SIGNE);
    await expect.poll(() => started(['Acme West'])).toBe(1);
    expect([await started(['Acme']), await started([])]).toEqual([0, 0]);
    expect((await report({ supervisor: true, tenants: ['Acme West'] })).body).toMatchObject({
      eligible: 3,
      enrolled: 1,
    });
  });

  it.each([null, 'Acme'])('is shown nothing when the host gives %j as tenants', async (tenants) => {
    const { status, text } = await api.call('POST /lookup', { q: 'lindqvist' }, as(tenants as never));
    expect([status, text.includes('Lindqvist')]).toEqual([500, false]);
  });
});
