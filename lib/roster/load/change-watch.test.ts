import { expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../../../test/support/engines';
import { Store } from '../../store/store';
import { ChangeWatch } from './change-watch';

const person = (n: number) => ({ id: `M${n}`, firstName: `First${n}`, lastName: `Last${n}`, extra: {} });
const range = (from: number, to: number) => Array.from({ length: to - from }, (_, n) => from + n);
const removing = (from: number, to: number) => [range(from, to).map((n) => ({ remove: `M${n}` }))];
const NONE = { waived: [] };

async function storeOf200() {
  const place = scratch('embedded');
  const store = new Store(place.config);
  onTestFinished(() => store.close().then(() => place.remove()));
  await store.replace([range(0, 200).map(person)]);
  return store;
}

it('adds small removals up for a day, across restarts', async () => {
  const [store, first] = [await storeOf200(), new ChangeWatch(false)];
  for (const from of [0, 40]) await first.apply(store, removing(from, from + 40), NONE);
  const second = new ChangeWatch(false, JSON.parse(JSON.stringify(first.drift)));
  await expect(second.apply(store, removing(80, 120), NONE)).rejects.toThrow('80 members, under half of the 200');
  expect((await store.status()).live.count).toBe(120);

  vi.setSystemTime(Date.now() + 25 * 3600_000);
  onTestFinished(() => void vi.useRealTimers());
  await second.apply(store, removing(80, 120), NONE);
  await expect(second.apply(store, removing(120, 160), NONE)).rejects.toThrow('under half of the 120');
});

it('stops when most members have been given one surname, or none, in however many steps', async () => {
  for (const lastName of ['Same', '']) {
    const [store, watch] = [await storeOf200(), new ChangeWatch(false)];
    const rename = (from: number) =>
      watch.apply(store, [range(from, from + 60).map((n) => ({ member: { ...person(n), lastName } }))], NONE);
    await rename(0);
    await expect(rename(60)).rejects.toMatchObject({ guard: 'names' });
  }
});

it('counts members who go because of bad rows, on top of those that the load skipped', async () => {
  const [store, watch] = [await storeOf200(), new ChangeWatch(true)];
  watch.accept((await store.status()).live, 8);
  await watch.apply(store, removing(0, 20), NONE);
  watch.noteBadRow();
  await expect(watch.apply(store, removing(20, 25), NONE)).rejects.toMatchObject({ guard: 'bad_rows' });
});
