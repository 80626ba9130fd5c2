// The one way in which a stored copy of the roster changes. docs/contributing/architecture.md lists its guarantees.
import { setImmediate as yieldToTimers } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { Engine, Revision } from '../../engines/engine';
import { BATCH_SIZE, inBatches } from '../../flow/batches';
import { CatalogDraft } from '../catalog/catalog-draft';
import { writeCensuses } from '../catalog/census-bytes';
import { idOf, type Change, type ChangeBatches, type ChangeCounts, type ChangeOptions, type Outcome } from './changes';
import { deleteDeadRows } from './dead-rows';
import { abandoning, updateHead, type Head } from '../head';
import { carryOut, finishLastWrite, recountWords, versionKey, versionsOf, type Journal } from './journal';
import { outcomeUnknown } from './outcome-unknown';
import { keepingPrivate, withoutPrivate } from '../private-fields';
import { attachmentName, toBytes, type RosterState } from './roster-state';
import { RowWriter } from './row-writer';
import { RosterWords } from '../word-entries';

interface CopyChangeOptions extends ChangeOptions {
  /** Commits even if nothing changed, with a catalog that has forgotten every removed name. */
  erase?: boolean;
  /** The token of a running import, which must then take over these changes. */
  runningImport?(): Promise<string | undefined>;
  beforeCommit?(counts: ChangeCounts): Promise<void>;
  /** For a copy that is not live yet: runs between the commit and the journal. */
  publish?(): Promise<void>;
}

/** Few, since the next change waits for them. */
const EXTRA_DEAD_ROWS = 50;

const overtaken = (): RollcallError =>
  new RollcallError('busy', 'Another change to the roster came between. Nothing was changed.', {
    retryAfterSeconds: 1,
  });

function resultOf(before?: Member, after?: Member): Outcome['result'] {
  if (isDeepStrictEqual(before, after)) return 'unchanged';
  return !before ? 'added' : after ? 'changed' : 'removed';
}

/** A revision that is being prepared. No reader sees any of it before `commit`. */
class NextRevision {
  readonly counts: ChangeCounts = { added: 0, changed: 0, removed: 0, unchanged: 0, stale: 0 };
  /** Taken from the head before the first write, and never used twice. */
  private reserved?: Revision;
  private readonly rows: RowWriter;
  private readonly catalog: CatalogDraft;
  private readonly words = { removed: new RosterWords(), added: new RosterWords() };
  private readonly versions = new Map<string, number>();
  private readonly ids = new Set<string>();
  private readonly privateFields?: string[];

  constructor(
    private readonly engine: Engine,
    private readonly base: RosterState,
    private readonly options: CopyChangeOptions,
  ) {
    this.rows = new RowWriter(engine, base);
    this.catalog = new CatalogDraft(base.catalog);
    this.privateFields = options.privateFields ?? base.head.privateFields;
  }

  async add(changes: Change[]): Promise<void> {
    const rows = await this.rows.rowsOf([...new Set(changes.map(idOf))]);
    const stored = new Map(rows.map(({ member }) => [member.id, member]));
    const storedVersions = await this.storedVersions(changes);
    const wanted = new Map<string, Member | undefined>();
    for (const change of changes) {
      const id = idOf(change);
      const before = wanted.has(id) ? wanted.get(id) : stored.get(id);
      const isStale = !this.admit(change, storedVersions);
      const given = isStale ? undefined : this.memberFrom(change, before);
      const after = given === undefined ? before : (given ?? undefined);
      const result = isStale ? 'stale' : resultOf(before, after);
      if (given !== undefined) this.ids.add(id);
      if (result !== 'stale' && result !== 'unchanged') wanted.set(id, after);
      this.counts[result]++;
      this.options.onOutcome?.({ id, result, before: this.shown(before), after: this.shown(after) });
    }
    if (wanted.size === 0) return;

    for (const [id, after] of wanted) {
      const before = stored.get(id);
      this.catalog.replace(before, after);
      if (before) this.words.removed.add(before, after);
      if (after) this.words.added.add(after, before);
    }
    await this.rows.replace(await this.reserve(), rows, wanted);
  }

  /** Stores all that the revision needs. Gives nothing where there is nothing to commit. */
  async prepare(): Promise<{ next: Partial<Head>; journal: Journal } | undefined> {
    const { engine, base, options, privateFields } = this;
    const token = this.ids.size > 0 ? await options.runningImport?.() : undefined;
    const hidesOthers = !isDeepStrictEqual(privateFields ?? [], base.head.privateFields ?? []);
    if (!this.reserved && this.versions.size === 0 && !token && !hidesOthers && !options.erase) return undefined;

    const { number: revision } = await this.reserve();
    await this.rows.send();
    const { kind, censuses } = await this.catalog.finish(options.erase ?? false);
    const journal: Journal = {
      words: await recountWords(engine.wordLists.open(base.generation), this.words.removed, this.words.added),
      // In order, so that a batch of them falls on few of the engine's pages.
      versions: [...this.versions].sort(([a], [b]) => (a < b ? -1 : 1)),
      duringImport: token ? { token, ids: [...this.ids] } : undefined,
    };
    await this.rows.stored();
    const index = engine.rosters.open(base.generation);
    await index.writeAttachment(attachmentName('journal', revision), toBytes(journal));
    await writeCensuses(index, attachmentName(kind, revision), censuses);
    const count = base.head.count + this.counts.added - this.counts.removed;
    const snapshotRevision = kind === 'snapshot' ? revision : base.head.snapshotRevision;
    return { next: { revision, count, privateFields, snapshotRevision }, journal };
  }

  async commit(next: Partial<Head>): Promise<Head> {
    try {
      return await updateHead(this.engine, this.base.generation, ({ preparing, ...head }) => {
        if (preparing !== this.reserved!.number) throw overtaken();
        return { ...head, ...next };
      });
    } catch (error) {
      // Giving up also settles whether the commit arrived.
      const head = await this.abandon().catch(() => {
        throw outcomeUnknown(error);
      });
      if (!head || head.abandoned.includes(this.reserved!.number)) throw error;
      return head;
    }
  }

  async abandon(): Promise<Head | undefined> {
    const { reserved } = this;
    if (!reserved) return undefined;
    await this.rows.stored().catch(() => undefined);
    return updateHead(this.engine, this.base.generation, (head) =>
      head.preparing === reserved.number ? abandoning(head) : undefined,
    );
  }

  private async reserve(): Promise<Revision> {
    if (this.reserved) return this.reserved;
    const { generation, head: known } = this.base;
    const head = await updateHead(this.engine, generation, (current) => {
      if (current.revision !== known.revision) throw overtaken();
      const head = abandoning(current);
      return { ...head, preparing: Math.max(head.revision, head.abandoned.at(-1) ?? 0) + 1 };
    });
    return (this.reserved = { number: head.preparing!, abandoned: head.abandoned });
  }

  private async storedVersions(changes: Change[]): Promise<Map<string, number>> {
    const keys = changes.flatMap((change) => (change.version === undefined ? [] : versionKey(idOf(change))));
    const found = keys.length > 0 ? await versionsOf(this.engine).getMany(keys) : [];
    return new Map(found.map(({ id, value }) => [id, value]));
  }

  private admit(change: Change, stored: Map<string, number>): boolean {
    if (change.version === undefined) return true;
    const key = versionKey(idOf(change));
    if (change.version <= (this.versions.get(key) ?? stored.get(key) ?? -Infinity)) return false;
    this.versions.set(key, change.version);
    return true;
  }

  private memberFrom(change: Change, before?: Member): Member | null | undefined {
    if ('member' in change) return keepingPrivate(change.member, before, this.privateFields);
    return 'remove' in change ? null : change.edit(before);
  }

  private shown(member?: Member): Member | undefined {
    return member && withoutPrivate(member, this.privateFields);
  }
}

/** Changes one copy, all or nothing, and gives its head as it then stands. The caller holds the write lock. */
export async function changeCopy(
  engine: Engine,
  state: RosterState,
  batches: ChangeBatches,
  options: CopyChangeOptions = {},
): Promise<{ counts: ChangeCounts; head: Head }> {
  const { generation } = state;
  await finishLastWrite(engine, generation, state.head);
  const revision = new NextRevision(engine, state, options);
  const { counts } = revision;
  const tidyUp = async (head: Head, journal?: Journal): Promise<void> => {
    await carryOut(engine, generation, head, journal);
    // As many as this change made and some more, so that dead rows go faster than they come.
    await deleteDeadRows(engine, generation, head, counts.added + counts.changed + counts.removed + EXTRA_DEAD_ROWS);
  };

  let prepared;
  try {
    for await (const batch of batches) {
      for (const changes of inBatches(batch, BATCH_SIZE)) {
        await revision.add(changes);
        // The lock's lease is renewed on a timer.
        await yieldToTimers();
      }
    }
    prepared = await revision.prepare();
    await options.beforeCommit?.(counts);
  } catch (error) {
    // Where the engine is what failed, the next writer does this.
    await revision
      .abandon()
      .then((head) => head && tidyUp(head))
      .catch(() => undefined);
    throw error;
  }
  if (!prepared) return { counts, head: state.head };

  const head = await revision.commit(prepared.next);
  await options.publish?.();
  // The change stands whatever happens here, and the next writer or sweep finishes it.
  const tidying = tidyUp(head, prepared.journal);
  await (options.erase ? tidying : tidying.catch(() => undefined));
  return { counts, head };
}
