import { describe, expect, it, vi } from 'vitest';
import { ENGINE_KINDS } from '../../test/support/engines';
import { pass, signupWorld, times } from '../../test/support/signup';
import { dealer, detailsOf, UNRELATED } from '../../test/support/signup-people';
import { auditOnce } from '../agents/audit';
import { auditTable } from '../agents/audit-export';
import { RecordBudgets } from '../agents/budget';
import { SharedThrottle, Throttle } from '../server/guards/throttle';
import { Chores } from '../server/runtime/chores';
import { LEASES, Lock } from '../store/leases/lock';
import { THIS_PROCESS } from '../store/leases/process-identity';
import { HOUR, MINUTE, SECOND } from './time';

describe.each(ENGINE_KINDS)('with the clock set back an hour on %s', (kind) => {
  const someone = dealer();
  const world = signupWorld(kind, UNRELATED);
  const records = () => world.place.store.engine.records;

  it('exports every signup and audit entry', async () => {
    const host = world.instance();
    const log = async () => auditOnce(await world.live(), {}, { agent: 'ada', action: 'open', memberIds: [] });
    await Promise.all([times(3, (n) => host.submit({ values: { lastName: `Lee${'e'.repeat(n)}` } })), log()]);
    pass(-HOUR);
    await Promise.all([host.submit({ values: { lastName: 'Later' } }), log()]);
    const entries = [];
    for await (const row of auditTable(await world.live()).rows) entries.push(row);
    expect([(await world.exported()).rows.length, entries.length]).toEqual([4, 2]);
  });

  it('tries a delivery again, and still pauses between tries', async () => {
    await records().removeCollections('signups');
    const onSignup = vi.fn().mockRejectedValue(new Error());
    const host = world.instance({ onSignup });
    await host.submit({ values: { lastName: 'Lee' } });
    await host.service.settled();
    pass(5 * SECOND - HOUR);
    await host.sweep();
    await host.sweep();
    expect(world.takeErrors()).toHaveLength(2);
  });

  it('tries a mail again', async () => {
    const [host, person] = [world.instance(), someone()];
    world.smtp.refuse(451);
    await host.mailCode(await host.identify(detailsOf(person)));
    pass(5 * SECOND - HOUR);
    await host.sweep();
    expect([world.takeErrors(), world.smtp.to(person.email).length]).toEqual([['code_mail_failed'], 1]);
  });

  it('makes no caller wait for more than a minute, and no agent for more than an hour', async () => {
    const [local, shared] = [new Throttle(1), () => new SharedThrottle(1, records().collection('throttle'))];
    const budgets = new RecordBudgets(1, records().collection('budgets'), expect.fail);
    for (const id of ['A', 'B']) {
      local.count('a');
      await shared().count('a');
      await budgets.spend('ada', [id]);
      expect(() => local.count('a')).toThrow(/in (59|60) s/);
      await expect(shared().count('a')).rejects.toThrow(/in (5\d|60) s/);
      pass(-HOUR - MINUTE);
    }
    await budgets.settled();
  });

  it('goes on with chores', async () => {
    const [chores, run] = [new Chores(expect.fail), vi.fn(async () => {})];
    chores.add({ name: 'sweep', everyMs: 10 * SECOND, run });
    for (const time of [0, -HOUR, SECOND]) {
      pass(time);
      await chores.runDue();
    }
    expect(run).toHaveBeenCalledTimes(2);
  });

  it.each([
    ['waits', (lock) => lock.hold(0, async () => true).catch(() => false)],
    ['looks', (lock) => lock.holdIfFree(async () => {})],
  ])("frees another machine's lease after a minute, and no sooner, for one who %s", async (id, take) => {
    const value = { ...THIS_PROCESS, kernel: 'another', token: 'theirs', renewedAt: Date.now() };
    await records()
      .collection(LEASES)
      .put([{ id, value, at: 1 }]);
    pass(-HOUR);
    expect(await take(new Lock(records(), id, 'Busy.'))).toBe(false);
    pass(MINUTE + SECOND);
    expect(await take(new Lock(records(), id, 'Busy.'))).toBe(true);
  });
});
