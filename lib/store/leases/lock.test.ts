import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { until } from '../../../test/support/command';
import { scratch } from '../../../test/support/engines';
import { openEngine } from '../../engines/open-engine';
import { LEASES, Lock } from './lock';
import { THIS_PROCESS } from './process-identity';

const NO_SUCH_PROCESS = 2 ** 22 + 1;
const onLinux = it.runIf(process.platform === 'linux');

const place = scratch('embedded');
const engine = openEngine(place.config);
afterAll(() => engine.close().then(place.remove));

async function canTakeFrom(holder: object): Promise<boolean> {
  const value = { ...THIS_PROCESS, token: 'theirs', renewedAt: Date.now(), ...holder };
  await engine.records.collection(LEASES).put([{ id: 'import', value, at: 1 }]);
  return new Lock(engine.records, 'import', 'Busy.').hold(0, async () => true).catch(() => false);
}

it.each([
  ['a process that runs', {}, false],
  ['a process that has ended', { pid: NO_SUCH_PROCESS }, true],
  ['an ended process of the first release', { pid: NO_SUCH_PROCESS, kernel: undefined, startedAt: undefined }, true],
  ['another machine of the same name', { pid: NO_SUCH_PROCESS, kernel: 'another' }, false],
  ['another machine that has not renewed it for a minute', { kernel: 'another', renewedAt: Date.now() - 61_000 }, true],
])('judges the lease of %s', async (_, holder, isFree) => {
  expect(await canTakeFrom(holder)).toBe(isFree);
});

onLinux('takes the lease of a process whose ID a later one was given', async () => {
  expect(await canTakeFrom({ startedAt: '1' })).toBe(true);
});

onLinux('takes the lease of a killed process that its parent has not reaped', async () => {
  // The shell becomes a `sleep`, which never waits for its child.
  const parent = spawn('sh', ['-c', 'sleep 600 & echo $!; exec sleep 600']);
  onTestFinished(() => void parent.kill());
  const pid = Number(await once(parent.stdout, 'data'));
  await until('the shell to be replaced', () => fs.readFileSync(`/proc/${parent.pid}/comm`, 'utf8') === 'sleep\n');
  const wasFree = await canTakeFrom({ pid, startedAt: undefined });
  process.kill(pid, 'SIGKILL');
  await until('a zombie', () => /\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8')));
  expect([wasFree, await canTakeFrom({ pid, startedAt: undefined })]).toEqual([false, true]);
});
