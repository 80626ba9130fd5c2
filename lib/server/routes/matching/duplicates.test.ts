import { describe, expect, it, onTestFinished } from 'vitest';
import { startApi } from '../../../../test/support/api';
import { ENGINE_KINDS } from '../../../../test/support/engines';
import { member, storeWith } from '../../../../test/support/stores';
import { auditTable } from '../../../agents/audit-export';
import { findDuplicates } from '../../../match/link/duplicates';
import { BUILT_IN_NICKNAMES } from '../../../names/nicknames';
import { everyRecord } from '../../../store/contents';

const ANN = { birthDate: '1980-03-04', postalCode: '02118', employer: 'Acme', email: 'ann@example.org' };
const OTTO = { birthDate: '1955-10-30', postalCode: '60614', employer: 'Birch' };
const PEOPLE = [
  member('A1', 'Annika', 'Quarles', { ...ANN, middleName: 'Rose' }),
  member('A2', 'Annika', 'Quarles', { ...ANN, middleName: 'Edith' }),
  member('B1', 'Otto', 'Featherstone', { ...OTTO, suffix: 'Jr' }),
  member('B2', 'Otto', 'Featherstone', { ...OTTO, suffix: 'III' }),
  member('C1', 'Wendell', 'Pruitt', { birthDate: '1971-02-03', postalCode: '97214', employer: 'Acme' }),
  member('C2', 'Wendell', 'Pruit', { birthDate: '1971-02-03', postalCode: '97214', employer: 'Birch' }),
];
const as = (agent = {}) => ({ 'x-agent': JSON.stringify({ id: 'kim', name: 'Kim Lee', supervisor: true, ...agent }) });

describe.each(ENGINE_KINDS)("supervisors' decisions on %s", (kind) => {
  async function setUp() {
    const place = await storeWith(kind, PEOPLE);
    const api = await startApi(place.env, { authorize: (request) => JSON.parse(request.headers.get('x-agent')) });
    onTestFinished(async () => {
      await api.stop();
      await place.remove();
    });
    async function search() {
      await api.call('POST /duplicates/search', undefined, as());
      const state = async () => Object.keys((await api.call('GET /duplicates/search', null, as())).body);
      await expect.poll(state, { timeout: 30_000 }).toEqual(['finishedAt']);
    }
    await search();
    const pairs = async (list, agent?) => (await api.call(`GET /duplicates?list=${list}`, null, as(agent))).body.pairs;
    const record = async (memberId, agent?) => (await api.call('POST /record', { memberId }, as(agent))).body;
    return {
      store: place.store,
      api,
      search,
      pairs,
      record,
      listed: async (list, agent?) =>
        (await pairs(list, agent)).map(({ members }) => members[0].id + members[1].id).sort(),
      decide: async (memberIds, verdict, more = {}, agent?) =>
        (await api.call('POST /duplicates/decide', { memberIds, verdict, ...more }, as(agent))).status,
      sameAs: async (id, agent?) => (await record(id, agent)).sameAs?.map(({ member, by }) => `${member.id} ${by}`),
    };
  }

  it('moves a pair between the lists, shows it on the record, undoes it, and audits each step', async () => {
    const { api, store, search, pairs, listed, decide, sameAs, record } = await setUp();
    expect([await listed('open'), await listed('linked')]).toEqual([['A1A2', 'B1B2'], ['C1C2']]);
    expect((await pairs('open')).map(({ outcomes }) => outcomes)).toContainEqual(
      expect.objectContaining({ middleName: 'differs', birthDate: 'agrees' }),
    );
    expect([await sameAs('A1'), await sameAs('C1')]).toEqual([undefined, ['C2 rule']]);

    expect([await decide(['A2', 'A1'], 'same'), await decide(['B1', 'B2'], 'later')]).toEqual([204, 204]);
    await search();
    expect([await listed('open'), await listed('later'), await listed('decided')]).toEqual([[], ['B1B2'], ['A1A2']]);
    const { token, prefill } = (await api.call('POST /signups/start', { memberId: 'A2' }, as())).body;
    const { id } = (await api.call('POST /signups/submit', { token, values: prefill }, as())).body;
    expect(await record('A1')).toMatchObject({ sameAs: [{ by: 'supervisor', signup: id }], confusables: [] });

    await decide(['A1', 'A2'], null);
    await decide(['C1', 'C2'], 'different');
    expect([await listed('open'), await sameAs('A1'), await sameAs('C1')]).toEqual([['A1A2'], undefined, undefined]);
    const { pairs: found } = await findDuplicates(await store.live(), BUILT_IN_NICKNAMES);
    expect(found.map(({ ids }) => ids.join(''))).toEqual(['A1A2', 'B1B2']);

    await api.services.auditLog.settled();
    const actions = [];
    for await (const { action } of auditTable(await store.live()).rows) actions.push(action);
    expect(actions).toEqual(
      expect.arrayContaining(['duplicates', 'pair-same', 'pair-later', 'pair-undo', 'pair-different']),
    );
  });

  it("refuses a decision that overrules another's unseen, or contradicts one", async () => {
    const { decide } = await setUp();
    expect(await decide(['A1', 'A2'], 'same', { was: null })).toBe(204);
    expect(await decide(['A1', 'A2'], 'same', { was: null })).toBe(204);
    expect(await decide(['A1', 'A2'], 'different', { was: null })).toBe(409);
    await decide(['A1', 'B1'], 'different');
    expect([await decide(['A2', 'B1'], 'same'), await decide(['A1', 'A1'], 'same')]).toEqual([409, 400]);
  });

  it('keeps to supervisors, and to their tenants', async () => {
    const { api, listed, decide, sameAs } = await setUp();
    const acme = { tenants: ['Acme'] };
    for (const route of [
      'GET /duplicates',
      'GET /duplicates/search',
      'POST /duplicates/search',
      'POST /duplicates/decide',
    ]) {
      expect((await api.call(route, {}, as({ supervisor: false }))).status).toBe(403);
    }
    expect([await listed('open', acme), await listed('open', { tenants: [] })]).toEqual([['A1A2'], []]);
    expect([await decide(['C1', 'C2'], 'same', {}, acme), await decide(['C1', 'X'], 'same', {}, acme)]).toEqual([
      404, 404,
    ]);
    await decide(['C1', 'C2'], 'same');
    expect([await listed('decided', acme), await sameAs('C1', acme)]).toEqual([[], undefined]);
  });

  it('lasts through an import, lapses when an ID passes to someone else, and goes with a purge', async () => {
    const { store, decide, sameAs, listed } = await setUp();
    await decide(['A1', 'A2'], 'same');
    await decide(['B1', 'B2'], 'same');
    const changed = { A2: { lastName: 'Vance' }, B2: { firstName: 'Signe' }, C2: { firstName: 'Hugo' } };
    await store.replace([PEOPLE.map((one) => ({ ...one, ...changed[one.id] }))]);
    await expect.poll(() => listed('decided')).toEqual(['A1A2']);
    expect([await sameAs('A1'), await sameAs('B1'), await sameAs('C1')]).toEqual([
      ['A2 supervisor'],
      undefined,
      undefined,
    ]);

    // What a backup holds.
    async function kept() {
      let text = '';
      for await (const { collection, records } of everyRecord(store.engine))
        if (collection.startsWith('pair-')) text += JSON.stringify(records);
      return text;
    }
    expect(await kept()).toMatch(/Annika/);
    await store.purge('A2');
    expect(await kept()).not.toMatch(/"A2"|Annika/);
  });
});
