import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Command } from '../../test/support/command';
import { ENGINE_KINDS, scratch, type Scratch } from '../../test/support/engines';
import { fileOf } from '../../test/support/roster-files';
import { Progress } from './terminal';

const rollcall = new Command();
afterAll(() => rollcall.remove());

const PEOPLE = `ref,Surname,Forename,DOB,ZIP,Desk
A1,Quenneville,Ysolde,25/03/1980,60614,4
A2,Zwerling,Tobiah,30/02/1975,60614,5
A2,Again,Tobiah,,,
A3,Oyelaran,=1+Ann,01/02/1990,60614,6
`;
const people = fileOf(PEOPLE, 'people.csv');
const rowsOf = (csv: string) => Papa.parse(csv.trim(), { header: true }).data;

function unusedStore() {
  const place = scratch('embedded');
  onTestFinished(() => place.remove());
  return place;
}

it('links a file with no IDs, and finds duplicates', async () => {
  const { env } = unusedStore();
  const list = 'Name,DOB,ZIP,Note\nYsolde Quennevile,3/25/1980,60614,=1+1\n,soon,,\nZed Quill,1/2/1990,02118,a,b\n';
  expect(await rollcall.fail(env, ['link', '-'], { input: list })).toContain('no roster yet');
  await rollcall.succeed(env, [
    'import',
    '--map',
    'id=ref',
    fileOf(`${PEOPLE}A4,Quenneville,Ysolda,25/03/1980,10001,4\n`),
  ]);
  const { stdout, stderr } = await rollcall.run(env, ['link', '-'], { input: list });
  expect(stdout.split('\n')).toEqual([
    'Name,DOB,ZIP,Note,rollcall_id,rollcall_decision,rollcall_probability',
    expect.stringMatching(/^Ysolde Quennevile,3\/25\/1980,60614,'=1\+1,A1,link,0\.9\d*$/),
    ',soon,,,,none,0',
    'Zed Quill,1/2/1990,02118,a,,none,0,b',
    '',
  ]);
  expect(stderr).toMatch(/Learnt from 2 rows[^]*more cells than the header: 1[^]*Linked 1 row\./);
  const relinked = await rollcall.succeed(env, ['link', '-'], { input: stdout });
  expect(relinked.split('\n')[0]).toBe(stdout.split('\n')[0]);
  expect(await rollcall.succeed(env, ['duplicates'])).toMatch(/^id,other_id,decision,probability\nA1,A4,\w+,0\.\d+\n$/);
  expect(await rollcall.succeed(env, ['export', 'audit'])).toMatch(
    /link-file,A1[^]*duplicates,.*A4|duplicates,.*A4[^]*link-file,A1/,
  );
});

describe.each(ENGINE_KINDS)('a day of commands on %s', (kind) => {
  let place: Scratch;
  beforeAll(() => void (place = scratch(kind)));
  afterAll(() => place.remove());
  const succeed = (...args: string[]) => rollcall.succeed(place.env, args);

  it('imports, counts the bad rows and reports them', async () => {
    const printed = await succeed('import', '--map', 'id=ref', 'zip=ZIP', people, '--rule-column', 'desk');
    expect(printed).toContain('birthDate with the day first');
    expect(printed).toContain('Skipped 1 bad row (repeated ID: 1).');
    expect(printed).toMatch(/Imported 3 members\.\n$/);
    expect(rowsOf(readFileSync(path.join(place.folder, 'import-report.csv'), 'utf8'))).toEqual([
      { file: people, line: '3', reason: 'not a valid date', column: 'DOB', outcome: 'kept' },
      { file: people, line: '4', reason: 'repeated ID', column: '', outcome: 'skipped' },
    ]);
  });

  it('loads a vocabulary, and shows what is loaded', async () => {
    const list = fileOf('text,weight,aliases\nNew York,8,NYC|Big Apple\nNewark,3,\n');
    expect(await succeed('import', '--vocabulary', 'towns', list)).toContain('Loaded 2 entries');
    expect(await succeed('status')).toMatch(/Roster +3 members.*\nRule columns +Desk\nVocabularies +towns \(2\)/);
  });

  it('looks up', async () => {
    expect(await succeed('lookup', 'ysolde', 'quenevile')).toMatch(/^Ysolde Quenneville +A1 +1980-03-25 +60614/);
    expect(JSON.parse(await succeed('lookup', 'zwer', '--json')).results[0].member.id).toBe('A2');
  });

  it('purges a person from the roster, the rollback copy, the signups and the audit log', async () => {
    const server = await rollcall.serve(place.env, [people, '--map', 'id=ref']);
    const values = { firstName: 'Ysolde', lastName: 'Quenneville', birthDate: '1980-03-25', postalCode: '60614' };
    const { token } = (await server.call('POST', '/signup/identify', values)).body;
    await server.call('POST', '/signup/verify', { token, memberId: 'A1' });
    await server.call('POST', '/signup/submit', { token, values });
    await server.stop();
    expect(rowsOf(await succeed('export', 'signups'))).toMatchObject([{ memberId: 'A1', ...values }]);

    expect(await succeed('purge', 'A1')).toContain('Erased A1 from 2 rosters');
    await succeed('rollback');
    expect(
      rowsOf(await succeed('export', 'members'))
        .map(({ id }) => id)
        .sort(),
    ).toEqual(['A2', 'A3']);
    expect(rowsOf(await succeed('export', 'signups'))).toEqual([]);
    const audit = rowsOf(await succeed('export', 'audit'));
    expect(audit).toContainEqual(expect.objectContaining({ action: 'prefill', memberIds: '(purged)' }));
    expect(audit.map(({ action }) => action)).toEqual(
      expect.arrayContaining(['import', 'export-members', 'export-signups']),
    );
    for (const name of readdirSync(place.folder, { recursive: true, encoding: 'utf8' })) {
      const file = path.join(place.folder, name);
      if (statSync(file).isFile()) expect(readFileSync(file, 'latin1'), name).not.toMatch(/quenneville/i);
    }
  });
});

it('marks an export for Excel when asked to, and reads that back', async () => {
  const { env } = unusedStore();
  await rollcall.succeed(env, ['import', '-'], { input: 'id,first,last\nA1,José,Muñoz\n' });
  const [plain, marked] = [
    await rollcall.succeed(env, ['export', 'members']),
    await rollcall.succeed(env, ['export', 'members', '--bom']),
  ];
  expect([plain.slice(0, 3), marked]).toEqual(['id,', `\ufeff${plain}`]);
  await rollcall.succeed(env, ['import', '-'], { input: marked });
  expect(await rollcall.succeed(env, ['export', 'members'])).toBe(plain);
});

it('backs up while serving, and restores through a file or a pipe', async () => {
  const [source, target] = [unusedStore(), unusedStore()];
  const file = path.join(source.folder, 'all.backup');
  const server = await rollcall.serve(source.env, [people, '--map', 'id=ref']);
  await server.find('zwerling');
  expect(await rollcall.succeed(source.env, ['backup', file])).toMatch(/^Backed up 3 members, 0 vocabularies and/);
  await server.stop();
  expect(await rollcall.succeed(target.env, ['restore', '-'], { input: readFileSync(file) })).toMatch(
    /^Restored 3 members/,
  );
  const audit = rowsOf(await rollcall.succeed(target.env, ['export', 'audit']));
  expect(audit.map(({ action }) => action)).toEqual(expect.arrayContaining(['search', 'backup', 'restore']));
});

it('shows on a terminal how fast an import goes and how long it will take', () => {
  const drawn: string[] = [];
  let now = 0;
  const progress = new Progress(
    'Read',
    { isTTY: true, columns: 80, write: (text: string) => drawn.push(text) > 0 },
    () => now,
  );
  for (const [seconds, count] of [
    [0, 0],
    [2, 40_000],
    [2.1, 41_000],
    [50, 1_000_000],
  ]) {
    now = seconds * 1000;
    progress.update(count, count / 1_000_000);
  }
  progress.clear();
  expect(drawn.join('').split('\r\x1b[K').slice(2)).toEqual([
    'Read 40,000 members (4%), 20,000 a second, about 48 s left',
    'Read 1,000,000 members. Finishing…',
    '',
  ]);
});

it('shows in a dry run how the columns were understood, and stores nothing', async () => {
  const { env, folder } = unusedStore();
  const printed = await rollcall.succeed(env, ['import', '-', '--dry-run', '--map', 'id=ref'], { input: PEOPLE });
  expect(printed).toMatch(/lastName +"Surname"/);
  expect(printed).toContain('{"id":"A1","firstName":"Ysolde","lastName":"Quenneville","birthDate":"1980-03-25"');
  expect(printed).toContain('Would import 3 members.');
  expect(readdirSync(folder)).toEqual([]);
});

it.each([
  [['serve', 'missing.csv'], 'missing.csv: no such file.'],
  [['import', people, '--map', 'id=nope'], '"nope", which is not there'],
  [['import', people, '--date-order', 'up'], 'mdy, dmy, ymd'],
  [['import', people, '--report', people], '--report names a file that is being imported'],
  [['remove', 'A9'], 'No member has the ID "A9".'],
  [['rollback'], 'no earlier roster'],
  [['backup', 'all.backup'], 'Nothing is stored at'],
  [['restore', people], 'not a Rollcall backup'],
])('fails with one line: %j', async (args, cause) => {
  expect(await rollcall.fail(unusedStore().env, args)).toContain(cause);
});

describe('serve', () => {
  it('imports a file again only once it has changed', async () => {
    const { env } = unusedStore();
    const start = (text: string) => rollcall.serve(env, [fileOf(text, 'daily.csv'), '--map', 'id=ref']);
    let server = await start(PEOPLE);
    await server.call('DELETE', '/members/A1');
    await server.stop();

    server = await start(PEOPLE);
    expect(await server.find('quenneville')).toEqual([]);
    await server.stop();

    server = await start(`${PEOPLE}A4,Ng,Bo,,,\n`);
    expect(await server.find('quenneville')).toEqual(['A1']);
    await server.stop();
  });

  it('loads the demo into an unused store, and never again after real data', async () => {
    const { env } = unusedStore();
    let server = await rollcall.serve(env, ['--demo']);
    const asVisitor = async () => (await fetch(`${server.url}/api/lookup?q=kartini`)).status;
    const plan = await server.call('POST', '/suggest', { field: 'planPrefix', q: 'PGX12', mode: 'longestPrefix' });
    expect([await asVisitor(), plan.body.suggestions[0].text]).toEqual([200, 'PPO Gold Plus']);
    await server.stop();

    await rollcall.succeed(env, ['import', people, '--map', 'id=ref']);
    server = await rollcall.serve(env, ['--demo']);
    expect([await asVisitor(), await server.find('zwerling')]).toEqual([401, ['A2']]);
    await server.stop();
  });
});
