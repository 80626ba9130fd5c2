// The one place where JSON from outside is read. `JSON.parse` cannot be stopped, and `{},` costs twenty times its
// length in memory, so the text is measured first.
import { RollcallError } from './errors';

export interface JsonLimits {
  /** Bytes, or characters of a text. */
  size: number;
  depth: number;
  /** At every depth together. */
  values: number;
  /** Of any one object. */
  keys: number;
}

export const JSON_LIMITS: JsonLimits = { size: 16 * 1024 ** 2, depth: 64, values: 1_000_000, keys: 10_000 };

const counted = (count: number): string => count.toLocaleString('en-US');

function checkSize(size: number, subject: string, limit: number): void {
  if (size > limit)
    throw new RollcallError('too_large', `${subject} is larger than ${counted(Math.ceil(limit / 1024))} kB.`);
}

/** Measures one JSON text, which may come in pieces, and throws `too_large` as soon as it passes a limit. */
export class JsonGauge {
  private readonly limits: JsonLimits;
  /** For each open object or list, its keys so far. */
  private readonly open: number[] = [];
  private size = 0;
  private values = 1;
  private isInText = false;
  private isEscaped = false;
  private isJustOpened = false;

  constructor(
    private readonly subject: () => string,
    limits: Partial<JsonLimits> = {},
  ) {
    this.limits = { ...JSON_LIMITS, ...limits };
  }

  /** For a reader that has let go of all that it read so far. */
  release(): void {
    this.size = this.values = 0;
  }

  add(piece: string): void {
    const { open, limits } = this;
    if ((this.size += piece.length) > limits.size) checkSize(this.size, this.subject(), limits.size);
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at]!;
      if (this.isInText) {
        this.isInText = this.isEscaped || character !== '"';
        this.isEscaped = !this.isEscaped && character === '\\';
      } else if (character > ' ') {
        const isClosing = character === '}' || character === ']';
        const startsValue = character === ',' || (this.isJustOpened && !isClosing);
        if (startsValue && ++this.values > limits.values)
          this.refuse(`holds more than ${counted(limits.values)} values`);
        this.isJustOpened = character === '{' || character === '[';
        if (this.isJustOpened && open.push(0) > limits.depth) this.refuse(`is nested more than ${limits.depth} deep`);
        if (character === ':' && open.length > 0 && ++open[open.length - 1]! > limits.keys)
          this.refuse(`has an object of more than ${counted(limits.keys)} fields`);
        if (isClosing) open.pop();
        this.isInText = character === '"';
      }
    }
  }

  private refuse(cause: string): never {
    throw new RollcallError('too_large', `${this.subject()} ${cause}.`);
  }
}

/**
 * Throws `too_large` past a limit, and `invalid_input` for what is not JSON. Messages start with `subject`, such as
 * "The body", and never quote the text, which may be personal. The parser's own error is their `cause`.
 */
export function parseJson(source: string | Uint8Array, subject: string, limits: Partial<JsonLimits> = {}): unknown {
  checkSize(source.length, subject, limits.size ?? JSON_LIMITS.size);
  try {
    const text =
      typeof source === 'string'
        ? source.replace(/^\ufeff/, '')
        : new TextDecoder('utf-8', { fatal: true }).decode(source);
    new JsonGauge(() => subject, limits).add(text);
    return JSON.parse(text);
  } catch (cause) {
    if (cause instanceof RollcallError) throw cause;
    throw new RollcallError('invalid_input', `${subject} must be JSON, in UTF-8.`, { cause });
  }
}
