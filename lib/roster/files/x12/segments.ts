// The segments of an X12 file, streamed. The separators are those that its first segment, ISA, declares.
import { X12parser } from 'x12-parser';
import { IMPORT_LIMITS } from '../../limits';
import { badFile } from '../../refusal';
import type { TextFile } from '../csv';
import { rowTooLong } from '../table';

const ISA_WIDTHS = [3, 2, 10, 2, 10, 2, 15, 2, 15, 6, 4, 1, 5, 9, 1, 1];

export interface Segment {
  name: string;
  /** Counted from 1. */
  line: number;
  /** About its length in the file. */
  size: number;
  /** The element at this position, as X12 numbers them: `at(3)` of an NM1 is NM103. */
  at(position: number): string;
}

interface Envelope {
  /** The ISA segment at its proper widths, where the parser looks for the separators. */
  isa: string;
  /** How much of the file's text it stands for. */
  length: number;
  component: string;
  terminator: string;
}

export const looksLikeX12 = (head: string): boolean => /^\s*ISA([^\w\s])\d\d\1/.test(head);

/** Editors trim the ISA segment's padding, and mainframes break lines at 80 characters, even inside it. */
function readEnvelope({ name, head }: TextFile): Envelope {
  const start = head.indexOf('ISA');
  const separator = head[start + 3]!;
  const elements = head.slice(start, start + 500).split(separator, ISA_WIDTHS.length + 1);
  const [ending, component, terminator] = /^\n?(.)(?:\n(?=[^\w\s]))?([^\w ])/s.exec(elements.pop() ?? '') ?? [];
  if (elements.length < ISA_WIDTHS.length || !ending || !component || !terminator) {
    throw badFile(name, 'its first segment, ISA, is truncated or damaged.');
  }
  const padded = ISA_WIDTHS.map((width, index) => elements[index]!.replaceAll('\n', '').padEnd(width).slice(0, width));
  const length = start + elements.join(separator).length + 1 + ending.length;
  return { isa: [...padded, component + terminator].join(separator), length, component, terminator };
}

export async function* readSegments(file: TextFile): AsyncGenerator<Segment[]> {
  const { isa, length, component, terminator } = readEnvelope(file);
  const parser = new X12parser('utf8');
  let [line, sinceLastSegment] = [0, 0];

  function toSegment(parsed: Record<string, string>): Segment | [] {
    const name = parsed.name!.replace(/^\s+/, '');
    if (!name) return [];
    const at = (position: number): string => {
      // The parser splits every element at the component separator, which free text may hold too.
      let text = parsed[position] ?? '';
      for (let part = 1; `${position}-${part}` in parsed; part++) text += component + parsed[`${position}-${part}`];
      return text;
    };
    let size = 0;
    for (const key in parsed) size += parsed[key]!.length + 1;
    return { name, line: ++line, size, at };
  }
  function* drained(): Generator<Record<string, string>> {
    for (let parsed: unknown; (parsed = parser.read());) yield parsed as Record<string, string>;
  }

  let isFirst = true;
  for await (const piece of file.read()) {
    parser.processChunk(isFirst ? isa + piece.slice(length) : piece);
    isFirst = false;
    sinceLastSegment = piece.includes(terminator) ? 0 : sinceLastSegment + piece.length;
    if (sinceLastSegment > IMPORT_LIMITS.rowCharacters) throw rowTooLong(`${file.name}, segment ${line + 1}`);
    yield [...drained()].flatMap(toSegment);
  }
  yield ((await parser.end().toArray()) as Record<string, string>[]).flatMap(toSegment);
}
