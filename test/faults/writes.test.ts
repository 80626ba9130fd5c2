// The invariants of docs/contributing/architecture.md, under a failure at every step of every write.
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { everyMember } from '../../lib/store/contents';
import { updateHead } from '../../lib/store/head';
import { versionKey, versionsOf } from '../../lib/store/write/journal';
import { Store } from '../../lib/store/store';
import { ENGINE_KINDS } from '../support/engines';
import { FAULT_KINDS, FailingEngine } from '../support/failing-engine';
import { member, storeWith, type TestStore } from '../support/stores';
import {
  SURNAMES,
  changing,
  expectTrueVocabulary,
  importing,
  purging,
  readCopies,
  readWhole,
  rollingBack,
  statesAfter,
  type Model,
  type Write,
} from './roster-model';

const IDS = ['a', 'b', 'c', 'd', 'e'];
/** Namesakes all, so that a count that is off by one loses somebody. */
const person = (id: string, round: number) =>
  member(id, 'Ann', SURNAMES[(round + IDS.indexOf(id)) % 2], { plan: `Plan ${round}` });
const everyone = (round: number) => IDS.map((id) => person(id, round));

describe.each(ENGINE_KINDS)('on the %s engine', (kind) => {
  let place: TestStore;
  let writer: Store;
  let faults: FailingEngine;
  let model: Model;
  let round = 0;

  beforeAll(async () => {
    place = await storeWith(kind, everyone(0));
    writer = new Store(place.config);
    faults = new FailingEngine(writer.engine);
    model = { ...(await readCopies(place.store)), versions: new Map() };
    await complete(importing(everyone(++round)));
  });

  afterAll(async () => {
    await writer.close();
    await place.remove();
  });

  async function complete(write: Write) {
    await write.run(writer);
    [model] = await statesAfter(place.store, model, write);
  }

  /** For a batch that may have changed nothing but versions. */
  async function byVersions(states: Model[]): Promise<Model> {
    await place.store.sweep();
    const stored = await Promise.all(
      IDS.map(async (id) => (await versionsOf(place.store.engine).get(versionKey(id)))?.value),
    );
    const fitting = states.filter(({ versions }) => IDS.every((id, at) => versions.get(id) === stored[at]));
    expect(fitting).not.toEqual([]);
    return fitting[0];
  }

  /** Checks through another instance, and says whether the write got as far as the fault. */
  async function attempt(write: Write, fault): Promise<boolean> {
    const { failedAt, error } = await faults.during(fault, () => write.run(writer));
    const states = await statesAfter(place.store, model, write, error);
    // Where the engine answers again after the one failure, an error means that nothing was changed.
    if (error && !fault.isCrash && write.states(model).length === 1) expect(states, failedAt).toContain(model);
    model = states.length > 1 && states[0].versions !== states[1].versions ? await byVersions(states) : states[0];
    return failedAt !== undefined;
  }

  const writes = {
    async 'a batch of changes'() {
      const version = ++round;
      const [kept, gone] = round % 2 ? ['d', 'e'] : ['e', 'd'];
      const changes = [
        { member: person('a', round) },
        { remove: gone, version },
        { member: person(kept, round), version },
      ];
      return changing(changes);
    },
    'an import': async () => importing(everyone(++round)),
    'a rollback': async () => rollingBack,
    async 'a purge'() {
      if (!model.live.has('b')) await complete(changing([{ member: person('b', ++round) }]));
      return purging('b');
    },
  };

  describe.each(Object.keys(writes))('%s', (name) => {
    // On a cluster each import makes three indices. A crash before a step leaves what one after the last step left.
    const kinds = kind === 'elasticsearch' && name !== 'a batch of changes' ? FAULT_KINDS.slice(1, 3) : FAULT_KINDS;
    it.each(kinds)(
      'is whole or absent when each step fails in turn: %j',
      async (faultKind) => {
        let step = 1;
        while (await attempt(await writes[name](), { ...faultKind, step })) step++;
        expect(step).toBeGreaterThan(4);
        await expectTrueVocabulary(place.store, model);
        expect(await place.store.engine.rosters.list()).toHaveLength(2);
      },
      600_000,
    );
  });

  it('agrees with a plain Map through random imports, changes, purges, rollbacks and crashes', async () => {
    const id = fc.constantFrom(...IDS);
    const anyone = fc
      .tuple(id, fc.constantFrom(...SURNAMES), fc.nat(3))
      .map(([id, surname, plan]) => member(id, 'Ann', surname, { plan: `P${plan}` }));
    const version = fc.option(fc.integer({ min: -30, max: 30 }), { nil: undefined, freq: 2 });
    const change = fc.oneof(fc.record({ member: anyone, version }), fc.record({ remove: id, version }));
    const write = fc.oneof(
      { weight: 8, arbitrary: fc.array(change, { minLength: 1, maxLength: 5 }) },
      { weight: 1, arbitrary: fc.uniqueArray(anyone, { selector: ({ id }) => id }).map(importing) },
      { weight: 1, arbitrary: id.map(purging) },
      { weight: 1, arbitrary: fc.constant(rollingBack) },
    );
    const fault = fc
      .tuple(fc.constantFrom(...FAULT_KINDS), fc.integer({ min: 1, max: 24 }))
      .map(([faultKind, step]) => ({ ...faultKind, step }));
    for (const [next, failing] of fc.sample(fc.tuple(write, fault), {
      seed: 13,
      numRuns: kind === 'embedded' ? 120 : 30,
      unbiased: true,
    })) {
      // Versions drift upwards, so that some stay stale and some stay new.
      round += 5;
      const dated = (change) => ({ ...change, version: change.version && change.version + round });
      await attempt(Array.isArray(next) ? changing(next.map(dated)) : next, failing);
    }
    await expectTrueVocabulary(place.store, model);
  }, 600_000);

  it('keeps old rows and copies for a long reader, and deletes them afterwards', async () => {
    await complete(importing(everyone(++round)));
    const storedRows = async () => {
      let rows = 0;
      for await (const batch of everyMember(writer.engine.rosters.open((await writer.status()).live.generation)))
        rows += batch.length;
      return rows;
    };
    async function sweepLater() {
      // The horizon moves in two steps. A false clock would also end the reader's lease.
      for (let times = 0; times < 3; times++) {
        const { generation } = (await writer.status()).live;
        await updateHead(writer.engine, generation, (head) => ({ ...head, horizon: { ...head.horizon, nextAt: 0 } }));
        await writer.sweep();
      }
    }
    const [changeAll, before] = [() => complete(changing(everyone(++round).map((member) => ({ member })))), model.live];
    await place.store.frozen(async ({ live }) => {
      await changeAll();
      await sweepLater();
      expect(await storedRows()).toBe(2 * IDS.length);
      for (let times = 0; times < 2; times++) await complete(importing(everyone(++round)));
      expect(await readWhole(live)).toEqual(before);
    });
    await changeAll();
    await writer.sweep();
    expect(await storedRows()).toBe(2 * IDS.length);
    await sweepLater();
    expect(await storedRows()).toBe(IDS.length);
    expect((await readCopies(place.store)).live).toEqual(model.live);
  });
});
