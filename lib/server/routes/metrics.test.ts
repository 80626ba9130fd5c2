import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { BEARER, startApi, type Api } from '../../../test/support/api';
import { ENGINE_KINDS } from '../../../test/support/engines';
import { findPromtool } from '../../../test/support/promtool';
import { member, storeWith, type TestStore } from '../../../test/support/stores';
import { writeFollowRecord } from '../../sources/follow-state';

const promtool = findPromtool();
const manual = readFileSync(new URL('../../../docs/operations.md', import.meta.url), 'utf8');
const [scrapeConfig, alertRules] = [...manual.matchAll(/```yaml\n([^]*?)```/g)].map(([, yaml]) => yaml);

const samplesOf = (text: string): Record<string, number> =>
  Object.fromEntries([...text.matchAll(/^rollcall_(.+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));

describe.each(ENGINE_KINDS)('metrics on %s', (kind) => {
  let place: TestStore, api: Api, text: string;
  beforeAll(async () => {
    place = await storeWith(kind, [member('SECRET-1', 'Nora', 'Lindqvist')]);
    api = await startApi(place.env, { signup: { onSignup: () => Promise.reject(new Error('down')) } });
    for (const q of ['nora', 'lindqvist', 'zzqqx']) await api.call('POST /lookup', { q }, BEARER);
    await api.call('DELETE /members/SECRET-2', undefined, BEARER);
    await api.call('GET /SECRET-3');
    await api.call('POST /signup/submit', { values: { firstName: 'Ann', lastName: 'Lee', birthDate: '1980-03-25' } });
    await api.services.signup.settled();
    const times = { inStepAt: Date.now() - 600_000, reportedAt: Date.now() };
    const backlog = { lagBytes: 4096, waiting: 7, setAside: 2 };
    await writeFollowRecord(place.store.engine, { address: 'amqp://secret', state: 'following', ...times, ...backlog });
    ({ text } = await api.call('GET /metrics', undefined, BEARER));
  });
  afterAll(async () => {
    await api.stop();
    await place.remove();
  });

  it('count what happened, and name nobody', () => {
    expect(samplesOf(text)).toMatchObject({
      'http_requests_total{method="POST",route="/lookup",status="200"}': 3,
      'http_requests_total{method="DELETE",route="/members/{id}",status="404"}': 1,
      'http_request_duration_seconds_count{method="POST",route="/lookup"}': 3,
      'lookups_total{found="someone"}': 2,
      'lookups_total{found="nobody"}': 1,
      'signups_total{status="unverified"}': 1,
      delivery_failures_total: 1,
      mail_failures_total: 0,
      engine_up: 1,
      roster_members: 1,
      signups_stored: 1,
      signups_undelivered: 1,
      // Whatever it last said, no follower holds the lock.
      follower_up: 0,
      'follower_held{reason="shrinkage"}': 0,
      follower_lag_seconds: expect.closeTo(600, -2),
      follower_lag_bytes: 4096,
      follower_waiting_messages: 7,
      follower_set_aside_messages: 2,
    });
    expect(text).not.toMatch(/secret|nora|zzqqx|127\.0/i);
  });

  it('give the ages of the roster and of the oldest undelivered signup', async () => {
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000);
    const later = samplesOf(
      (await api.call('GET /metrics', undefined, BEARER).finally(() => clock.mockRestore())).text,
    );
    for (const age of [later.roster_age_seconds, later.signups_undelivered_age_seconds])
      expect(age).toBeCloseTo(3600, -3);
  });

  it('still answer when the engine does not', async () => {
    const live = vi.spyOn(api.services.store, 'live').mockRejectedValue(new Error('down'));
    const samples = samplesOf(
      (await api.call('GET /metrics', undefined, BEARER).finally(() => live.mockRestore())).text,
    );
    expect([samples.engine_up, samples.roster_members, samples['lookups_total{found="nobody"}']]).toEqual([
      0,
      undefined,
      1,
    ]);
  });

  it('are the ones that the manual lists and alerts on', () => {
    const served = [...text.matchAll(/^# TYPE (\w+)/gm)].map(([, name]) => name);
    expect([...new Set(manual.match(/rollcall_[a-z_]+/g))].sort()).toEqual(served.sort());
  });

  it.skipIf(!promtool)("pass promtool, as do the manual's rules, which fire", () => {
    const write = (name: string, content: string) => writeFileSync(path.join(place.folder, name), content);
    write('prometheus.yml', scrapeConfig);
    write('rules.yml', alertRules);
    const stuck = { series: 'rollcall_signups_undelivered_age_seconds', values: '0+60x30' };
    const firing = (minutes: number, exp_alerts: object[]) => ({
      eval_time: `${minutes}m`,
      alertname: 'RollcallSignupsUndelivered',
      exp_alerts,
    });
    const tests = [{ interval: '1m', input_series: [stuck], alert_rule_test: [firing(5, []), firing(20, [{}])] }];
    write('test.yml', JSON.stringify({ rule_files: ['rules.yml'], tests }));
    for (const command of [
      'check metrics',
      'check config --syntax-only prometheus.yml',
      'check rules rules.yml',
      'test rules test.yml',
    ]) {
      const { status, stdout, stderr } = spawnSync(promtool, command.split(' '), { cwd: place.folder, input: text });
      expect(status, `${command}: ${stdout}${stderr}`).toBe(0);
    }
  });
});
