import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Command } from '../support/command';
import { scratch } from '../support/engines';
import { fileOf, workbookOf } from '../support/roster-files';
import { MARGARET, rosterCsv } from './rosters';

const MB = 1024 ** 2;

const rollcall = new Command();
const place = scratch('embedded');
afterAll(() => Promise.all([rollcall.remove(), place.remove()]));
beforeAll(() => rollcall.succeed(place.env, ['import', fileOf(rosterCsv(50, 'First'))]));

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

describe('a disk that fills up in mid-import', () => {
  const large = fileOf(rosterCsv(12_000, 'Large'));
  // A small file system needs a mount namespace, which some containers forbid. A cap on file size works anywhere.
  const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', place.folder]).status === 0;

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
