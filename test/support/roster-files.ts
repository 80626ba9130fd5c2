import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { afterAll } from 'vitest';
import type { Member } from '../../lib/contract/member';
import { importMembers, type LoadOptions } from '../../lib/roster/load/import-members';
import { notesOn } from '../../lib/roster/load/notes';
import { Problems, type Problem } from '../../lib/roster/problems';
import { RosterFiles, type ReadOptions } from '../../lib/roster/load/roster-files';
import { updateMembers } from '../../lib/roster/load/update-members';
import type { Store } from '../../lib/store/store';

const folder = mkdtempSync(path.join(tmpdir(), 'rollcall-files-'));
let written = 0;
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** A file that lasts until the test file ends. */
export function fileOf(content: string | Buffer, name = `file-${++written}`): string {
  const file = path.join(folder, name);
  writeFileSync(file, content);
  return file;
}

/** Problems come as `LINE CAUSE`. */
export async function readContent(content: string | Buffer, options?: ReadOptions) {
  const files = await RosterFiles.open([fileOf(content)], options);
  const members: Member[] = [];
  const problems: string[] = [];
  const note = ({ line, cause }: Problem) => problems.push(`${line} ${cause}`);
  try {
    for await (const batch of files.read(new Problems(note))) members.push(...batch.members);
  } finally {
    await files.close();
  }
  return { members, problems };
}

/** Imports as the command does, or updates where `partial` or the file says so. Gives the counts and the notes. */
export async function importContent(store: Store, content: string, options: ReadOptions & Partial<LoadOptions> = {}) {
  const { privateFields } = (await store.status()).live;
  const files = await RosterFiles.open([fileOf(content)], { ...options, privateFields });
  const problems = new Problems();
  try {
    const counts = await (files.isPartial ? updateMembers : importMembers)(store, files, { problems, ...options });
    return { counts, notes: notesOn(files), skipped: problems.describe('skipped') };
  } finally {
    await files.close();
  }
}

/** With their private fields, in the order of their IDs. */
export async function everyoneIn(store: Store): Promise<Member[]> {
  const { members } = await (await store.live()).withPrivate().scan(undefined, 1000);
  return members.sort((a, b) => (a.id < b.id ? -1 : 1));
}

function littleEndian(...fields: [bytes: number, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const buffer = Buffer.alloc(bytes);
      if (value) buffer.writeUIntLE(value, 0, bytes);
      return buffer;
    }),
  );
}

/** For workbooks that no library would write. */
export function zipOf(parts: Record<string, string | Buffer>): Buffer {
  let [entries, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, content] of Object.entries(parts)) {
    const packed = deflateRawSync(content);
    const sizes = littleEndian([4, crc32(content)], [4, packed.length], [4, Buffer.byteLength(content)]);
    const common = [littleEndian([2, 20], [2, 0], [2, 8], [4, 0]), sizes, littleEndian([2, name.length], [2, 0])];
    const place = littleEndian([10, 0], [4, entries.length]);
    directory = Buffer.concat([directory, Buffer.from('PK\x01\x02\x14\0'), ...common, place, Buffer.from(name)]);
    entries = Buffer.concat([entries, Buffer.from('PK\x03\x04'), ...common, Buffer.from(name), packed]);
  }
  const count = Object.keys(parts).length;
  const end = littleEndian([4, 0], [2, count], [2, count], [4, directory.length], [4, entries.length], [2, 0]);
  return Buffer.concat([entries, directory, Buffer.from('PK\x05\x06'), end]);
}

export function workbookOf(sheetData: string, { workbookPr = '', styles = '', strings = '' } = {}): Buffer {
  const relation = (id: string, target: string) => `<Relationship Id="${id}" Type="a/${id}" Target="${target}"/>`;
  const relations = [
    relation('worksheet', 'one.xml'),
    relation('styles', 's.xml'),
    relation('sharedStrings', '/t.xml'),
  ];
  return zipOf({
    'xl/workbook.xml': `<workbook>${workbookPr}<sheets><sheet name="One" r:id="worksheet"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relations.join('')}</Relationships>`,
    'xl/one.xml': `<x:worksheet><x:sheetData>${sheetData}</x:sheetData></x:worksheet>`,
    'xl/s.xml': `<styleSheet>${styles}</styleSheet>`,
    't.xml': `<sst>${strings}</sst>`,
  });
}
