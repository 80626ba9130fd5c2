import type { Engine } from '../engines/engine';

const MAX_AGE_MS = 1000;

/** Spares each keystroke a read of what seldom changes. Keys must come from a small set. */
export class RecentReads<T> {
  private readonly byEngine = new WeakMap<Engine, Map<string, { value: Promise<T>; readAt: number }>>();

  read(engine: Engine, key: string, load: () => Promise<T>): Promise<T> {
    let reads = this.byEngine.get(engine);
    if (!reads) this.byEngine.set(engine, (reads = new Map<string, { value: Promise<T>; readAt: number }>()));
    const known = reads.get(key);
    if (known && performance.now() - known.readAt < MAX_AGE_MS) return known.value;
    const value = load();
    reads.set(key, { value, readAt: performance.now() });
    value.catch(() => reads.delete(key));
    return value;
  }

  forget(engine: Engine): void {
    this.byEngine.delete(engine);
  }
}
