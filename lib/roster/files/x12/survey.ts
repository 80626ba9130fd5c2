// What a first reading of a whole 834 shows, which no one record does.
import type { CoverageLine } from '../../../contract/member';
import { TextCounts } from '../../../store/catalog/text-counts';
import { pastLimit } from '../../refusal';
import { benefitOf, linesAfter } from '../../rows/coverage-lines';
import { readCoverage } from './coverage';
import { identifierOf, isOwnSsn, isSubscriber, subscriberNumber, type MemberLoop } from './loop';

const MOST_RECORDS = 200;

const personOf = (loop: MemberLoop): string =>
  JSON.stringify([
    subscriberNumber(loop),
    ...[3, 4].map((at) => loop.own.NM1?.at(at)),
    loop.own.DMG?.at(2),
    isSubscriber(loop) || [loop.INS.at(2), loop.own.NM1?.at(5), identifierOf(loop.own), loop.references.get('23')],
  ]);

export class Survey {
  readonly benefits = new Set<string>();
  /** Some subscriber's number is their Social Security number, so the sender numbers people that way. */
  usesSsns = false;
  private readonly subscribers = new TextCounts();
  private readonly dependants = new TextCounts();
  /** Numbers that one dependant has, and nobody else. */
  private readonly ownNumbers = new Set<string>();
  private readonly people = new TextCounts();
  private readonly covered = new TextCounts();
  /** Records that end a member or repeat one, as JSON, which takes least memory: `[segment, lines]`. */
  private readonly further = new Map<string, string[]>();

  constructor(
    private readonly name: string,
    readonly isWhole: boolean,
  ) {}

  add(loop: MemberLoop): void {
    const [number, person] = [subscriberNumber(loop), personOf(loop)];
    if (isSubscriber(loop)) {
      this.subscribers.add(number);
      this.usesSsns ||= isOwnSsn(loop);
    } else if (this.people.addIsNew(person)) this.dependants.add(number);
    if (!this.isWhole) return;
    const change = readCoverage(loop, true);
    for (const { line } of change.lines) this.benefits.add(benefitOf(line));
    if (change.action !== 'end' && this.covered.addIsNew(person)) return;
    const lines = linesAfter({}, { whole: { benefits: this.benefits, lines: [] }, ...change });
    const record = JSON.stringify([loop.INS.line, lines]);
    const count = this.further.get(person)?.push(record) ?? 0;
    if (count === 0) this.further.set(person, [record]);
    if (count < MOST_RECORDS) return;
    throw pastLimit(
      `${this.name}, segment ${loop.INS.line}`,
      `more than the limit of ${MOST_RECORDS} records for a member.`,
    );
  }

  finish(): void {
    for (const [number, count] of this.dependants)
      if (count === 1 && this.subscribers.addIsNew(number)) this.ownNumbers.add(number);
    // Where all of someone's records end them, the first speaks for the rest.
    for (const [person, records] of this.further) if (this.covered.addIsNew(person)) records.shift();
  }

  isOneDependants(number: string): boolean {
    return this.ownNumbers.has(number);
  }

  /**
   * A full file may give a member once for each plan. Their first record that is no termination gets the lines of the
   * others, and those get nothing.
   */
  furtherLines(loop: MemberLoop): CoverageLine[] | undefined {
    const others = (this.further.get(personOf(loop)) ?? []).map((text) => JSON.parse(text) as [number, CoverageLine[]]);
    return others.some(([line]) => line === loop.INS.line) ? undefined : others.flatMap(([, lines]) => lines);
  }
}
