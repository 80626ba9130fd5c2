/**
 * Gathers JSON values into a table with the columns `key` and `value`. The driver runs only plain SQL off the main
 * thread, so they go into the statement as one quoted string. They wait as bytes, which the collector need not move.
 */
export class JsonRows {
  byteLength = 0;
  private bytes = Buffer.allocUnsafe(4096);

  /** With `{}`, each item is a `"key":value` pair. */
  constructor(private readonly brackets: '[]' | '{}' = '[]') {}

  add(items: string[]): this {
    if (items.length === 0) return this;
    const text = `${this.byteLength > 0 ? ',' : ''}${items.join().replaceAll("'", "''")}`;
    const mostBytes = this.byteLength + 3 * text.length;
    if (mostBytes > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * mostBytes);
    this.byteLength += this.bytes.write(text, this.byteLength);
    return this;
  }

  /** Gives the table's SQL, and starts again empty. */
  take(): string {
    const items = this.bytes.toString('utf8', 0, this.byteLength);
    this.byteLength = 0;
    return `json_each('${this.brackets[0]}${items}${this.brackets[1]}')`;
  }
}
