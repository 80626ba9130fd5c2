import { availableParallelism } from 'node:os';
import type { Logger } from 'pino';
import type { Roster } from '../../store/roster';
import type { Settings } from '../settings/settings';
import type { ThreadSetup } from './messages';
import type { Queue } from './queue';
import { Thread } from './thread';

/** Below this a lookup costs about as much as its HTTP request, and threads would mostly take memory. */
const LARGE_ROSTER = 50_000;
/** The one thread that speaks HTTP cannot keep more than this busy. */
const MOST_THREADS = 8;
const RESTART_AFTER_MS = 10_000;

/** Keeps as many search threads running as the machine and the roster call for. */
export class Threads {
  private readonly running = new Set<Thread>();
  private mayStartAt = 0;

  constructor(
    private readonly file: string,
    private readonly settings: Settings,
    private readonly queue: Queue,
    private readonly log: Logger,
  ) {}

  /** Resolves when any new threads are warm and at work. It never rejects. */
  async keepUpWith(roster: Roster): Promise<void> {
    for (const thread of this.running) thread.use(roster.catalog);
    const missing = performance.now() < this.mayStartAt ? 0 : this.wanted(roster) - this.running.size;
    await Promise.all(Array.from({ length: missing }, () => this.start(roster)));
  }

  async close(): Promise<void> {
    await Promise.all([...this.running].map((thread) => thread.close()));
  }

  private wanted({ info }: Roster): number {
    return (
      this.settings.threads ?? (info.count >= LARGE_ROSTER ? Math.min(availableParallelism() - 1, MOST_THREADS) : 0)
    );
  }

  private async start(roster: Roster): Promise<void> {
    const { engine, nicknamesFile } = this.settings;
    const thread = new Thread(this.file, { engine, nicknamesFile } satisfies ThreadSetup);
    let takeAway: (() => void) | undefined;
    this.running.add(thread);
    void thread.ended.then((error) => {
      takeAway?.();
      this.running.delete(thread);
      this.mayStartAt = performance.now() + RESTART_AFTER_MS;
      if (error) this.log.error({ error }, 'A search thread failed');
    });
    // Where the engine is what failed, requests will say so.
    await thread.find('warmUp', roster, undefined).catch(() => undefined);
    if (this.running.has(thread)) takeAway = this.queue.addThread(thread.find);
  }
}
