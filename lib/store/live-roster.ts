import type { Engine } from '../engines/engine';
import { inSlices } from '../names/steps';
import { catalogOf, type Catalog } from './catalog/catalog';
import { everHeldRealData } from './door';
import { readHead, revisionOf, type Head } from './head';
import { collectSoon, type Memory } from './catalog/memory';
import { Roster, type RosterInfo } from './roster';
import { EMPTY_STATE, hasSnapshot, readState, type RosterState } from './write/roster-state';

const RENEW_AFTER_MS = 250;
const MAX_AGE_MS = 500;
/** The catalog of this many members takes longer to load than a caller should wait. */
const LARGE_ROSTER = 20_000;
/** While one loads, a view of up to this age still answers. Its rows are kept for five minutes. */
const MAX_AGE_WHILE_LOADING_MS = 60_000;

export function infoOf(generation: string, head: Head, everHeldReal: boolean): RosterInfo {
  const { count, importedAt, ruleColumns, privateFields } = head;
  return { generation, count, demo: head.demo && !everHeldReal, importedAt, ruleColumns, privateFields };
}

export async function rosterOf(engine: Engine, state: RosterState, catalog?: Catalog): Promise<Roster> {
  const { generation, head } = state;
  catalog ??= await inSlices(catalogOf(state.catalog));
  const info = infoOf(generation, head, head.demo && (await everHeldRealData(engine)));
  return new Roster(engine, info, catalog, revisionOf(head));
}

interface View {
  roster: Roster;
  state: RosterState;
  startedAt: number;
  /** This process has written since. */
  isOutdated?: boolean;
}

interface Renewal {
  done: Promise<Roster>;
  /** Resolves only if a large catalog has to be loaded. */
  turnsOutSlow: Promise<void>;
}

/** Keeps one instance's view of the live roster close behind what any process stores. It polls only while in use. */
export class LiveRoster {
  private view?: View;
  private renewal?: Renewal;
  /** What was last read, for the view or for a writer. */
  private state?: RosterState;

  constructor(
    private readonly engine: Engine,
    private readonly memory?: Memory,
  ) {}

  async roster(): Promise<Roster> {
    const { view } = this;
    const age = performance.now() - (view?.startedAt ?? -Infinity);
    if (!view || age > MAX_AGE_WHILE_LOADING_MS) return this.renew().done;
    if (age > MAX_AGE_MS || view.isOutdated) {
      const { done, turnsOutSlow } = this.renew();
      return Promise.race([done, turnsOutSlow.then(() => view.roster)]);
    }
    // If this fails, the request that next has to wait for a renewal reports it.
    if (age > RENEW_AFTER_MS) this.renew().done.catch(() => undefined);
    return view.roster;
  }

  /** Includes every write that finished before the call. */
  async freshState(): Promise<RosterState> {
    await this.settled();
    // A renewal that began meanwhile would load a new snapshot a second time.
    return this.view ? this.renew().done.then(() => this.view!.state) : this.readLive();
  }

  /** Resolves when requests see what this process has just written. It never rejects. */
  async catchUp(): Promise<void> {
    await this.settled();
    if (!this.view) return;
    this.view.isOutdated = true;
    await this.renew().done.catch(() => undefined);
  }

  async settled(): Promise<void> {
    await this.renewal?.done.catch(() => undefined);
  }

  private renew(): Renewal {
    if (this.renewal) return this.renewal;
    let onSlow = (): void => undefined;
    const turnsOutSlow = new Promise<void>((resolve) => (onSlow = resolve));
    const done = this.readView(onSlow).finally(() => (this.renewal = undefined));
    return (this.renewal = { done, turnsOutSlow });
  }

  private async readView(onSlow: () => void): Promise<Roster> {
    const [startedAt, earlier] = [performance.now(), this.view];
    const state = await this.readLive((generation, head) => {
      if (head.count >= LARGE_ROSTER && earlier && !hasSnapshot(earlier.state, generation, head)) onSlow();
    });
    const catalog =
      state.catalog === earlier?.state.catalog
        ? earlier.roster.catalog
        : await inSlices(catalogOf(state.catalog, earlier?.roster.catalog, this.memory));
    this.view = { roster: await rosterOf(this.engine, state, catalog), state, startedAt };
    const old = earlier?.roster.catalog.snapshot;
    if (this.memory && old && old.tables !== catalog.snapshot.tables) collectSoon();
    return this.view.roster;
  }

  private async readLive(onHead?: (generation: string, head: Head) => void): Promise<RosterState> {
    const { live } = await this.engine.rosters.pointers();
    if (!live) return EMPTY_STATE;
    const head = await readHead(this.engine, live);
    onHead?.(live, head);
    return (this.state = await readState(this.engine, live, head, this.state, this.memory));
  }
}
