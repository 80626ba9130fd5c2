import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { toCsv } from '../../roster/cells';
import { Problems, type Problem } from '../../roster/problems';
import { countOf, quoted } from '../../roster/refusal';

export const USUAL_REPORT = 'import-report.csv';

const HEADER = ['file', 'line', 'reason', 'column', 'outcome'];
const SHOWN = 10;
const WRITTEN_AT_ONCE = 1000;

function describe({ file, unit, line, cause, column, outcome }: Problem): string {
  return `  ${file}, ${unit} ${line}: ${cause}${column ? ` in ${quoted(column)}` : ''} (row ${outcome})`;
}

/** Lists every problem of an import in a CSV file, and keeps the first few for the summary. */
export class Report {
  readonly problems = new Problems((problem) => this.add(problem));
  private readonly first: Problem[] = [];
  private waiting: string[][] = [];
  private isStarted = false;
  private failure?: string;

  /** With `always`, the file is written even when there is nothing to report. */
  constructor(
    private readonly file: string | undefined,
    private readonly always: boolean,
  ) {}

  /** Ends the file. One from an earlier import does not stay, since it could be taken for this one's. */
  finish(): void {
    if (this.always || this.first.length > 0) this.write();
    else this.attempt((file) => rmSync(file, { force: true }));
  }

  /** Where to find the rest, once `finish` has been called. */
  get whereabouts(): string | undefined {
    if (!this.file || (this.first.length === 0 && !this.always)) return undefined;
    return this.failure
      ? `The report ${this.file} could not be written (${this.failure}).`
      : `The report is in ${this.file}`;
  }

  summary(): string[] {
    const { problems } = this;
    const tally = (outcome: Problem['outcome'], sentence: (count: number) => string): string[] =>
      problems.total(outcome) > 0 ? [`${sentence(problems.total(outcome))} (${problems.describe(outcome)}).`] : [];
    return [
      ...tally('skipped', (count) => `Skipped ${countOf(count, 'bad row')}`),
      ...tally('kept', (count) => `Found ${countOf(count, 'bad value')} in rows that were kept`),
      ...tally('ignored', (count) => `Ignored ${countOf(count, 'other row')}`),
      ...this.first.map(describe),
      ...(this.whereabouts ? [this.whereabouts] : []),
    ];
  }

  private add(problem: Problem): void {
    if (this.first.length < SHOWN) this.first.push(problem);
    const { file, line, cause, column = '', outcome } = problem;
    if (this.waiting.push([file, String(line), cause, column, outcome]) >= WRITTEN_AT_ONCE) this.write();
  }

  private write(): void {
    this.attempt((file) => {
      if (!this.isStarted) {
        if (!this.always) mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
        writeFileSync(file, toCsv([HEADER]));
        this.isStarted = true;
      }
      appendFileSync(file, toCsv(this.waiting));
    });
    this.waiting = [];
  }

  /** A report that cannot be written is no reason to lose the import. */
  private attempt(action: (file: string) => void): void {
    try {
      if (this.file && !this.failure) action(this.file);
    } catch (error) {
      this.failure = (error as NodeJS.ErrnoException).code ?? 'unknown cause';
    }
  }
}
