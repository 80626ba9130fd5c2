// The values of a JSON file, streamed.
import { Tokenizer, TokenParser } from '@streamparser/json';
import { RollcallError } from '../../contract/errors';
import { JsonGauge, parseJson } from '../../contract/json';
import { isObject } from '../is-object';
import { IMPORT_LIMITS } from '../limits';
import { badFile, formatCount, pastLimit } from '../refusal';
import type { TextFile } from './csv';
import { rowTooLong } from './table';

/** Leaves room for keys, escapes and indentation. */
const LONGEST_RAW_RECORD = IMPORT_LIMITS.rowCharacters * 8;
/** A line this short can do no harm, and measuring each would slow a large file. */
const UNMEASURED_LINE = 4096;
const MOST_EMPTY_RECORDS = 10_000;

export interface JsonRecord {
  line: number;
  value: unknown;
  /** The key of the list that holds it, in a file such as `{ "members": [...] }`. */
  list: string;
}

/** A JavaScript number would round a long ID. */
class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    return (/\d{16}/.test(text) ? text : Number(text)) as number;
  }
}

/** Nothing where it is not JSON. Past a limit it throws, and names `place`. */
export function parseLine(text: string, place = 'The message'): unknown {
  const quoteLongNumber = (token: string): string => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token);
  try {
    const value: unknown = text.length > UNMEASURED_LINE ? parseJson(text, place) : JSON.parse(text);
    return /\d{16}/.test(text)
      ? JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|[-+.\deE]+/g, quoteLongNumber))
      : value;
  } catch (error) {
    if (error instanceof RollcallError && error.code === 'too_large') throw error;
    return undefined;
  }
}

/** Returns a check of each batch. A `{}` is passed over like an empty row, but millions of them would take minutes. */
function emptyRunCheck(file: TextFile): (records: JsonRecord[]) => JsonRecord[] {
  let run = 0;
  return (records) => {
    for (const { value } of records) {
      run = typeof value === 'object' && Object.keys(value ?? {}).length === 0 ? run + 1 : 0;
      if (run <= MOST_EMPTY_RECORDS) continue;
      throw pastLimit(file.name, `more than the limit of ${formatCount(MOST_EMPTY_RECORDS)} empty records in a row.`);
    }
    return records;
  };
}

export async function* readLines(file: TextFile, longest = LONGEST_RAW_RECORD): AsyncGenerator<JsonRecord[]> {
  let pending = '';
  let line = 1;
  const checked = emptyRunCheck(file);
  const recordOf = (text: string, at: number): JsonRecord => ({
    line: at,
    value: parseLine(text, `${file.name}, line ${at}`),
    list: '',
  });
  for await (const piece of file.read()) {
    const lines = piece.split('\n');
    lines[0] = pending + lines[0]!;
    pending = lines.pop()!;
    yield checked(lines.flatMap((text, index) => (text.trim() ? recordOf(text, line + index) : [])));
    line += lines.length;
    if (pending.length > longest) throw rowTooLong(`${file.name}, line ${line}`);
  }
  if (!pending.trim()) return;
  const last = recordOf(pending, line);
  if (last.value === undefined) throw badFile(`${file.name}, line ${line}`, 'the file is truncated in mid-record.');
  yield [last];
}

/** The values at paths such as `$.entry.*`, one by one, without holding the rest. A file may be several documents. */
export async function* readValues(
  file: TextFile,
  paths: string[],
  longest = LONGEST_RAW_RECORD,
): AsyncGenerator<JsonRecord[]> {
  const isWrapped = paths[0] === '$.*.*';
  const tokenizer = new ExactTokenizer();
  const newParser = (): TokenParser => Object.assign(new TokenParser({ paths, keepStack: false }), { onValue });
  const records: JsonRecord[] = [];
  let [sinceLastValue, lastRecord, count] = [0, 0, 0];
  const onValue: TokenParser['onValue'] = ({ value, key, stack }) => {
    sinceLastValue = 0;
    gauge.release();
    if (!isWrapped && stack.at(-1)?.key === 'link') return void records.push({ line: lastRecord, value, list: 'link' });
    if (isWrapped && (typeof key !== 'number' || !isObject(value))) return;
    lastRecord = isWrapped ? Number(key) + 1 : ++count;
    records.push({ line: lastRecord, value, list: isWrapped ? String(stack[1]!.key) : '' });
  };
  let parser = newParser();
  tokenizer.onToken = (token) => {
    if (parser.isEnded) parser = newParser();
    parser.write(token);
  };
  const place = (): string => `${file.name}, record ${lastRecord + 1}`;
  const gauge = new JsonGauge(place, { size: Infinity });
  const checked = emptyRunCheck(file);
  for await (const piece of file.read()) {
    sinceLastValue += piece.length;
    gauge.add(piece);
    try {
      tokenizer.write(piece);
    } catch {
      throw badFile(place(), 'this is not valid JSON.');
    }
    if (sinceLastValue > longest) throw rowTooLong(place());
    yield checked(records.splice(0));
  }
  if (!parser.isEnded) throw badFile(place(), 'the file is truncated: its JSON does not end.');
}
