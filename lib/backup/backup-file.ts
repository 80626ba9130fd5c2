// A backup is gzipped JSON Lines: a start, then the parts, then an end that holds the SHA-256 of the lines before it.
import { createHash, randomBytes } from 'node:crypto';
import { createWriteStream, rmSync } from 'node:fs';
import { open, realpath, rename, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { RollcallError } from '../contract/errors';
import { FORMAT_VERSION } from '../engines/engine';
import { gunzipped, type Input } from '../roster/files/input';
import { badFile } from '../roster/refusal';
import { readLine, type Line, type Part, type Start } from './parts';

const START = '{"kind":"rollcall-backup",';
const NEWLINE = 0x0a;
const LONGEST_LINE = 256 * 1024 ** 2;

const WRITE_FAILURES: Record<string, string> = {
  ENOENT: 'its folder does not exist.',
  ENOTDIR: 'its folder does not exist.',
  EACCES: 'no permission to write there.',
  EROFS: 'no permission to write there.',
  EISDIR: 'this is a folder. Name a file.',
};

async function* linesOf(parts: AsyncIterable<Part>): AsyncGenerator<string> {
  const hash = createHash('sha256');
  const hashed = (part: Start | Part): string => {
    const line = `${JSON.stringify(part)}\n`;
    hash.update(line);
    return line;
  };
  yield hashed({ kind: 'rollcall-backup', format: FORMAT_VERSION, madeAt: new Date().toISOString() });
  for await (const part of parts) yield hashed(part);
  yield `${JSON.stringify({ kind: 'end', sha256: hash.digest('hex') } satisfies Line)}\n`;
}

/** At the fastest level, since a server may be answering on the same cores. */
const pack = (parts: AsyncIterable<Part>, write: (bytes: AsyncIterable<Buffer>) => Promise<void>): Promise<void> =>
  pipeline(linesOf(parts), createGzip({ level: 1, chunkSize: 256 * 1024 }), write);

export const writeBackupTo = (stream: NodeJS.WritableStream, parts: AsyncIterable<Part>): Promise<void> =>
  pack(parts, (bytes) => pipeline(bytes, stream, { end: false })).catch((error: unknown) => {
    throw explain('standard output', error);
  });

function explain(file: string, error: unknown): unknown {
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code))
    return new RollcallError('storage_full', `${file}: the disk is full.`);
  return badFile(file, WRITE_FAILURES[code] ?? `cannot be written (${code}).`);
}

/** The file appears only once it is whole and on the disk, so a failure leaves an earlier backup as it was. */
async function replaceFile(file: string, parts: AsyncIterable<Part>): Promise<void> {
  const draft = `${file}.${randomBytes(4).toString('hex')}.partial`;
  const handle = await open(draft, 'ax', 0o600);
  const removeDraft = (): void => rmSync(draft, { force: true });
  process.once('exit', removeDraft);
  try {
    await pack(parts, async (bytes) => {
      for await (const chunk of bytes) await handle.appendFile(chunk);
    });
    await handle.sync();
    await rename(draft, file);
  } finally {
    await handle.close();
    process.off('exit', removeDraft);
    removeDraft();
  }
}

export async function writeBackupFile(file: string, parts: AsyncIterable<Part>): Promise<void> {
  try {
    const stats = await stat(file).catch(() => undefined);
    // A named pipe or a device is written to, and never replaced.
    if (stats && !stats.isFile()) await pack(parts, (bytes) => pipeline(bytes, createWriteStream(file)));
    else await replaceFile(stats ? await realpath(file) : file, parts);
  } catch (error) {
    throw explain(file, error);
  }
}

const damaged = ({ name }: Input, cause: string): RollcallError =>
  badFile(name, `the backup is ${cause}. Nothing was restored.`);

async function* unpacked(input: Input): AsyncGenerator<Buffer> {
  const isPacked = (await input.head(2)).toString('hex') === '1f8b';
  try {
    yield* isPacked ? (gunzipped(input) as AsyncIterable<Buffer>) : input.chunks();
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw code.startsWith('Z_') ? damaged(input, code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged') : error;
  }
}

/** Each with its line end. */
async function* rawLines(input: Input): AsyncGenerator<Buffer> {
  let pending: Buffer[] = [];
  let [length, isChecked] = [0, false];
  for await (let chunk of unpacked(input)) {
    if (!isChecked && !START.startsWith(chunk.toString('latin1', 0, START.length))) break;
    isChecked = true;
    for (let end; (end = chunk.indexOf(NEWLINE) + 1) > 0; chunk = chunk.subarray(end)) {
      yield Buffer.concat([...pending, chunk.subarray(0, end)]);
      [pending, length] = [[], 0];
    }
    pending.push(chunk);
    if ((length += chunk.length) > LONGEST_LINE) throw damaged(input, 'damaged');
  }
  if (!isChecked)
    throw badFile(input.name, 'this is not a Rollcall backup, or its start is damaged. Nothing was restored.');
  if (length > 0) throw damaged(input, 'truncated');
}

function* partsIn(input: Input, line: Buffer, number: number): Generator<Line> {
  try {
    yield* readLine(line, `line ${number}`);
  } catch (error) {
    throw damaged(input, `damaged: ${(error as Error).message.slice(0, -1)}`);
  }
}

/** The kinds of line that each kind may follow. */
const FOLLOWS: Record<Line['kind'], (Line['kind'] | undefined)[]> = {
  'rollcall-backup': [undefined],
  records: ['rollcall-backup', 'records'],
  vocabulary: ['rollcall-backup', 'records', 'vocabulary'],
  copy: ['rollcall-backup', 'records', 'vocabulary', 'copy', 'members'],
  members: ['copy', 'members'],
  end: ['rollcall-backup', 'records', 'vocabulary', 'copy', 'members'],
};

function checkFormat({ name }: Input, { format }: Start): void {
  if (format <= FORMAT_VERSION) return;
  const cause = `the backup has format ${format}, and this release reads up to ${FORMAT_VERSION}. Upgrade Rollcall.`;
  throw new RollcallError('newer_format', `${name}: ${cause}`);
}

/** Damage may show only at the very end, so trust no part before the last has been read. */
export async function* readBackup(input: Input): AsyncGenerator<Line> {
  const hash = createHash('sha256');
  let [number, found, promised] = [0, 0, 0];
  let last: Line['kind'] | undefined;
  for await (const line of rawLines(input)) {
    for (const part of partsIn(input, line, ++number)) {
      if (!FOLLOWS[part.kind].includes(last)) throw damaged(input, `damaged: line ${number} is out of place`);
      last = part.kind;
      if (part.kind === 'rollcall-backup') checkFormat(input, part);
      if (part.kind === 'end' && part.sha256 !== hash.digest('hex')) throw damaged(input, 'damaged');
      if (part.kind === 'members') found += part.members.length;
      else if (found !== promised)
        throw damaged(input, `damaged: a roster has ${found} members where it should have ${promised}`);
      else if (part.kind === 'copy') [found, promised] = [0, part.info.count];
      yield part;
    }
    if (last !== 'end') hash.update(line);
  }
  if (last !== 'end') throw damaged(input, 'truncated');
}
