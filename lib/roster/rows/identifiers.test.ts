import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { expect, it, onTestFinished } from 'vitest';
import { storeWith } from '../../../test/support/stores';
import { exportMembers } from '../export-members';
import { importMembers } from '../load/import-members';
import { RosterFiles, type ReadOptions } from '../load/roster-files';
import { updateMembers } from '../load/update-members';
import { Problems } from '../problems';

const FILE = 'Member ID,Last Name,MRN,Medicaid ID,SSN,Badge\nA1,Quarles,H-17,AB123,078-05-1121,B9\n';
const [MRN, MEDICAID] = [
  { type: 'MRN', value: 'H-17' },
  { type: 'Medicaid ID', value: 'AB123' },
];

async function setUp() {
  const [{ store, remove }, folder] = [await storeWith('embedded', []), await mkdtemp(`${tmpdir()}/identifiers-`)];
  onTestFinished(() => Promise.all([remove(), rm(folder, { recursive: true })]).then(() => undefined));
  async function load(text: string, options: ReadOptions = {}) {
    await writeFile(`${folder}/file.csv`, text);
    const files = await RosterFiles.open([`${folder}/file.csv`], options);
    await (options.partial ? updateMembers : importMembers)(store, files, { problems: new Problems(() => undefined) });
    await files.close();
    return (await (await store.live()).get(['A1']))[0]!;
  }
  async function exported() {
    let text = '';
    for await (const part of exportMembers((await store.live()).withPrivate())) text += part;
    return text;
  }
  return { load, exported };
}

it('recognises identifiers, keeps their columns, and leaves an SSN where it is', async () => {
  const { load } = await setUp();
  expect(await load(FILE)).toMatchObject({ identifiers: [MRN, MEDICAID], extra: { MRN: 'H-17' } });
  expect((await load(FILE, { map: ['identifiers=Badge'] })).identifiers).toContainEqual({ type: 'Badge', value: 'B9' });
});

it('changes and clears one with its column, and leaves the others', async () => {
  const { load } = await setUp();
  await load(FILE);
  const update = async (value: string) => (await load(`Member ID,MRN\nA1,${value}\n`, { partial: true })).identifiers;
  expect(await update('H-18')).toEqual([{ ...MRN, value: 'H-18' }, MEDICAID]);
  expect(await update('')).toEqual([MEDICAID]);
});

it('comes back from an export, and is private or dropped with its column', async () => {
  const { load, exported } = await setUp();
  const [whole, text] = [await load(FILE), await exported()];
  expect(await load(text)).toEqual(whole);
  for (const options of [{ drop: ['MRN'] }, { private: ['MRN'] }]) {
    for (const source of [FILE, text]) expect(JSON.stringify(await load(source, options))).not.toContain('H-17');
  }
});
