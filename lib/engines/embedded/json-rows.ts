/**
 * Gathers JSON values into a table with the columns `key` and `value`. The driver runs only plain SQL off the main
 * thread, so they go into the statement as one quoted string.
 */
export class JsonRows {
  private readonly runs: string[] = [];

  /** With `{}`, each item is a `"key":value` pair. */
  constructor(private readonly brackets: '[]' | '{}' = '[]') {}

  add(items: string[]): this {
    if (items.length > 0) this.runs.push(items.join().replaceAll("'", "''"));
    return this;
  }

  /** Gives the table's SQL, and starts again empty. */
  take(): string {
    return `json_each('${this.brackets[0]}${this.runs.splice(0).join()}${this.brackets[1]}')`;
  }
}

/** The table of some values that are all at hand. */
export const tableOf = (values: unknown[]): string =>
  new JsonRows().add(values.map((value) => JSON.stringify(value))).take();
