import type { Member } from '../../contract/member';
import { readStatus } from '../../names/status';
import { today } from '../values/dates';

/** How often each value occurs, for the first few distinct ones. */
export class Counts {
  private readonly counts = new Map<string, number>();
  total = 0;

  constructor(private readonly most: number) {}

  add(value: string | undefined): void {
    if (!value) return;
    this.total++;
    const count = this.counts.get(value);
    if (count !== undefined || this.counts.size < this.most) this.counts.set(value, (count ?? 0) + 1);
  }

  commonestFirst(): [value: string, count: number][] {
    return [...this.counts].sort((a, b) => b[1] - a[1]);
  }
}

/** What the members of an import are like as a whole, for its guards and its summary. */
export class Tally {
  count = 0;
  pastCoverage = 0;
  readonly firstNames = new Counts(8);
  readonly lastNames = new Counts(8);
  readonly statuses = new Counts(30);
  readonly unknownStatuses = new Counts(30);
  private readonly today = today();

  add(members: Member[]): void {
    this.count += members.length;
    for (const { firstName, lastName, status, coverageEnd } of members) {
      this.firstNames.add(firstName);
      this.lastNames.add(lastName);
      this.statuses.add(status);
      if (status && readStatus(status) === 'unknown') this.unknownStatuses.add(status);
      if (coverageEnd && coverageEnd < this.today) this.pastCoverage++;
    }
  }
}
