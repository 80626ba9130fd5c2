import { setTimeout as sleep } from 'node:timers/promises';
import { RollcallError } from '../contract/errors';
import type { Member } from '../contract/member';
import { FORMAT_VERSION, type Engine, type EngineConfig, type RosterPointers } from '../engines/engine';
import { openEngine } from '../engines/open-engine';
import { BATCH_SIZE } from '../flow/batches';
import { buildCopy, type MemberBatches } from './write/build-copy';
import { changeCopy } from './write/change-copy';
import type { Change, ChangeBatches, ChangeCounts, ChangeOptions, Outcome } from './write/changes';
import { copiesIn, dropCopy, dropUnusedCopies, movePointers } from './write/copies';
import { closeDoor, everHeldRealData, refuseDemoOverRealData } from './door';
import { whileFrozen, type Copies } from './frozen';
import { readHead, type CopyFacts, type Head } from './head';
import { CHANGED_DURING_IMPORT, finishLastWrite } from './write/journal';
import { LiveRoster, infoOf } from './live-roster';
import { Lock, type Lease } from './leases/lock';
import { isBeingRead } from './leases/readers';
import type { Roster, RosterInfo } from './roster';
import { EMPTY_STATE, stateOf } from './write/roster-state';
import { memberTag } from './terms';
import { eraseFromCopy, sweepCopy, takeOverChanges } from './write/upkeep';
import { needsUpgrade, upgrade } from './upgrade';
import { vocabularyLock } from './vocabulary-lists';

export interface StoreOptions {
  /** Is told how the upgrade of an earlier release's data is going. By default the lines go to standard error. */
  onUpgrade?(line: string): void;
  /** Keeps the live catalog where other threads can read it. The process must expose `gc`. */
  sharesCatalog?: boolean;
  /** The built `import-thread.js`. With it, a large import uses more cores. */
  importThreadFile?: string;
}

export interface ImportOptions {
  /** Marks generated people, whom anyone may look up. Refused once the store has held real data. */
  demo?: boolean;
  /** By default those of the live roster. */
  ruleColumns?: string[];
  /** By default those of the live roster. */
  privateFields?: string[];
  /** By default now. */
  importedAt?: string;
  /** Called when every member has been read. Throw to keep the old roster. */
  approve?(count: number, live: RosterInfo): void;
}

export interface StoreStatus {
  live: RosterInfo;
  previous?: RosterInfo;
  everHeldRealData: boolean;
}

const WRITE_WAIT_MS = 30_000;
/** A process that was just killed takes a moment to end. */
const IMPORT_WAIT_MS = 1000;
/** Long enough for a writer in another process to find the lock free. */
const SWEEP_PAUSE_MS = 100;

/** The life of a roster on either engine: imports beside the live copy, changes in place, rollback and erasure. */
export class Store {
  readonly engine: Engine;
  private readonly view: LiveRoster;
  private readonly importLock: Lock;
  private readonly writeLock: Lock;
  /** Writers in this process queue here instead of all polling the lock. */
  private writes: Promise<unknown> = Promise.resolve();
  private upgraded?: Promise<void>;

  constructor(
    config: EngineConfig,
    private readonly options: StoreOptions = {},
  ) {
    this.engine = openEngine(config);
    const { records } = this.engine;
    this.view = new LiveRoster(this.engine, options.sharesCatalog ? SharedArrayBuffer : undefined);
    this.importLock = new Lock(records, 'import', 'Another import is running. Try again when it has finished.');
    this.writeLock = new Lock(records, 'write', 'The roster is busy with another change. Try again shortly.');
  }

  /** Upgrades what an earlier release stored. Every other method does this first. */
  ready(): Promise<void> {
    return (this.upgraded ??= this.upgradeIfOld().catch((error: unknown) => {
      this.upgraded = undefined;
      throw error;
    }));
  }

  /** Take it once for a request. It is at most half a second behind other processes, unless a large catalog is loading. */
  async live(): Promise<Roster> {
    await this.ready();
    return this.view.roster();
  }

  async isOpenDemo(): Promise<boolean> {
    return (await this.live()).info.demo && !(await everHeldRealData(this.engine));
  }

  async status(): Promise<StoreStatus> {
    await this.ready();
    const { live, previous } = await this.engine.rosters.pointers();
    const everHeldReal = await everHeldRealData(this.engine);
    const describe = async (generation: string): Promise<RosterInfo> =>
      infoOf(generation, await readHead(this.engine, generation), everHeldReal);
    return {
      live: live ? await describe(live) : infoOf('', EMPTY_STATE.head, everHeldReal),
      previous: previous ? await describe(previous) : undefined,
      everHeldRealData: everHeldReal,
    };
  }

  /**
   * For long reads: both copies, with private fields, stay as they are now while imports and changes go on. `justBefore`
   * runs before that moment, and with no change between the two unless the store is busy or cannot be written.
   */
  async frozen<T>(work: (copies: Copies<Roster>) => Promise<T>, justBefore?: () => Promise<void>): Promise<T> {
    await this.ready();
    return whileFrozen(this.engine, work, justBefore && { justBefore, writeLock: this.writeLock });
  }

  /** All or nothing. The members' IDs must be distinct. */
  replace(batches: MemberBatches, options: ImportOptions = {}): Promise<RosterInfo> {
    const { engine } = this;
    return this.importing(IMPORT_WAIT_MS, async (lease) => {
      const { live } = await this.status();
      const { demo = false, ruleColumns = live.ruleColumns, privateFields = live.privateFields, importedAt } = options;
      if (demo) await refuseDemoOverRealData(engine);
      await this.dropLeftovers();
      const facts = { demo, ruleColumns, privateFields, importedAt };
      const built = await buildCopy(engine, batches, facts, {
        approve: (count) => options.approve?.(count, live),
        threadFile: this.options.importThreadFile,
      });
      const { generation } = built;
      let head: Head | undefined;
      try {
        await this.writing(async (writeLease) => {
          const pointers = await engine.rosters.pointers();
          const caughtUp = pointers.live
            ? await takeOverChanges(engine, lease.token, pointers.live, generation)
            : undefined;
          await (demo ? refuseDemoOverRealData(engine) : closeDoor(engine));
          await Promise.all([lease.confirm(), writeLease.confirm()]);
          head = caughtUp ?? built.head;
          await movePointers(engine, pointers, { live: generation, previous: pointers.live });
        });
      } catch (error) {
        // Once the move was sent it may yet arrive, so the copy is left for the next import to judge.
        if (!head) await dropCopy(engine, generation).catch(() => undefined);
        throw error;
      }
      // The roster is live, so nothing from here on may report a failure.
      await this.dropLeftovers().catch(() => undefined);
      return infoOf(generation, head!, !demo);
    });
  }

  /** Fills a store that has no roster with both copies of a backup, all or nothing. */
  restore(copies: Copies<{ info: CopyFacts; batches: MemberBatches }>): Promise<void> {
    const { engine } = this;
    return this.importing(IMPORT_WAIT_MS, async (lease) => {
      if ((await engine.rosters.pointers()).live)
        throw new RollcallError('forbidden', `${engine.location} has a roster already. Restore into an empty store.`);
      await this.dropLeftovers();
      const [pointers, threadFile] = [{} as RosterPointers, this.options.importThreadFile];
      // In the caller's order, since both may come from one stream.
      for (const [role, copy] of Object.entries(copies)) {
        if (copy)
          pointers[role as keyof RosterPointers] = (
            await buildCopy(engine, copy.batches, copy.info, { threadFile })
          ).generation;
      }
      if (Object.values(copies).some((copy) => copy && !copy.info.demo)) await closeDoor(engine);
      await lease.confirm();
      if (pointers.live) await this.writing(() => movePointers(engine, {}, pointers));
    });
  }

  /** Makes the changes in their order, all or nothing however many they are. Other changes wait meanwhile. */
  async apply(batches: ChangeBatches, options: ChangeOptions = {}): Promise<ChangeCounts> {
    await this.ready();
    const { engine } = this;
    const beforeCommit =
      (lease: Lease) =>
      async (counts: ChangeCounts): Promise<void> => {
        await lease.confirm();
        if (counts.added + counts.changed > 0) await closeDoor(engine);
      };
    const changeLive = (): Promise<ChangeCounts> =>
      this.writing(async (lease) => {
        const hooks = { beforeCommit: beforeCommit(lease), runningImport: () => this.importLock.holder() };
        return (await changeCopy(engine, await this.view.freshState(), batches, { ...options, ...hooks })).counts;
      });
    if ((await engine.rosters.pointers()).live) return changeLive();

    // The first member can arrive before any import.
    return this.importing(WRITE_WAIT_MS, async (lease) => {
      if ((await engine.rosters.pointers()).live) return changeLive();
      await this.dropLeftovers();
      const { generation } = await buildCopy(engine, [], { demo: false, ruleColumns: [] });
      const publish = (): Promise<void> => movePointers(engine, {}, { live: generation });
      const { counts } = await this.writing(async () =>
        changeCopy(engine, await stateOf(engine, generation), batches, {
          ...options,
          beforeCommit: beforeCommit(lease),
          publish,
        }),
      );
      await this.dropLeftovers().catch(() => undefined);
      return counts;
    });
  }

  /** A short way to `apply`: removes, then puts. */
  async change({ put = [], remove = [] }: { put?: Member[]; remove?: string[] }): Promise<Outcome[]> {
    const changes: Change[] = [...remove.map((id) => ({ remove: id })), ...put.map((member) => ({ member }))];
    const outcomes: Outcome[] = [];
    await this.apply([changes], { onOutcome: (outcome) => outcomes.push(outcome) });
    return outcomes;
  }

  /** Swaps the live copy with the one before, so a second rollback undoes the first. */
  rollback(): Promise<RosterInfo> {
    const { engine } = this;
    return this.importing(IMPORT_WAIT_MS, () =>
      this.writing(async () => {
        const { live, previous } = await this.status();
        if (!previous) throw new RollcallError('not_found', 'There is no earlier roster to roll back to.');
        await finishLastWrite(engine, live.generation, await readHead(engine, live.generation));
        const from = { live: live.generation, previous: previous.generation };
        await movePointers(engine, from, { live: from.previous, previous: from.live });
        return previous;
      }),
    );
  }

  /** Erases a member from both copies and from every record tagged with the member. Says from how many of each. */
  purge(id: string): Promise<{ rosters: number; records: number }> {
    const { engine } = this;
    return this.importing(IMPORT_WAIT_MS, async () => {
      await dropUnusedCopies(engine);
      let rosters = 0;
      await this.writing(async () => {
        for (const generation of copiesIn(await engine.rosters.pointers()))
          rosters += await eraseFromCopy(engine, generation, id);
      });
      await engine.records.removeCollections(CHANGED_DURING_IMPORT);
      const records = await engine.records.removeTagged(memberTag(id));
      await engine.records.scrub();
      return { rosters, records };
    });
  }

  /** Deletes expired records and old rows, and finishes any write that was cut short. A server calls it now and then. */
  async sweep(): Promise<void> {
    await this.ready();
    const { engine } = this;
    await engine.records.removeExpired();
    // Changes get their turn between the rounds, and a long one is not waited for.
    for (let hasMore = (await engine.rosters.pointers()).live !== undefined; hasMore;) {
      if (await this.writeLock.isHeld()) return;
      hasMore = await this.writing(async () => {
        let isUnfinished = false;
        for (const generation of copiesIn(await engine.rosters.pointers()))
          if (await sweepCopy(engine, generation, BATCH_SIZE)) isUnfinished = true;
        return isUnfinished;
      });
      if (hasMore) await sleep(SWEEP_PAUSE_MS);
    }
  }

  async close(): Promise<void> {
    await this.upgraded?.catch(() => undefined);
    await this.writes;
    await this.view.settled();
    await this.engine.close();
  }

  private async upgradeIfOld(): Promise<void> {
    const { engine } = this;
    if (!(await needsUpgrade(engine))) return;
    const report = (line: string): void =>
      this.options.onUpgrade ? this.options.onUpgrade(line) : console.error(line);
    report(`Upgrading ${engine.location} to format ${FORMAT_VERSION}. It is safe to stop this and start again.`);
    if (await this.importLock.isHeld()) report('Waiting for another import or upgrade to end.');
    await this.importLock.hold(Infinity, (importing) =>
      this.writeLock.hold(Infinity, (writing) =>
        vocabularyLock(engine.records).hold(Infinity, (loading) =>
          upgrade(engine, report, () => Promise.all([importing, writing, loading].map((lease) => lease.confirm()))),
        ),
      ),
    );
    report('The upgrade is done.');
  }

  private async importing<T>(waitMs: number, work: (lease: Lease) => Promise<T>): Promise<T> {
    await this.ready();
    return this.importLock.hold(waitMs, work);
  }

  private writing<T>(work: (lease: Lease) => Promise<T>): Promise<T> {
    const done = this.writes.then(() => this.writeLock.hold(WRITE_WAIT_MS, work)).finally(() => this.view.catchUp());
    this.writes = done.catch(() => undefined);
    return done;
  }

  /** Of earlier imports. The caller holds the import lock, and is not building a copy. */
  private async dropLeftovers(): Promise<void> {
    if (!(await isBeingRead(this.engine))) await dropUnusedCopies(this.engine);
  }
}
