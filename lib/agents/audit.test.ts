import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { member, storeWith, type TestStore } from '../../test/support/stores';
import { AuditLog } from './audit';
import { auditTable, eraseFromAudit } from './audit-export';

const search = (agent: string, ...memberIds: string[]) => ({ agent, action: 'search' as const, memberIds });

describe.each(ENGINE_KINDS)('the audit log on %s', (kind) => {
  let place: TestStore;
  beforeAll(async () => void (place = await storeWith(kind, [member('1', 'Ada', 'Quill')])));
  afterAll(() => place.remove());

  async function shownTo(agent: string) {
    const shown = [];
    for await (const row of auditTable(await place.store.live()).rows)
      if (row.agent === agent) shown.push(row.memberIds);
    return shown;
  }

  it('writes by itself, in order, and outlives an import', async () => {
    const log = new AuditLog(vi.fn());
    const roster = await place.store.live();
    const ids = Array.from({ length: 1200 }, (_, n) => String(n));
    for (const id of ids) log.add(roster, search('kim', id));
    await place.store.replace([[member('2', 'Bo', 'Quill')]]);
    await expect.poll(() => shownTo('kim'), { timeout: 20_000 }).toEqual(ids);
    await log.close();
  });

  it('logs once when a write was stored but its answer was lost', async () => {
    const roster = await place.store.live();
    const real = roster.collection('audit');
    const put = vi.fn((records) => real.put(records));
    put.mockImplementationOnce((records) => real.put(records).then(() => Promise.reject(new Error('timeout'))));
    const flaky = { info: roster.info, collection: () => ({ put }) } as never;
    const log = new AuditLog(vi.fn());
    log.add(flaky, search('lee', 'a'));
    await expect(log.flush()).rejects.toThrow('timeout');
    log.add(flaky, search('lee', 'b'));
    await log.close();
    expect(await shownTo('lee')).toEqual(['a', 'b']);
  });

  it('blanks a purged ID and keeps the rest of the entry', async () => {
    const log = new AuditLog(vi.fn());
    const roster = await place.store.live();
    log.add(roster, search('max', 'P-1', 'P-10'));
    log.add(roster, search('max', 'P-10'));
    await log.close();
    expect(await eraseFromAudit(roster, 'P-1')).toBe(1);
    expect(await shownTo('max')).toEqual(['(purged);P-10', 'P-10']);
  });

  it('forgets entries after the retention', async () => {
    const log = new AuditLog(vi.fn(), 30);
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() - 31 * 86_400_000);
    log.add(await place.store.live(), search('noa', 'old'));
    await log.flush().finally(() => clock.mockRestore());
    log.add(await place.store.live(), search('noa', 'new'));
    await log.close();
    expect(await shownTo('noa')).toEqual(['new']);
  });
});

it('refuses more when it cannot write, and says at shutdown how much is lost', async () => {
  const broken = { info: {}, collection: () => ({ put: () => Promise.reject(new Error('full')) }) } as never;
  const log = new AuditLog(vi.fn());
  expect(() => {
    for (let n = 0; n <= 20_000; n++) log.add(broken, search('kim', '1'));
  }).toThrow('no record is shown');
  await expect(log.close()).rejects.toThrow('lost at shutdown: 20000');
});
