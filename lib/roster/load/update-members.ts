import { isDeepStrictEqual } from 'node:util';
import type { Member } from '../../contract/member';
import type { Change } from '../../store/write/changes';
import type { Roster } from '../../store/roster';
import type { Store } from '../../store/store';
import { TextCounts } from '../../store/catalog/text-counts';
import { Families } from './families';
import { checkBadRows, checkNames } from './guards';
import { hasName } from '../rows/identity';
import type { LoadOptions } from './import-members';
import { coverageWithin } from '../rows/coverage-lines';
import { mergeMember, withCoverage } from '../rows/merge-member';
import type { ReadBatch, RosterFiles } from './roster-files';

export interface UpdateCounts {
  added: number;
  changed: number;
  unchanged: number;
}

type Edit = Extract<Change, { id: string }>;

/** Turns rows into edits, and counts members as the edits are made. A change file may touch one several times. */
class Update {
  private readonly families: Families;
  private readonly seen = new TextCounts();
  private readonly touched = new TextCounts();
  private added = 0;
  private edited: Member[] = [];

  constructor(
    roster: Roster,
    private readonly files: RosterFiles,
    private readonly options: LoadOptions,
  ) {
    this.families = new Families(roster);
  }

  get counts(): UpdateCounts {
    const { added, touched, seen } = this;
    return { added, changed: touched.size - added, unchanged: seen.size - touched.size };
  }

  /** Each batch must be applied before the next is asked for. */
  async *edits(): AsyncGenerator<Edit[]> {
    const { problems, force } = this.options;
    for await (const batch of this.files.read(problems)) {
      if (batch.source.table.holdsChanges) await this.families.prepare(batch);
      yield batch.members.flatMap((_, index) => this.editsFor(batch, index));
      const edited = this.edited.splice(0);
      this.options.onMembers?.(edited);
    }
    if (force) return;
    checkBadRows(this.seen.size, problems);
    checkNames(this.files.tally, { isWhole: false });
  }

  private editsFor({ members, rows, source, report }: ReadBatch, index: number): Edit[] {
    const { families } = this;
    const row = rows[index]!;
    const { endsFamily, coverage } = row.change ?? {};
    const place = source.table.holdsChanges ? families.place(members[index]!, row.change) : { id: members[index]!.id };
    if (typeof place === 'string') {
      report(row.line, place);
      return [];
    }
    const { id, subscriberId, formerId } = place;
    const given = { ...members[index]!, id, ...(subscriberId && { subscriberId }) };

    let moved: Member | undefined;
    const takeAway = (stored?: Member): null | undefined => {
      moved = stored;
      return stored ? null : undefined;
    };
    const edit = (stored = moved): Member | undefined => {
      const member = stored ? mergeMember(stored, given, source.columns, row, report) : families.atHome(given);
      if (hasName(member)) return this.count(stored, member);
      report(row.line, stored ? 'no name' : 'new ID with no name');
      return undefined;
    };
    const endToo = (stored?: Member): Member | undefined =>
      stored && this.count(stored, withCoverage(stored, coverageWithin(stored, coverage!), source.columns));
    return [
      ...(formerId ? [{ id: formerId, edit: takeAway }] : []),
      { id, edit },
      ...(endsFamily ? families.dependantsOf(id) : []).map((dependant) => ({ id: dependant.id, edit: endToo })),
    ];
  }

  private count(stored: Member | undefined, member: Member): Member {
    this.seen.add(member.id);
    if (isDeepStrictEqual(member, stored)) return member;
    if (this.touched.addIsNew(member.id) && !stored) this.added++;
    this.edited.push(member);
    return member;
  }
}

/** Makes the edits in memory alone. */
async function rehearse(roster: Roster, batches: AsyncIterable<Edit[]>, remembers: boolean): Promise<void> {
  const edited = new Map<string, Member | undefined>();
  for await (const edits of batches) {
    const stored = new Map((await roster.get([...new Set(edits.map(({ id }) => id))])).map((one) => [one.id, one]));
    for (const change of edits) {
      const member = change.edit(edited.has(change.id) ? edited.get(change.id) : stored.get(change.id));
      if (remembers && member !== undefined) edited.set(change.id, member ?? undefined);
    }
  }
}

/** Adds and changes members in place, all or nothing. */
export async function updateMembers(store: Store, files: RosterFiles, options: LoadOptions): Promise<UpdateCounts> {
  const roster = (await store.live()).withPrivate();
  const update = new Update(roster, files, options);
  const mayRepeatIds = files.tables.some(({ table }) => table.holdsChanges);
  if (options.dryRun) await rehearse(roster, update.edits(), mayRepeatIds);
  else await store.apply(update.edits(), { privateFields: files.privateFields });
  return update.counts;
}
