import { availableParallelism } from 'node:os';
import type { Member } from '../../contract/member';
import type { Draft } from '../../engines/engine';
import { CalledThread } from '../../flow/thread-calls';
import { inSlices } from '../../names/steps';
import { parcelOf, type ParcelOrder } from './parcels';

/** SQLite's search index writes a segment for each statement, and sorts it fastest while it fits the processor's cache. */
const CHARACTERS_OF_A_PARCEL = 800_000;
/** A roster of fewer parcels is done before a thread has started. */
const PARCELS_WITHOUT_THREADS = 4;
/** Two keep up with the thread that reads, and with the one that writes. */
const MOST_THREADS = 2;
const ORDERS_FOR_EACH_THREAD = 3;

/** Takes an import's members to the engine in their order, and has other cores analyse them on the way. */
export class ParcelLine {
  private members: string[] = [];
  private characters = 0;
  private ordered = 0;
  private threads: CalledThread<ParcelOrder, string>[] = [];
  private readonly underWay: Promise<string>[] = [];

  /** Without the `threadFile`, all is done on this thread. */
  constructor(
    private readonly draft: Draft<string>,
    private readonly facts: Omit<ParcelOrder, 'members'>,
    private readonly threadFile?: string,
  ) {}

  async add(members: Member[]): Promise<void> {
    for (const member of members) {
      const json = JSON.stringify(member);
      this.members.push(json);
      if ((this.characters += json.length) < CHARACTERS_OF_A_PARCEL) continue;
      this.order();
      await this.deliverAllBut(ORDERS_FOR_EACH_THREAD * this.threads.length);
    }
  }

  async flush(): Promise<void> {
    if (this.members.length > 0) this.order();
    await this.deliverAllBut(0);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.stop()));
  }

  private order(): void {
    const { threadFile } = this;
    if (threadFile && this.ordered === PARCELS_WITHOUT_THREADS) {
      const length = Math.min(MOST_THREADS, availableParallelism() - 1);
      this.threads = Array.from({ length }, () => new CalledThread(threadFile));
    }
    const order = { ...this.facts, members: this.members };
    const thread = this.threads[this.ordered++ % this.threads.length];
    const parcel = thread ? thread.call(order) : inSlices(parcelOf(order));
    // Its failure is thrown by whoever awaits it next.
    parcel.catch(() => undefined);
    this.underWay.push(parcel);
    [this.members, this.characters] = [[], 0];
  }

  private async deliverAllBut(left: number): Promise<void> {
    while (this.underWay.length > left) await this.draft.append([await this.underWay.shift()!]);
  }
}
