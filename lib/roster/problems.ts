/** What can be wrong in a file, and what becomes of the row. */
const OUTCOMES = {
  'no ID': 'skipped',
  'no name': 'skipped',
  'new ID with no name': 'skipped',
  'repeated ID': 'skipped',
  'ID damaged by a spreadsheet (like 1.23E+11)': 'skipped',
  'ID or name too long': 'skipped',
  'JSON in place of a name': 'skipped',
  'dependant with no ID or birth date': 'skipped',
  'unknown subscriber, whose number may be an SSN': 'skipped',
  'more cells than the header': 'skipped',
  'not a JSON object': 'skipped',
  'no text': 'skipped',
  'text too long': 'skipped',
  'fewer cells than the header': 'kept',
  'not a valid date': 'kept',
  'day or month first (give --date-order)': 'kept',
  'JSON in place of a value': 'kept',
  'birth date in the future': 'kept',
  'not an email address': 'kept',
  'value damaged by a spreadsheet': 'kept',
  'ends a plan that the member does not have': 'kept',
  'value too long': 'kept',
  'garbled characters (check --encoding)': 'kept',
  'weight is not a number from 0 up': 'kept',
  'a total, comment or repeated header': 'ignored',
} as const;

export type Cause = keyof typeof OUTCOMES;

/** `skipped` is a bad row, `kept` a bad value in a good row, and `ignored` a row that is no person. */
export type Outcome = (typeof OUTCOMES)[Cause];

/** Holds no value from the row, so that a report is not one more copy of personal data. */
export interface Problem {
  file: string;
  unit: string;
  line: number;
  column?: string;
  cause: Cause;
  outcome: Outcome;
}

export type ReportProblem = (line: number, cause: Cause, column?: string) => void;

/** Counts problems by cause, and passes each one on. */
export class Problems {
  private readonly counts = new Map<Cause, number>();

  constructor(private readonly onProblem?: (problem: Problem) => void) {}

  reporterFor({ name, unit }: { name: string; unit: string }): ReportProblem {
    return (line, cause, column) => {
      this.counts.set(cause, (this.counts.get(cause) ?? 0) + 1);
      this.onProblem?.({ file: name, unit, line, column, cause, outcome: OUTCOMES[cause] });
    };
  }

  /** Commonest first. */
  causes(outcome: Outcome): { cause: Cause; count: number }[] {
    const causes = [...this.counts].flatMap(([cause, count]) => (OUTCOMES[cause] === outcome ? { cause, count } : []));
    return causes.sort((a, b) => b.count - a.count);
  }

  total(outcome: Outcome): number {
    return this.causes(outcome).reduce((sum, { count }) => sum + count, 0);
  }

  /** Such as `repeated ID: 12, no name: 1`. */
  describe(outcome: Outcome): string {
    return this.causes(outcome)
      .map(({ cause, count }) => `${cause}: ${count.toLocaleString('en-US')}`)
      .join(', ');
  }
}
