import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, it } from 'vitest';
import { ENGINE_KINDS, scratch } from '../../test/support/engines';
import { member, storeWith } from '../../test/support/stores';
import { Slot } from '../names/tokens';
import { Random } from '../roster/demo/random';
import { everyMember } from './contents';
import { Store } from './store';
import { memberTag, nameTerm } from './terms';

const ANN = member('1', 'Ann', 'Lee', { employer: 'Acme Foods', postalCode: '02139-4307' });
const BO = member('2', 'Bo', 'Lee', { employer: 'Acme-Foods', postalCode: '2139' });
const RARE = member('XQ77', 'Zebulon', 'Quackenbush', { email: 'zq@example.com', city: 'Ypsilanti' });
const everyone = async (roster) => (await roster.scan(undefined, 100)).members.map(({ id }) => id).sort();

let place;
afterEach(() => place.remove());

describe.each(ENGINE_KINDS)('a store on the %s engine', (kind) => {
  it('keeps the old roster when an import fails, and one copy to roll back to', async () => {
    place = await storeWith(kind, [ANN]);
    const { store } = place;
    const refuse = () => {
      throw new Error('too few');
    };
    await expect(store.replace([[BO]], { approve: refuse })).rejects.toThrow('too few');
    expect(await everyone(await store.live())).toEqual(['1']);
    await store.replace([[BO]]);
    await store.replace([[RARE]]);
    expect([await store.engine.rosters.list(), await store.engine.wordLists.list()].map((ids) => ids.length)).toEqual([
      2, 2,
    ]);
    await store.rollback();
    expect(await everyone(await store.live())).toEqual(['2']);
  });

  it('refuses a second import, and carries changes made during one over the swap', async () => {
    place = await storeWith(kind, [ANN, BO]);
    const other = new Store(place.config);
    async function* slowFile() {
      yield [ANN];
      await expect(other.replace([[RARE]])).rejects.toMatchObject({ code: 'busy' });
      await other.change({ put: [RARE], remove: ['2'] });
      yield [BO];
    }
    expect(await place.store.replace(slowFile())).toMatchObject({ count: 2 });
    expect(await everyone(await place.store.live())).toEqual(['1', 'XQ77']);
    await other.close();
  });

  it('keeps the catalog in step with changes, and limits every read to the tenants', async () => {
    place = await storeWith(kind, [ANN, BO, RARE]);
    await place.store.change({ put: [{ ...ANN, lastName: 'Moss' }] });
    await place.store.change({ put: [{ ...ANN, lastName: 'Park' }] });
    const roster = await place.store.live();
    expect(['lee', 'moss', 'park'].map((word) => roster.catalog.nameCount(word, [Slot.family]))).toEqual([1, 0, 1]);
    expect(roster.catalog.valueCount('postalCode', '02139')).toBe(2);

    expect(await everyone(roster.within([' ACME  foods']))).toEqual(['1']);
    expect(await roster.within(['Acme Foods']).get(['2', 'XQ77'])).toEqual([]);
    for (const tenants of [[], ['']]) expect(await everyone(roster.within(tenants))).toEqual([]);
    expect(await everyone(roster.within(['Acme Foods']).within(['Acme-Foods']))).toEqual([]);
  });

  it('shows nothing of a stream of changes until it ends, and nothing at all if it throws', async () => {
    place = await storeWith(kind, [ANN, BO], { demo: true });
    const other = new Store(place.config);
    const seen = () => other.frozen(({ live }) => everyone(live));
    async function* stream(isDamaged: boolean) {
      yield [{ member: RARE }, { remove: '1' }];
      yield [{ id: RARE.id, edit: (stored) => ({ ...stored, plan: 'HMO' }) }, { remove: 'nobody' }];
      expect(await seen()).toEqual(['1', '2']);
      if (isDamaged) throw new Error('truncated');
    }
    await expect(place.store.apply(stream(true))).rejects.toThrow('truncated');
    expect([await seen(), await other.isOpenDemo()]).toEqual([['1', '2'], true]);
    const before = await place.store.live();
    expect(await place.store.apply(stream(false))).toEqual({
      added: 1,
      changed: 1,
      removed: 1,
      unchanged: 1,
      stale: 0,
    });
    expect([await seen(), await everyone(before)]).toEqual([
      ['2', 'XQ77'],
      ['1', '2'],
    ]);
    expect(await (await place.store.live()).get([RARE.id])).toEqual([{ ...RARE, plan: 'HMO' }]);
    await other.close();
  });

  it('comes out right when one revision changes members again and again, over several writes', async () => {
    const [random, surnames] = [new Random(1), ['Lee', 'Moss', 'Diaz']];
    const someone = (number) =>
      member(`M${number}`, 'Ann', random.pick(surnames), { city: random.pick(['Ely', 'Ayr']) });
    const expected = new Map(Array.from({ length: 3000 }, (_, at) => [`M${at}`, someone(at)]));
    place = await storeWith(kind, [...expected.values()]);
    const changes = Array.from({ length: 30_000 }, () => {
      const changed = someone(random.integer(0, 20_000));
      const isRemoved = random.chance(0.2);
      expected[isRemoved ? 'delete' : 'set'](changed.id, changed);
      return isRemoved ? { remove: changed.id } : { member: changed };
    });
    await place.store.apply([changes]);

    const roster = await place.store.live();
    const lines = (members) => members.map(({ id, lastName, city }) => `${id} ${lastName} ${city}`).sort();
    const words = place.store.engine.wordLists.open(roster.info.generation);
    expect(roster.info.count).toBe(expected.size);
    for (const surname of surnames) {
      const [word, found] = [surname.toLowerCase(), []];
      const holders = [...expected.values()].filter(({ lastName }) => lastName === surname);
      const scan = (_, limit, after) => roster.scan({ term: nameTerm(Slot.family, word) }, limit, after);
      for await (const members of everyMember({ scan })) found.push(...members);
      expect(lines(found)).toEqual(lines(holders));
      expect(roster.catalog.nameCount(word, [Slot.family])).toBe(holders.length);
      expect(await words.complete({ section: 'lastName/', prefix: word, limit: 2 })).toMatchObject([
        { weight: holders.length },
      ]);
    }
    const inEly = [...expected.values()].filter(({ city }) => city === 'Ely');
    expect(await words.get(['city//ely'])).toMatchObject([{ weight: inEly.length }]);
  });

  it('lets no older change bring back someone who was removed, purged or left out of an import', async () => {
    place = await storeWith(kind, [ANN]);
    const { store } = place;
    await store.apply([
      [
        { member: BO, version: 3 },
        { remove: '1', version: 7 },
        { member: RARE, version: 2 },
      ],
    ]);
    await store.purge(RARE.id);
    await store.replace([[]]);
    const late = [
      { member: ANN, version: 6 },
      { member: BO, version: 3 },
      { member: RARE, version: 1 },
    ];
    expect(await store.apply([late])).toMatchObject({ stale: 3, added: 0 });
    await store.apply([[{ member: ANN, version: 8 }]]);
    expect(await everyone(await store.live())).toEqual(['1']);
  });

  it('keeps the private fields of a member who is put back without them', async () => {
    const whole = { ...ANN, phone: '617 555 0142', otherPhones: ['617 555 0143'], extra: { SSN: '1234', Ward: 'A' } };
    place = await storeWith(kind, [whole], { privateFields: ['phone', 'extra.SSN'] });
    const [read] = await (await place.store.live()).get(['1']);
    const [{ before, after }] = await place.store.change({ put: [{ ...read, plan: 'HMO', extra: {} }] });
    expect(JSON.stringify([read, before, after])).not.toMatch(/555|1234/);
    expect(await (await place.store.live()).withPrivate().get(['1'])).toEqual([
      { ...whole, plan: 'HMO', extra: { SSN: '1234' } },
    ]);
  });

  it('starts a roster with its first member, but not with a change that fails or does nothing', async () => {
    const empty = scratch(kind);
    const store = new Store(empty.config);
    place = { remove: () => store.close().then(empty.remove) };
    await expect(store.apply([[{ member: ANN }, { id: '2', edit: () => JSON.parse('{') }]])).rejects.toThrow();
    await store.change({ remove: ['1'] });
    expect(await store.status()).toMatchObject({ live: { generation: '' }, everHeldRealData: false });
    await store.change({ put: [ANN] });
    expect([await everyone(await store.live()), (await store.engine.rosters.list()).length]).toEqual([['1'], 1]);
  });

  it('closes the demo for good when real data arrives, and drops its records', async () => {
    place = await storeWith(kind, [ANN], { demo: true });
    const { store } = place;
    const demo = await store.live();
    await demo.collection('signups').put([{ id: 's', value: 1, at: 1 }]);
    expect(await store.isOpenDemo()).toBe(true);
    await store.change({ put: [BO] });
    expect(await store.isOpenDemo()).toBe(false);
    expect(await demo.collection('signups').get('s')).toBeUndefined();
    await store.replace([[BO]]);
    await store.rollback();
    expect((await store.live()).info.demo).toBe(false);
    await expect(store.replace([[ANN]], { demo: true })).rejects.toMatchObject({ code: 'forbidden' });
  });

  it('purges a member from both copies, the catalog and the records', async () => {
    place = await storeWith(kind, [ANN, RARE]);
    const { store } = place;
    await store.replace([[ANN, RARE]]);
    await (await store.live()).collection('signups').put([{ id: 's', value: RARE, at: 1, tags: [memberTag(RARE.id)] }]);
    expect(await store.purge(RARE.id)).toEqual({ rosters: 2, records: 1 });
    await store.rollback();
    const roster = await store.live();
    expect(await everyone(roster)).toEqual(['1']);
    expect(roster.catalog.nameIndexes.flatMap((index) => index.trie.words.slice())).toEqual(['ann', 'lee']);
  });
});

it('keeps the catalog true through a change too large for its list of changes', async () => {
  const crowd = (lastName) => Array.from({ length: 10_500 }, (_, at) => member(`M${at}`, `Ann${at}`, lastName));
  place = await storeWith('embedded', [...crowd('Lee'), ANN]);
  await place.store.change({ put: crowd('Moss') });
  const { catalog } = await place.store.live();
  expect(['lee', 'moss'].map((word) => catalog.nameCount(word, [Slot.family]))).toEqual([1, 10_500]);
  expect([catalog.added.size, catalog.removed.size]).toEqual([0, 0]);
});

it('answers from the old roster while a large catalog loads, and then lets the old one go', async () => {
  const crowd = (lastName) => Array.from({ length: 20_000 }, (_, at) => member(`M${at}`, 'Ann', lastName));
  place = await storeWith('embedded', crowd('Lee'));
  const instance = new Store(place.config);
  const old = await instance.live().then(({ catalog }) => new WeakRef(catalog.snapshot.tables));
  const surname = async () => (await (await instance.live()).get(['M1']))[0].lastName;

  let [isLoading, finishLoading] = [false, () => {}];
  const heldUp = new Promise<void>((resolve) => (finishLoading = resolve));
  const { rosters } = instance.engine;
  const open = rosters.open.bind(rosters);
  rosters.open = (...args) => {
    const index = open(...args);
    const read = index.readAttachment.bind(index);
    index.readAttachment = (name) => ((isLoading = true), heldUp.then(() => read(name)));
    return index;
  };
  await place.store.replace([crowd('Moss')]);
  await expect.poll(() => surname().then(() => isLoading), { timeout: 20_000 }).toBe(true);
  // Long enough for the view to be overdue.
  await sleep(600);
  expect(await surname()).toBe('Lee');
  finishLoading();
  await expect.poll(surname, { timeout: 20_000 }).toBe('Moss');
  await expect.poll(() => sleep(0).then(() => (gc(), old.deref() === undefined)), { timeout: 20_000 }).toBe(true);

  await instance.replace([crowd('Park')]);
  expect(await surname()).toBe('Park');
  await instance.close();
});

it.runIf(process.platform === 'linux')(
  'lets go of the files that imports delete, with no request and no collection',
  async () => {
    place = await storeWith('embedded', [ANN]);
    const host = new Store(place.config);
    const heldDeleted = () =>
      fs.readdirSync('/proc/self/fd').filter((fd) => {
        const target = fs.existsSync(`/proc/self/fd/${fd}`) ? fs.readlinkSync(`/proc/self/fd/${fd}`) : '';
        return target.startsWith(place.folder) && target.endsWith('(deleted)');
      });
    const roster = await host.live();
    await roster.get(['1']);
    // What the collector would otherwise free, sooner or later.
    const statements = [...roster.engine.rosters.open(roster.info.generation)['file'].statements.values()];
    for (let times = 0; times < 2; times++) await place.store.replace([[BO]]);
    await expect.poll(heldDeleted, { timeout: 20_000 }).toEqual([]);
    expect(statements).not.toEqual([]);
    await host.close();
  },
);

it('leaves no byte of a purged member in the embedded files', async () => {
  const crowd = Array.from({ length: 3000 }, (_, at) => member(`M${at}`, 'Ann', `Lee${at}`));
  place = await storeWith('embedded', [...crowd, RARE]);
  await place.store.change({ put: [{ ...RARE, plan: 'HMO' }] });
  const traces = () =>
    fs
      .readdirSync(place.folder)
      .filter((name) =>
        /uackenbush|ebulon|psilanti|q@example|XQ77/i.test(fs.readFileSync(path.join(place.folder, name), 'latin1')),
      );
  expect(traces()).not.toEqual([]);
  await place.store.purge(RARE.id);
  expect(traces()).toEqual([]);
});
