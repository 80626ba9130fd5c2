import { formatCount } from '../roster/refusal';

const REDRAW_MS = 200;
const LOG_EVERY = 100_000;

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

/** One line that is redrawn on a terminal; in a log, a line for each 100,000. */
export class Progress {
  private count = 0;
  private drawnAt = 0;

  add(count: number): void {
    const before = this.count;
    this.count += count;
    const line = `Read ${formatCount(this.count)} members…`;
    if (!process.stderr.isTTY) {
      if (Math.floor(this.count / LOG_EVERY) > Math.floor(before / LOG_EVERY)) console.error(line);
    } else if (Date.now() - this.drawnAt >= REDRAW_MS) {
      this.drawnAt = Date.now();
      process.stderr.write(`\r${line}`);
    }
  }

  clear(): void {
    if (this.drawnAt) process.stderr.write('\r\x1b[K');
  }
}
