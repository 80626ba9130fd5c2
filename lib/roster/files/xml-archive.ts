import { Readable } from 'node:stream';
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { RollcallError } from '../../contract/errors';
import { badFile, pastLimit } from '../refusal';
import { checkUnpackedSize, type Input } from './input';

const MOST_PARTS = 10_000;
const LONGEST_NODE = 1024 ** 2;
const DEEPEST_NESTING = 64;

/** Names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string): void;
}

/** Reads through the input's own handle, which yauzl would otherwise close. */
class InputReader extends yauzl.RandomAccessReader {
  constructor(private readonly input: Input) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.input.chunks(start, end), { objectMode: false });
  }
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function damaged(input: Input, error: unknown): RollcallError {
  if (error instanceof RollcallError) return error;
  return badFile(input.name, `the workbook is truncated or damaged (${(error as Error).message.replace(/\.$/, '')}).`);
}

/** A zip file of XML parts, which is what an xlsx workbook is. */
export class XmlArchive {
  private constructor(
    private readonly input: Input,
    private readonly zip: yauzl.ZipFile,
    private readonly parts: Map<string, yauzl.Entry>,
  ) {}

  static async open(input: Input): Promise<XmlArchive> {
    try {
      const zip = await yauzl.fromRandomAccessReaderPromise(new InputReader(input), input.size, { autoClose: false });
      if (zip.entryCount > MOST_PARTS) throw pastLimit(input.name, `more than the limit of ${MOST_PARTS} parts.`);
      const parts = new Map<string, yauzl.Entry>();
      let unpacked = 0;
      for await (const entry of zip.eachEntry()) {
        // yauzl fails any part that turns out larger than it claims here.
        checkUnpackedSize(input.name, (unpacked += entry.uncompressedSize), input.size);
        parts.set(entry.fileName.toLowerCase(), entry);
      }
      return new XmlArchive(input, zip, parts);
    } catch (error) {
      throw damaged(input, error);
    }
  }

  has(part: string): boolean {
    return this.parts.has(part.toLowerCase());
  }

  /** Pauses after each chunk, so that the caller can pass on what its handlers gathered. */
  async *stream(part: string, handlers: XmlHandlers): AsyncGenerator<void> {
    const parser = new SaxesParser({ position: false, xmlns: false });
    const decoder = iconv.getDecoder('utf-8');
    let [text, sinceLastTag, depth] = ['', 0, 0];
    parser.on('text', (piece) => (text += piece));
    parser.on('cdata', (piece) => (text += piece));
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > DEEPEST_NESTING) throw new Error('its XML is nested too deeply');
      text = '';
      sinceLastTag = 0;
      handlers.open?.(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      handlers.close?.(localName(name), text);
    });
    try {
      const entry = this.parts.get(part.toLowerCase());
      if (!entry) throw new Error(`it lacks ${part}`);
      for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        sinceLastTag += chunk.length;
        if (sinceLastTag > LONGEST_NODE) throw pastLimit(this.input.name, 'a cell is longer than the limit for a row.');
        parser.write(decoder.write(chunk));
        yield;
      }
      parser.close();
    } catch (error) {
      throw damaged(this.input, error);
    }
  }

  async read(part: string, handlers: XmlHandlers): Promise<void> {
    const chunks = this.stream(part, handlers);
    while (!(await chunks.next()).done);
  }
}
