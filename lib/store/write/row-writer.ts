import type { Member } from '../../contract/member';
import type { Engine, MemberRow, Revision, RosterIndex } from '../../engines/engine';
import { inSlices } from '../../names/steps';
import { StoredRow } from './dead-rows';
import { revisionOf } from '../head';
import { parcelOf } from './parcels';
import type { RosterState } from './roster-state';

/** Large, since each write costs readers their cache, and leaves them another segment to search. */
const WRITE = { members: 6000, characters: 4_000_000 };

/** What goes to the engine in one write. */
class Batch {
  readonly retired: MemberRow[] = [];
  /** Each member as JSON, by ID, with nothing for one who is removed. */
  readonly added = new Map<string, string | undefined>();
  characters = 0;

  constructor(readonly revision: Revision) {}
}

/** Writes the rows of a revision in large batches. The engine stores one while the next is being gathered. */
export class RowWriter {
  private gathering?: Batch;
  private sent?: Batch;
  private underWay: Promise<void> = Promise.resolve();

  constructor(
    private readonly engine: Engine,
    private readonly base: RosterState,
  ) {}

  /** As of all that was given to `replace`, whether or not the engine has it yet. */
  async rowsOf(ids: string[]): Promise<MemberRow[]> {
    const [rows, others]: [MemberRow[], string[]] = [[], []];
    for (const id of ids) {
      const batch = [this.gathering, this.sent].find((one) => one?.added.has(id));
      const json = batch?.added.get(id);
      if (json) rows.push({ member: JSON.parse(json) as Member, since: batch!.revision.number });
      else if (!batch) others.push(id);
    }
    return rows.concat(await this.index.rowsOf(others));
  }

  /** `rows` are what `rowsOf` gave for these IDs, and perhaps for others. */
  async replace(revision: Revision, rows: MemberRow[], wanted: Map<string, Member | undefined>): Promise<void> {
    const batch = (this.gathering ??= new Batch(revision));
    // A row of this very batch need not be retired, since it is never sent.
    batch.retired.push(...rows.filter(({ member: { id } }) => wanted.has(id) && !batch.added.has(id)));
    for (const [id, member] of wanted) {
      const json = member && JSON.stringify(member);
      batch.added.set(id, json);
      batch.characters += json?.length ?? 0;
    }
    if (batch.added.size >= WRITE.members || batch.characters >= WRITE.characters) await this.send();
  }

  /** Starts to write what was gathered, and resolves once all before that is stored. */
  async send(): Promise<void> {
    const { engine, base, gathering: batch } = this;
    if (!batch) return;
    const { ruleColumns } = base.head;
    const members = [...batch.added.values()].filter((json) => json !== undefined);
    const parcel = await inSlices(parcelOf({ kind: engine.kind, ruleColumns, members, since: batch.revision.number }));
    await this.underWay;
    [this.sent, this.gathering] = [batch, undefined];
    const retired = batch.retired.map((row) => new StoredRow(row, ruleColumns));
    this.underWay = this.index.write(retired, parcel);
    // Its failure is thrown by whoever awaits it next.
    this.underWay.catch(() => undefined);
  }

  /** Resolves once all that was sent is stored. */
  stored(): Promise<void> {
    return this.underWay;
  }

  private get index(): RosterIndex {
    const { generation, head } = this.base;
    return this.engine.rosters.open(generation, this.sent?.revision ?? revisionOf(head));
  }
}
