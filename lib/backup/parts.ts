// What the lines of a backup hold, and how one line is read.
import * as z from 'zod';
import { RollcallError } from '../contract/errors';
import { FIELDS, MEMBER_FIELDS, MEMBER_LISTS } from '../contract/fields';
import { parseJson } from '../contract/json';
import type { Member } from '../contract/member';
import type { StoredRecord, WordEntry } from '../engines/engine';
import type { CopyFacts } from '../store/head';

export type CopyRole = 'previous' | 'live';

export interface CopyInfo extends CopyFacts {
  count: number;
}

/** In this order: records, vocabularies, then each copy, the previous one first, followed by its members. */
export type Part =
  | { kind: 'records'; collection: string; records: StoredRecord<unknown>[] }
  | { kind: 'vocabulary'; name: string; demo: boolean; entries: WordEntry[] }
  | { kind: 'copy'; role: CopyRole; info: CopyInfo }
  | { kind: 'members'; members: Member[] };

export interface Start {
  kind: 'rollcall-backup';
  /** The stored format of the records and word entries. */
  format: number;
  madeAt: string;
}

export type Line = Start | Part | { kind: 'end'; sha256: string };

const [text, texts] = [z.string(), z.array(z.string())];
/** It stops at the first item that is wrong, where an array's schema would describe them all. */
const listOf = (item: z.ZodType): z.ZodType =>
  z.custom((list) => Array.isArray(list) && list.every((one) => item.safeParse(one).success));

const member = z.object({
  ...Object.fromEntries(MEMBER_FIELDS.map((field) => [field, text.optional()])),
  ...Object.fromEntries(
    MEMBER_LISTS.map((list) => [list, z.array(FIELDS[list].kind === 'texts' ? text : z.record(text, text)).optional()]),
  ),
  id: text,
  firstName: text,
  lastName: text,
  extra: z.record(text, text),
});

const kind = (name: Line['kind'], shape: z.ZodRawShape): z.ZodObject => z.object({ kind: z.literal(name), ...shape });

const anyLine = z.discriminatedUnion('kind', [
  kind('rollcall-backup', { format: z.int(), madeAt: text }),
  kind('records', {
    collection: text,
    records: listOf(z.object({ id: text, at: z.number(), tags: texts.optional(), expiresAt: z.number().optional() })),
  }),
  kind('vocabulary', {
    name: text,
    demo: z.boolean(),
    entries: listOf(z.object({ key: text, section: text, text, weight: z.number(), inputs: texts, words: texts })),
  }),
  kind('copy', {
    role: z.enum(['previous', 'live']),
    info: z.object({
      demo: z.boolean(),
      importedAt: text.optional(),
      ruleColumns: texts,
      privateFields: texts.optional(),
      count: z.int(),
    }),
  }),
  kind('members', { members: listOf(member) }),
  kind('end', { sha256: text }),
]);

const PIECE_BYTES = 256 * 1024;
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');
const PIECE_END = Buffer.from(']}');

/** A sound line can pass the limits on JSON, so a long one is cut between the items of its list, which comes last. */
function* piecesOf(line: Buffer): Generator<Buffer> {
  let [depth, listStart, from, isInText] = [0, 0, 0, false];
  const piece = (to?: number): Buffer[] => [line.subarray(0, listStart), line.subarray(from, to)];
  for (let at = 0; at < line.length && line.length > PIECE_BYTES; at++) {
    const byte = line[at];
    if (byte === QUOTE) isInText = !isInText;
    else if (isInText) at += Number(byte === BACKSLASH);
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++depth === 2 && byte === OPEN_LIST && !listStart) listStart = from = at + 1;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (byte === COMMA && depth === 2 && listStart && at - from > PIECE_BYTES) {
      yield Buffer.concat([...piece(at), PIECE_END]);
      from = at + 1;
    }
  }
  yield from > listStart ? Buffer.concat(piece()) : line;
}

/** One part, or several of its kind for a long line. The messages of its errors start with `subject`. */
export function* readLine(line: Buffer, subject: string): Generator<Line> {
  for (const piece of piecesOf(line)) {
    const part = parseJson(piece, subject);
    if (!anyLine.safeParse(part).success) throw new RollcallError('invalid_input', `${subject} is not a part of one.`);
    yield part as Line;
  }
}
