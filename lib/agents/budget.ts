import { RollcallError } from '../contract/errors';
import type { Collection } from '../engines/engine';
import { isRunning } from '../flow/clock';
import { digest } from '../names/digest';

const HOUR_MS = 3_600_000;
/** An instance shares what an agent has seen after each such part of the budget. */
const SHARING_STEPS = 100;
const MARK_LENGTH = 10;

interface Tally {
  recordId: string;
  endsAt: number;
  /** Short digests, so that the stored tally names nobody. */
  seen: Set<string>;
  unshared: number;
  sharing?: Promise<void>;
}

/** Limits the distinct records that each agent sees in a clock hour. A limit of 0 is none. */
export class RecordBudgets {
  private tallies = new Map<string, Tally>();
  private endsAt = 0;

  constructor(
    private readonly limit: number,
    private readonly shared: Collection<string[]>,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Seeing a record again is free. */
  async spend(agentId: string, memberIds: string[]): Promise<void> {
    if (!this.limit || memberIds.length === 0) return;
    const tally = await this.tally(agentId);
    const marks = new Set(memberIds.map((id) => digest(`${tally.recordId} ${id}`).slice(0, MARK_LENGTH)));
    const fresh = [...marks].filter((mark) => !tally.seen.has(mark));
    if (fresh.length === 0) return;
    if (tally.seen.size + fresh.length > this.limit) {
      const retryAfterSeconds = Math.max(1, Math.ceil((tally.endsAt - Date.now()) / 1000));
      const wait = `Others can be seen in ${Math.ceil(retryAfterSeconds / 60)} min`;
      throw new RollcallError('rate_limited', `You have reached the limit of ${this.limit} records an hour. ${wait}.`, {
        retryAfterSeconds,
      });
    }
    for (const mark of fresh) tally.seen.add(mark);
    tally.unshared += fresh.length;
    if (tally.unshared >= this.limit / SHARING_STEPS) void this.share(tally);
  }

  /** Resolves when the sharing under way has ended. */
  async settled(): Promise<void> {
    for (const { sharing } of this.tallies.values()) if (sharing) await sharing;
  }

  /** Shares all that this instance has counted. */
  async flush(): Promise<void> {
    for (const tally of this.tallies.values()) {
      await tally.sharing;
      if (tally.unshared > 0) await this.share(tally);
    }
  }

  private async tally(agentId: string): Promise<Tally> {
    if (!isRunning(this.endsAt, HOUR_MS)) {
      this.endsAt = (Math.floor(Date.now() / HOUR_MS) + 1) * HOUR_MS;
      this.tallies = new Map();
    }
    const { tallies, endsAt } = this;
    if (!tallies.has(agentId)) {
      const recordId = digest(`${endsAt} ${agentId}`);
      const stored = await this.shared.get(recordId);
      if (!tallies.has(agentId)) tallies.set(agentId, { recordId, endsAt, seen: new Set(stored?.value), unshared: 0 });
    }
    return tallies.get(agentId)!;
  }

  private share(tally: Tally): Promise<void> {
    return (tally.sharing ??= this.merge(tally)
      .catch(this.onError)
      .finally(() => (tally.sharing = undefined)));
  }

  private async merge(tally: Tally): Promise<void> {
    const { unshared } = tally;
    const stored = await this.shared.update(tally.recordId, (current) => ({
      value: [...new Set([...(current?.value ?? []), ...tally.seen])],
      at: Date.now(),
      expiresAt: tally.endsAt,
    }));
    for (const mark of stored?.value ?? []) tally.seen.add(mark);
    tally.unshared -= unshared;
  }
}
