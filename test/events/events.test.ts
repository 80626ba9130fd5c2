import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { auditBatches } from '../../lib/agents/audit-entry';
import { MOST_NAMED } from '../../lib/events/changes-between';
import { eraseMembers } from '../../lib/server/erase';
import { sharedCount } from '../../lib/signup/counts';
import { takeChangeNumber } from '../../lib/signup/enrolment/change-numbers';
import { findSignup } from '../../lib/signup/enrolment/filing';
import { changeSignup } from '../../lib/signup/enrolment/signups';
import { updateHead } from '../../lib/store/head';
import { BEARER, startApi, type Api } from '../support/api';
import { until } from '../support/command';
import { ENGINE_KINDS } from '../support/engines';
import { member, storeWith } from '../support/stores';
import { listenTo, parseEvents } from './listener';

const ADA = member('A-1', 'Ada', 'Quill', { employer: 'Acme', birthDate: '1970-01-02', postalCode: '02118' });
const BO = member('B-1', 'Bo', 'Tallis', { employer: 'Birch', birthDate: '1980-03-04', postalCode: '80211' });

const listen = (api: Api, headers: object = BEARER) => listenTo(fetch(`${api.url}/api/events`, { headers } as never));
const poll = async (api: Api, after = '') =>
  parseEvents((await api.call(`GET /events?poll=true&after=${after}`, undefined, BEARER)).text);
const signedIn = async ({ services: { gate } }: Api, id: string, tenants?: string[]) => ({
  cookie: `${gate.cookieName('session')}=${await gate.sessions.begin({ id, tenants })}`,
});
/** The second reading is the first that began after this call. */
const catchUp = ({ services: { feed } }: Api) => feed.next().then(() => feed.next());

async function signUp(api: Api, firstName: string, more = {}): Promise<string> {
  const values = { firstName, lastName: 'Stranger', birthDate: '1990-01-01', email: 'a@example.com', ...more };
  const { body } = await api.call('POST /signup/submit', { values });
  return body.id ?? Promise.reject(new Error(JSON.stringify(body)));
}

/** What one reading can take when all happens in it: a change of a member, a signup, and a check of the sign-ins. */
const MOST_CALLS = 25;

/** Notes the name of each call that reaches this engine, also through collections that were opened earlier. */
function countCalls({ records, rosters }) {
  const calls: string[] = [];
  function watch(target: object, names: string[], isOurs: (self) => boolean = () => true) {
    for (const name of names) {
      const real = target[name];
      target[name] = function (...args) {
        if (isOurs(this)) calls.push(name);
        return real.apply(this, args);
      };
      onTestFinished(() => void (target[name] = real));
    }
    return target;
  }
  const storageOf = (collection) => collection.index ?? collection.file;
  const sample = records.collection('any');
  const reads = ['get', 'getMany', 'list', 'count'];
  watch(Object.getPrototypeOf(sample), reads, (collection) => storageOf(collection) === storageOf(sample));
  // A roster is opened for each read.
  watch(rosters, ['pointers', 'open']);
  return calls;
}

describe.each(ENGINE_KINDS)('on %s', (kind) => {
  const endings: (() => Promise<void>)[] = [];
  afterAll(() => Promise.all(endings.map((end) => end())));

  /** Two instances, and the store as a command would open it. */
  async function world(env = {}, importOptions?) {
    const place = await storeWith(kind, [ADA, BO], importOptions);
    const settings = { ...place.env, ROLLCALL_SIGNUP_RATE_LIMIT: '0', ...env };
    const [here, there] = await Promise.all([startApi(settings), startApi(settings)]);
    endings.push(() => Promise.all([here.stop(), there.stop()]).then(() => place.remove()));
    return { here, there, store: place.store };
  }

  it.concurrent('tells each agent of the changes in their tenants, by ID, whoever made them', async () => {
    const { here, there, store } = await world();
    expect((await here.call('GET /events')).status).toBe(401);
    const [all, acme, birch, nobody] = await Promise.all(
      [undefined, ['ACME'], ['Birch'], []].map(async (tenants) => listen(here, await signedIn(here, 'kim', tenants))),
    );
    expect(all.response.headers.get('content-type')).toContain('text/event-stream');

    await there.call('PUT /members/A-1', { ...ADA, phone: '617 555 0100' }, BEARER);
    await acme.hears({ id: 'A-1' });
    // By then every instance shows it.
    expect((await here.call('POST /record', { memberId: 'A-1' }, BEARER)).body.member.phone).toBe('617 555 0100');
    await store.change({ put: [{ ...BO, employer: 'Acme' }] });
    await birch.hears({ id: 'B-1' });
    const id = await signUp(there, 'Cy', { employer: 'Birch' });
    await birch.hears({ id });
    await there.call('POST /signups/link', { id, memberId: 'A-1' }, BEARER);
    await acme.hears({ id });
    await store.change({ remove: ['A-1'] });
    await until('the removal', () => acme.events().length === 4);
    await store.replace([[ADA]]);
    await Promise.all([all, acme, birch, nobody].map((agent) => agent.hears({ event: 'roster' })));

    const [ada, bo] = ['A-1', 'B-1'].map((id) => ({ event: 'member', id }));
    const [made, linked] = [undefined, 'A-1'].map((memberId) => ({ event: 'signup', id, memberId }));
    const imported = { event: 'roster', signups: true };
    expect(all.events()).toEqual([ada, bo, made, linked, ada, imported]);
    expect(acme.events()).toEqual([ada, bo, linked, ada, imported]);
    expect(birch.events()).toEqual([bo, made, made, imported]);
    expect(nobody.events()).toEqual([imported]);
  });

  it.concurrent('tells of a signup that is stored after a later one', async () => {
    const { here, there, store } = await world();
    const slow = await signUp(here, 'Slow');
    const number = await takeChangeNumber(store.engine);
    await signUp(here, 'Quick');
    const [stream, { cursor }] = await Promise.all([listen(here), poll(here)]);

    const roster = await store.live();
    await changeSignup(roster, (await findSignup(roster, slow)).id, (stored) => ({ ...stored, change: { number } }));
    await stream.hears({ id: slow });
    expect((await poll(there, cursor)).events).toEqual([{ event: 'signup', id: slow }]);
  });

  it.concurrent(
    'says roster for a bulk change and for old rows that are gone, and nothing for a change that failed',
    async () => {
      const { here, store } = await world();
      const stream = await listen(here);
      async function* failing() {
        yield [{ remove: 'A-1' }];
        throw new Error('Cut short');
      }
      await expect(store.apply(failing())).rejects.toThrow('Cut short');
      await store.change({ remove: ['B-1'] });
      await stream.hears({ id: 'B-1' });
      await store.change({
        put: Array.from({ length: MOST_NAMED + 1 }, (_, at) => member(`N-${at}`, 'New', 'Member')),
      });
      await stream.hears({ event: 'roster' });
      expect(stream.events()).toEqual([{ event: 'member', id: 'B-1' }, { event: 'roster' }]);

      const cursor = await stream.leave();
      await store.change({ remove: ['A-1'] });
      await updateHead(store.engine, (await store.live()).info.generation, (head) => ({
        ...head,
        horizon: { ...head.horizon, reached: head.revision },
      }));
      await store.sweep();
      await catchUp(here);
      expect((await poll(here, cursor)).events).toEqual([{ event: 'roster' }]);
    },
  );

  it.concurrent('keeps no trace of someone who was purged, and tells listeners to read again', async () => {
    const { here, store } = await world();
    const { cursor } = await poll(here);
    await store.change({ put: [{ ...ADA, city: 'Boston' }] });
    const id = await signUp(here, 'Ada', { lastName: 'Quill', birthDate: ADA.birthDate, postalCode: ADA.postalCode });
    await eraseMembers(store, here.services.settings, ['A-1'], { id: 'operator' });
    await catchUp(here);
    expect((await poll(here, cursor)).events).toEqual([{ event: 'roster', signups: true }]);
    for await (const records of store.engine.records.everything())
      expect(JSON.stringify(records)).not.toMatch(new RegExp(`"A-1"|Quill|${id}`));
  });

  it.concurrent('ends for a visitor of the demo when real data arrives', async () => {
    const { here, store } = await world({}, { demo: true });
    const [visitor, agent] = await Promise.all([listen(here, {}), listen(here)]);
    await store.change({ put: [member('R-1', 'Real', 'Person')] });
    await Promise.all([visitor.ended, agent.hears({ id: 'R-1' })]);
    expect(visitor.events()).toEqual([]);
  });

  it.concurrent('audits only what a refresh shows, and leaves the budget for callers alone', async () => {
    const { here, store } = await world({ ROLLCALL_AGENT_BUDGET: '2' });
    const kim = await signedIn(here, 'kim');
    const refresh = (request: object) => here.call('POST /signups/refresh', request, kim);
    const stream = await listen(here, kim);
    const older = await signUp(here, 'Di');
    await refresh({});
    const newer = await signUp(here, 'Ed');
    await stream.hears({ id: newer });
    expect((await refresh({ known: { [older]: 0 } })).body).toMatchObject({
      ids: [newer, older],
      signups: [{ id: newer }],
    });
    expect((await refresh({ known: { [older]: 0, [newer]: 0 } })).body.signups).toEqual([]);
    const third = await signUp(here, 'Flo');
    expect((await refresh({})).status).toBe(429);

    const open = (memberId: string, known?: string) => here.call('POST /record', { memberId, known }, kim);
    const { stamp } = (await open('A-1')).body;
    expect((await open('A-1', stamp)).status).toBe(204);
    await here.services.store.change({ put: [{ ...ADA, city: 'Boston' }] });
    expect((await open('A-1', stamp)).body.member.city).toBe('Boston');
    // One that is asked for by its reference is no arrival.
    expect([(await refresh({ id: third })).status, (await open('B-1')).status]).toEqual([200, 429]);

    await here.services.auditLog.settled();
    const { records } = await auditBatches(await store.live()).list({ limit: 100, oldestFirst: true });
    expect(records.flatMap(({ value }) => value.map(({ memberIds }) => memberIds.join()))).toEqual([
      `signup ${older}`,
      `signup ${newer}`,
      'A-1',
      'A-1',
      `signup ${third}`,
    ]);
  });

  // These set the clock or count calls, so they run alone.

  it('ends with the sign-in, before another event is sent', async () => {
    const { here, there, store } = await world();
    const [kim, lee] = await Promise.all([signedIn(here, 'kim'), signedIn(here, 'lee')]);
    const [leaving, expiring] = await Promise.all([listen(here, kim), listen(here, lee)]);
    await there.call('DELETE /session', undefined, kim);
    await store.change({ remove: ['A-1'] });
    await Promise.all([leaving.ended, expiring.hears({ id: 'A-1' })]);
    expect(leaving.events()).toEqual([]);

    const clock = vi
      .spyOn(Date, 'now')
      .mockReturnValue(Date.now() + here.services.gate.sessions.lifetimeSeconds * 1000);
    await expiring.ended.finally(() => clock.mockRestore());
  });

  it('misses nothing after a reconnect to another instance, whatever the clock of the writer says', async () => {
    const { here, there, store } = await world();
    const first = await listen(here);
    const early = await signUp(here, 'Early');
    await first.hears({ id: early });
    const cursor = await first.leave();

    const realNow = Date.now;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => realNow() - 120_000);
    await here.call('POST /signups/amend', { id: early, values: { email: 'new@example.com' } }, BEARER);
    const late = await Promise.all(['Di', 'Ed', 'Flo', 'Gus'].map((name, at) => signUp(at % 2 ? here : there, name)));
    clock.mockRestore();
    await store.change({ remove: ['B-1'] });
    await catchUp(there);

    const second = await listen(there, { ...BEARER, 'last-event-id': cursor });
    await second.hears({ id: late[0] });
    expect(
      second
        .events()
        .map(({ id }) => id)
        .sort(),
    ).toEqual(['B-1', early, ...late].sort());
    const polled = await poll(there, cursor);
    expect(polled.events).toEqual(second.events());
    expect((await poll(there, polled.cursor)).events).toEqual([]);
    expect((await poll(there, 'nonsense')).events).toEqual([{ event: 'roster', signups: true }]);
  });

  it('asks the engine as often for sixty agents as for one, and not at all for none', async () => {
    const { here, there, store } = await world();
    await here.services.chores.stop();
    const calls = countCalls(here.services.store.engine);
    const { feed } = here.services;
    const join = async (id: string) => listen(here, await signedIn(here, id, ['Acme']));

    /** The most calls that fell between two readings, while a member changed and someone signed up. */
    async function busiest(agents, name: string) {
      await catchUp(here);
      let [most, isDone] = [0, false];
      const changing = (async () => {
        const [id] = await Promise.all([
          signUp(there, name, { employer: 'Acme' }),
          store.change({ put: [{ ...ADA, id: name }] }),
        ]);
        for (const agent of agents) await Promise.all([agent.hears({ id }), agent.hears({ id: name })]);
      })().finally(() => (isDone = true));
      for (calls.length = 0; !isDone; calls.length = 0) {
        await feed.next();
        most = Math.max(most, calls.length);
      }
      return changing.then(() => most);
    }
    const agents = [await join('first')];
    expect(await busiest(agents, 'One')).toBeLessThan(MOST_CALLS);
    agents.push(...(await Promise.all(Array.from({ length: 59 }, (_, at) => join(`agent ${at}`)))));
    expect(await busiest(agents, 'Sixty')).toBeLessThan(MOST_CALLS);
    expect((await here.call('GET /metrics', undefined, BEARER)).text).toContain('rollcall_event_streams 60');

    calls.length = 0;
    const counts = await Promise.all(agents.map(async () => sharedCount(await here.services.store.live())));
    expect([new Set(counts), calls.filter((call) => call === 'count')]).toEqual([new Set([2]), ['count']]);

    await Promise.all(agents.map((agent) => agent.leave()));
    await until('the streams to end', () => feed.streams === 0);
    calls.length = 0;
    await catchUp(there);
    expect(calls).toEqual([]);
  });
});
