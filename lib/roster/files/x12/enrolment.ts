// An X12 834 benefit enrolment file: its envelopes, and whether it is a whole roster or a list of changes.
import { badFile, formatCount, pastLimit, quoted } from '../../refusal';
import type { TextFile } from '../csv';
import { checkRowLimits, placeOf, type Row, type Table } from '../table';
import { ACTIONS } from './coverage';
import { isSubscriber, sortLoop, type MemberLoop } from './loop';
import { toRow, X12_COLUMNS, X12_WITHHELD, type Transaction } from './member';
import { readSegments, type Segment } from './segments';
import { Survey } from './survey';

const MOST_SEGMENTS = 5000;
const MOST_CHARACTERS = 250_000;
const ENVELOPES = ['ISA', 'GS', 'ST', 'GE', 'IEA'];

/** BGN08 is 2 for changes, 4 to verify a whole roster, and RX to replace one. Some senders leave it out. */
const saysWhole = (BGN: Segment): boolean | undefined => (BGN.at(8) ? BGN.at(8) !== '2' : undefined);

async function isWholeRoster(file: TextFile): Promise<boolean> {
  let hasMembers = false;
  for await (const segments of readSegments(file)) {
    for (const segment of segments) {
      if (segment.name === 'BGN' && saysWhole(segment) !== undefined) return saysWhole(segment)!;
      if (segment.name === 'INS' && segment.at(3) !== ACTIONS.audit) return false;
      hasMembers ||= segment.name === 'INS';
    }
  }
  return hasMembers;
}

class EnrolmentReader {
  private transaction?: Transaction & { start: number };
  private segments?: [Segment, ...Segment[]];
  private characters = 0;
  private isClosed = false;

  constructor(
    private readonly table: Table,
    private readonly onMember: (loop: MemberLoop, transaction: Transaction) => void,
  ) {}

  write(segments: Segment[]): void {
    for (const segment of segments) this.take(segment);
  }

  end(): void {
    if (this.transaction || !this.isClosed) {
      throw badFile(
        this.table.name,
        `the file is truncated: it ends before its ${this.transaction ? 'SE' : 'IEA'} segment.`,
      );
    }
  }

  private take(segment: Segment): void {
    const { name } = segment;
    const { transaction, segments } = this;
    if (!transaction) return this.takeEnvelope(segment);
    if (ENVELOPES.includes(name))
      this.refuse(segment, 'the file is damaged: the transaction before this has no SE segment.');
    if (name === 'INS' || name === 'SE') {
      if (segments) this.onMember(sortLoop(segments), transaction);
      this.segments = name === 'INS' ? [segment] : undefined;
      this.characters = 0;
      if (name === 'SE') this.finishTransaction(segment, transaction);
    } else if (segments) {
      this.characters += segment.size;
      if (segments.push(segment) <= MOST_SEGMENTS && this.characters <= MOST_CHARACTERS) return;
      const limit = `${MOST_SEGMENTS} segments or ${formatCount(MOST_CHARACTERS)} characters`;
      throw pastLimit(placeOf(this.table, segment.line), `more than the limit of ${limit} for a member.`);
    } else if (name === 'BGN' && saysWhole(segment) === this.table.holdsChanges) {
      this.refuse(segment, 'the file holds both a whole roster and changes. Ask for them as two files.');
    } else if (name === 'N1' && segment.at(1) === 'P5') transaction.sponsor = segment.at(2) || undefined;
    else if (name === 'REF' && segment.at(1) === '38') transaction.groupNumber = segment.at(2);
  }

  private takeEnvelope(segment: Segment): void {
    const { name, line } = segment;
    const { table } = this;
    this.isClosed = name === 'IEA';
    if (name === 'ST') {
      if (segment.at(1) !== '834')
        this.refuse(segment, `this is an X12 ${quoted(segment.at(1))}, not an 834 enrolment file.`);
      this.transaction = { start: line };
    } else if (name === 'ISA') {
      if (segment.at(15) === 'T') table.notes!.add(`${table.name} is marked by its sender as test data.`);
    } else if (name.startsWith('ISA')) {
      this.refuse(
        segment,
        'a second interchange starts here, with other separators. Import the two as separate files.',
      );
    } else if (!['GS', 'GE', 'IEA', 'TA1'].includes(name)) {
      this.refuse(segment, 'the file is damaged: this segment stands outside any transaction.');
    }
  }

  private finishTransaction(SE: Segment, transaction: Transaction & { start: number }): void {
    this.transaction = undefined;
    if (Number(SE.at(1)) === SE.line - transaction.start + 1) return;
    this.table.notes!.add(
      `Warning: ${this.table.name} has more or fewer segments than its SE segment says. Some may be lost.`,
    );
  }

  private refuse({ line }: Segment, cause: string): never {
    throw badFile(placeOf(this.table, line), cause);
  }
}

export async function x12Table(file: TextFile): Promise<Table> {
  const isWhole = await isWholeRoster(file);
  const survey = new Survey(file.name, isWhole);
  const notes = new Set<string>();
  const table: Table = {
    name: file.name,
    description: `X12 834, ${isWhole ? 'a full file' : 'a change file'}`,
    unit: 'segment',
    positional: false,
    namesFields: true,
    holdsChanges: !isWhole,
    withheld: X12_WITHHELD,
    notes,
    async *rows() {
      yield [{ line: 0, cells: [...X12_COLUMNS] }];
      const rows: Row[] = [];
      const reader = new EnrolmentReader(table, (loop, transaction) => {
        const lines = survey.furtherLines(loop);
        if (lines) rows.push(toRow(loop, transaction, { survey, notes }, lines));
        if (lines) checkRowLimits(table, rows.at(-1)!);
        if (isSubscriber(loop)) transaction.subscriber = loop;
      });
      for await (const segments of readSegments(file)) {
        reader.write(segments);
        yield rows.splice(0);
      }
      reader.end();
    },
  };
  const surveyor = new EnrolmentReader(table, (loop) => survey.add(loop));
  for await (const segments of readSegments(file)) surveyor.write(segments);
  surveyor.end();
  survey.finish();
  return table;
}
