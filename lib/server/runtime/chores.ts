import { isRunning } from '../../flow/clock';

const TICK_MS = 1000;

export interface Chore {
  /** For the log, as in "Could not remove expired records". Of several chores with one name, only the latest is done. */
  name: string;
  everyMs: number;
  run(): Promise<unknown>;
}

interface Turn {
  dueAt: number;
  everyMs: number;
  running?: Promise<unknown>;
}

/** Work that no request asks for. Each chore is done at the start, which picks up what was left over, and then at its interval. */
export class Chores {
  private chores: Chore[] = [];
  private readonly turns = new Map<string, Turn>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly onError: (name: string, error: unknown) => void) {}

  get areDue(): boolean {
    return this.chores.some(({ name }) => this.isDue(name));
  }

  /** A `fallback` gives way to any other of its name. Gives a function that takes the chore away again. */
  add(chore: Chore, { fallback = false } = {}): () => void {
    this.chores = fallback ? [chore, ...this.chores] : [...this.chores, chore];
    return () => void (this.chores = this.chores.filter((other) => other !== chore));
  }

  begin(): void {
    this.timer ??= setInterval(() => void this.runDue(), TICK_MS).unref();
    void this.runDue();
  }

  /** Resolves when every chore under way has ended. It never rejects. */
  async runDue(): Promise<void> {
    for (const chore of this.chores.toReversed()) if (this.isDue(chore.name)) this.start(chore);
    await Promise.all([...this.turns.values()].flatMap(({ running }) => running ?? []));
  }

  stop(): Promise<void> {
    clearInterval(this.timer);
    this.chores = [];
    return this.runDue();
  }

  private isDue(name: string): boolean {
    const turn = this.turns.get(name);
    return !turn || (!turn.running && !isRunning(turn.dueAt, turn.everyMs));
  }

  private start(chore: Chore): void {
    const turn: Turn = { dueAt: Date.now() + chore.everyMs, everyMs: chore.everyMs };
    turn.running = chore
      .run()
      .catch((error: unknown) => this.onError(chore.name, error))
      .finally(() => (turn.running = undefined));
    this.turns.set(chore.name, turn);
  }
}
