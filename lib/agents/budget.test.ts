import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ENGINE_KINDS, scratch } from '../../test/support/engines';
import { Store } from '../store/store';
import { RecordBudgets } from './budget';

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, n) => `member-${from + n}`);

beforeEach(() => void vi.setSystemTime('2030-01-01T10:45:00Z'));
afterEach(() => void vi.useRealTimers());

describe.each(ENGINE_KINDS)('record budgets on %s', (kind) => {
  const place = scratch(kind);
  const store = new Store(place.config);
  const shared = store.engine.records.collection<string[]>('budgets');
  const instance = () => new RecordBudgets(100, shared, (error) => expect.unreachable(String(error)));
  afterAll(async () => {
    await store.close();
    await place.remove();
  });

  it('counts a record once, for one agent, until the hour ends', async () => {
    const budgets = instance();
    await budgets.spend('kim', range(0, 60));
    await budgets.spend('kim', range(0, 100));
    await expect(budgets.spend('kim', range(100, 101))).rejects.toMatchObject({
      code: 'rate_limited',
      details: { retryAfterSeconds: 900 },
    });
    await budgets.spend('kim', range(90, 100));
    await budgets.spend('lee', range(100, 200));
    await budgets.flush();
    vi.setSystemTime('2030-01-01T11:00:00Z');
    await budgets.spend('kim', range(100, 200));
    await budgets.flush();
  });

  it('holds across instances and restarts, and stores no ID', async () => {
    const [first, second] = [instance(), instance()];
    for (const [budgets, ids] of [
      [second, range(0, 10)],
      [first, range(10, 90)],
      [second, range(90, 100)],
    ] as const) {
      await budgets.spend('max', ids);
      await budgets.flush();
    }
    await expect(second.spend('max', ['one more'])).rejects.toThrow('100 records an hour');
    await expect(instance().spend('max', ['one more'])).rejects.toThrow('100 records an hour');
    expect(JSON.stringify(await shared.list({ limit: 10 }))).not.toMatch(/member-|max/);
  });
});
