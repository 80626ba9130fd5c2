import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Command, until } from '../support/command';
import { scratch } from '../support/engines';
import { fileOf, workbookOf } from '../support/roster-files';
import { MARGARET, rosterCsv } from './rosters';

const MB = 1024 ** 2;

const rollcall = new Command();
const place = scratch('embedded');
afterAll(() => Promise.all([rollcall.remove(), place.remove()]));
beforeAll(() => rollcall.succeed(place.env, ['import', fileOf(rosterCsv(50, 'First'))]));

// A small file system needs a mount namespace, which some containers forbid. A cap on file size works anywhere.
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', place.folder]).status === 0;

describe('with a heap of 64 MB, a file past a limit is refused', () => {
  const filled = (start: string, filler: string) => Buffer.concat([Buffer.from(start), Buffer.alloc(100 * MB, filler)]);

  it.each([
    ['one endless row', () => filled('id,name\n1,', 'x'), 'characters for a row'],
    [
      'one endless row that is not UTF-8',
      () => Buffer.concat([Buffer.from('id,name\n1,'), Buffer.alloc(100 * MB, 0xe9)]),
      'characters for a row',
    ],
    ['endless columns', () => filled('id,name', ','), 'limit of'],
    ['a quote that never closes', () => filled('id,name\n1,"', 'Lee\n'), 'quote is opened'],
    ['an endless JSON value', () => filled('[{"id":[', '1,'), 'characters for a row'],
    ['a gzip bomb', () => Buffer.concat(Array(4000).fill(gzipSync(Buffer.alloc(MB, '\n')))), 'unpacks to more'],
    ['a workbook bomb', () => workbookOf('<row/>'.repeat(8 * MB)), 'unpacks to more'],
  ])('%s', async (_, content, cause) => {
    const env = { ...place.env, NODE_OPTIONS: '--max-old-space-size=64' };
    expect(await rollcall.fail(env, ['import', fileOf(content(), 'too-much')])).toContain(cause);
  });
});

describe('with a heap of 300 MB', () => {
  const env = { ...place.env, NODE_OPTIONS: '--max-old-space-size=300' };

  it.each([
    ['empty objects', `${'{},'.repeat(10 * MB)}{}`, 'is not a part'],
    ['one list', `[${'{},'.repeat(10 * MB)}{}]`, 'is larger than'],
  ])('a small backup with a line of 30 MB of %s is refused', async (_, members, cause) => {
    const start = '{"kind":"rollcall-backup","format":2,"madeAt":""}';
    const file = fileOf(gzipSync(`${start}\n{"kind":"members","members":[${members}]}\n`));
    expect(await rollcall.fail(env, ['restore', file, '--dry-run'])).toContain(cause);
  });

  it('a member with endless fields or depth gets a short refusal', async () => {
    const server = await rollcall.serve(env);
    const fields = (count: number) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, 1]));
    const extra = Array.from({ length: 2000 }).reduce((inner) => ({ a: inner }), {});
    for (const [more, status, cause] of [
      [fields(600_000), 413, 'more than 10,000 fields'],
      [fields(9000), 400, 'is not a member field'],
      [{ extra }, 413, 'nested more than 64 deep'],
    ] as const) {
      const answer = await server.call('POST', '/members', {
        changes: [{ member: { id: '1', lastName: 'Lee', ...more } }],
      });
      expect([answer.status, answer.body.error.message]).toEqual([status, expect.stringContaining(cause)]);
      expect(JSON.stringify(answer.body).length).toBeLessThan(50_000);
    }
    await server.stop();
  });
});

describe('a disk that fills up in mid-import', () => {
  const large = fileOf(rosterCsv(12_000, 'Large'));

  it('gives one line and keeps the old roster, when no file may grow', async () => {
    const files = readdirSync(place.folder);
    const under = ['sh', '-c', 'ulimit -f 2000 && exec "$@"', 'sh'];
    expect(await rollcall.fail(place.env, ['import', large], { under })).toMatch(/disk/);
    expect(readdirSync(place.folder).filter((name) => name.endsWith('.sqlite') && !files.includes(name))).toEqual([]);
    expect(await rollcall.succeed(place.env, ['lookup', MARGARET.query])).toContain(MARGARET.id);
  });

  it.runIf(canMount)('says so, gives the space back and keeps the old roster, on a file system of 2 MB', async () => {
    const script = `mount -t tmpfs -o size=2m none "$ROLLCALL_DATA" && "$@" import "$SMALL" &&
      ! "$@" import "$LARGE" && "$@" lookup ${MARGARET.query} && "$@" import "$SMALL"`;
    const env = { ...place.env, SMALL: fileOf(rosterCsv(50, 'First')), LARGE: large };
    const { code, stdout, stderr } = await rollcall.run(env, [], {
      under: ['unshare', '-rm', 'sh', '-c', script, 'sh'],
    });
    expect(stderr).toBe(`rollcall: The disk that holds ${place.folder} is full.\n`);
    expect(stdout).toContain(MARGARET.id);
    expect(code).toBe(0);
  });
});

describe.runIf(canMount)('a store that cannot be written', () => {
  const FILL = '! cat /dev/zero 2>/dev/null >"$ROLLCALL_DATA/filler"';
  const LOCK = 'mount -o remount,ro,bind "$ROLLCALL_DATA"';
  const onOwnDisk = (script: string) => ({
    under: ['unshare', '-rm', 'sh', '-c', `mount -t tmpfs -o size=4m none "$ROLLCALL_DATA" && ${script}`, 'sh'],
  });
  // A process that is killed leaves its last change in SQLite's log.
  const KILLED = `{ "$@" serve --port 0 >"$OUT" & until grep -q serving "$OUT"; do sleep 0.1; done;
    "$@" remove ${MARGARET.id} >/dev/null; kill -9 $!; wait; rm "$ROLLCALL_DATA"/*-shm; } 2>/dev/null`;

  it.each([
    ['a full disk', FILL, 50],
    ['a read-only folder', LOCK, 50],
    ['a read-only copy of a running store', `${KILLED} && ${LOCK}`, 49],
  ])('gives its status, a backup and an export from %s', async (_, spoil, count) => {
    const env = { ...place.env, SMALL: fileOf(rosterCsv(50, 'First')), BACKUP: fileOf(''), OUT: fileOf('') };
    const script = `"$@" import "$SMALL" >/dev/null && ${spoil} && "$@" status && "$@" backup "$BACKUP" && "$@" export members`;
    const { code, stdout, stderr } = await rollcall.run(env, [], onOwnDisk(script));
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^(.*is not in the audit log.*\n){2}$/)]);
    expect(stdout).toContain(`Backed up ${count} members`);
    expect(stdout.includes(MARGARET.id)).toBe(count === 50);
    expect(await rollcall.succeed(env, ['restore', env.BACKUP, '--dry-run'])).toContain(`holds ${count} members`);
  });

  it('is told by health, until there is room again', async () => {
    const env = { ...place.env, SMALL: fileOf(rosterCsv(50, 'First')) };
    const server = await rollcall.serve(env, [], onOwnDisk('"$1" "$2" import "$SMALL" >/dev/null && exec "$@"'));
    const filler = `/proc/${server.child.pid}/root${place.folder}/filler`;
    const health = async () => (await server.call('GET', '/health')).body;
    expect(await health()).toMatchObject({ ok: true });
    expect(() => writeFileSync(filler, Buffer.alloc(8 * MB))).toThrow('ENOSPC');
    await until('health to fail', async () => (await health()).error?.code === 'storage_full');
    expect((await server.call('POST', '/lookup', { q: MARGARET.query })).status).toBe(507);
    rmSync(filler);
    await until('health to recover', async () => (await health()).ok);
    expect(await server.find(MARGARET.query)).toContain(MARGARET.id);
    await server.stop();
  });
});
