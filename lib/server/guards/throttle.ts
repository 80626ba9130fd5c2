import { digest } from '../../names/digest';
import { RollcallError } from '../../contract/errors';
import type { Collection } from '../../engines/engine';
import { isAhead, isRunning } from '../../flow/clock';
import { inTurns } from '../../signup/in-turns';

const WINDOW_MS = 60_000;
const MOST_CALLERS = 100_000;

interface Window {
  count: number;
  endsAt: number;
}

const isOpen = ({ endsAt }: Window): boolean => isRunning(endsAt, WINDOW_MS);

function tooMany(what: string, { endsAt }: Window): RollcallError {
  const retryAfterSeconds = Math.max(1, Math.ceil((endsAt - Date.now()) / 1000));
  return new RollcallError('rate_limited', `Too many ${what}. Try again in ${retryAfterSeconds} s.`, {
    retryAfterSeconds,
  });
}

/** Counts each caller's requests a minute in this process. A limit of 0 is none. */
export class Throttle {
  /** In the order in which the windows began. */
  private readonly windows = new Map<string, Window>();

  constructor(
    private readonly limit: number,
    private readonly what = 'requests',
  ) {}

  /** The refusal that this caller's next request would get. It counts nothing. */
  refusalFor(caller: string): RollcallError | undefined {
    const window = this.windows.get(caller);
    return window && isOpen(window) && window.count >= this.limit ? tooMany(this.what, window) : undefined;
  }

  count(caller: string): void {
    if (!this.limit) return;
    let window = this.windows.get(caller);
    if (!window || !isOpen(window)) {
      this.forgetOldest();
      window = { count: 0, endsAt: Date.now() + WINDOW_MS };
      this.windows.set(caller, window);
    }
    window.count++;
    if (window.count > this.limit) throw tooMany(this.what, window);
  }

  private forgetOldest(): void {
    for (const [caller, window] of this.windows) {
      if (isOpen(window) && this.windows.size < MOST_CALLERS) return;
      this.windows.delete(caller);
    }
  }
}

/** The same count across instances, kept in the engine. */
export class SharedThrottle {
  private readonly local: Throttle;
  /** For each caller who has requests under way. */
  private readonly counters = new Map<string, () => Promise<Window>>();

  constructor(
    private readonly limit: number,
    private readonly counts: Collection<number>,
  ) {
    this.local = new Throttle(limit);
  }

  async count(caller: string): Promise<void> {
    if (!this.limit) return;
    // A flood is turned away here, and costs the engine nothing.
    this.local.count(caller);
    const window = await (this.counters.get(caller) ?? this.newCounter(caller))();
    if (window.count > this.limit) throw tooMany('requests', window);
  }

  /** Requests that arrive during a write share the next one, so that an office does not fight over its record. */
  private newCounter(caller: string): () => Promise<Window> {
    let written: Promise<Window> | undefined;
    let waiting = 0;
    const inTurn = inTurns(async (requests: void[]) => {
      // When the write ahead failed, those who waited for it fail with it instead of waiting out a second timeout.
      await written;
      const { count, endsAt } = await (written = this.add(caller, requests.length));
      return requests.map((_, at) => ({ count: count + at + 1, endsAt }));
    });
    const counter = (): Promise<Window> => {
      waiting++;
      return inTurn().finally(() => --waiting === 0 && this.counters.delete(caller));
    };
    this.counters.set(caller, counter);
    return counter;
  }

  private async add(caller: string, size: number): Promise<Window> {
    const stored = await this.counts.update(digest(caller), (record) => {
      const current = record && isAhead(record.at) ? undefined : record;
      const at = current?.at ?? Date.now();
      return { value: (current?.value ?? 0) + size, at, expiresAt: at + WINDOW_MS };
    });
    return { count: stored!.value - size, endsAt: stored!.at + WINDOW_MS };
  }
}
