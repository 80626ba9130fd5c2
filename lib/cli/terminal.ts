import { formatCount } from '../roster/refusal';

const REDRAW_MS = 200;
/** The first moments are slower than the rest, and would give a wild guess. */
const SETTLING_MS = 500;
const LOG_EVERY = 100_000;
const CLEAR_LINE = '\r\x1b[K';

/** A roster's text must not move the cursor or start a new line. */
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

export const say = (...lines: string[]): void => console.log(lines.map(printable).join('\n'));

export const printJson = (value: unknown): void => console.log(JSON.stringify(value, null, 2));

const widthOf = (text: string): number =>
  text.replace(/\p{M}/gu, '').replace(/[\p{sc=Han}\p{sc=Hangul}]/gu, '..').length;

/** Lines with their cells in columns. */
export function aligned(rows: string[][], indent = ''): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((cells) => widthOf(cells[column] ?? '')))) ?? [];
  const pad = (cell: string, column: number): string[] =>
    widths[column] ? [cell + ' '.repeat(widths[column] - widthOf(cell))] : [];
  return rows.map((cells) => (indent + cells.flatMap(pad).join('  ')).trimEnd());
}

export function duration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

type Output = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

/** One line that is redrawn on a terminal; in a log, a line for each 100,000 members. */
export class Progress {
  private first?: { at: number; count: number; share: number };
  private count = 0;
  private drawnAt?: number;

  constructor(
    private readonly verb: string,
    private readonly output: Output = process.stderr,
    private readonly now = () => performance.now(),
    private readonly things = 'members',
  ) {}

  /** `share` is how much of the work is done, from 0 to 1. */
  update(count: number, share: number): void {
    const [before, at] = [this.count, this.now()];
    this.count = count;
    this.first ??= { at, count, share };
    const done = `${this.verb} ${formatCount(count)} ${this.things}`;
    if (!this.output.isTTY) {
      if (Math.floor(count / LOG_EVERY) > Math.floor(before / LOG_EVERY)) this.output.write(`${done}…\n`);
    } else if (share >= 1) this.show(`${done}. Finishing…`);
    else if (at - (this.drawnAt ?? -Infinity) >= REDRAW_MS)
      this.show(`${done} (${Math.floor(share * 100)}%)${this.forecast(at, share)}`);
  }

  /** Says what is going on, on a terminal only. */
  show(line: string): void {
    if (!this.output.isTTY) return;
    this.drawnAt = this.now();
    // A line that wraps cannot be drawn over.
    this.output.write(CLEAR_LINE + line.slice(0, (this.output.columns || Infinity) - 1));
  }

  clear(): void {
    if (this.drawnAt !== undefined) this.output.write(CLEAR_LINE);
    this.drawnAt = undefined;
  }

  private forecast(at: number, share: number): string {
    const first = this.first!;
    if (at - first.at < SETTLING_MS || share <= first.share) return '';
    const seconds = (at - first.at) / 1000;
    const rate = Number(((this.count - first.count) / seconds).toPrecision(3));
    return `, ${formatCount(Math.round(rate))} a second, about ${duration((seconds * (1 - share)) / (share - first.share))} left`;
  }
}
