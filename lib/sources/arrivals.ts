import { EventEmitter, once } from 'node:events';

/** Lets a follower sleep until its connection has something for it, and passes that connection's failure on. */
export class Arrivals {
  private readonly events = new EventEmitter();
  private failure?: Error;

  notify(): void {
    this.events.emit('arrival');
  }

  /** The first failure is the cause of the others. */
  fail(error: Error): void {
    this.failure ??= error;
    this.notify();
  }

  check(): void {
    if (this.failure) throw this.failure;
  }

  /** Says whether `isEnough` came true within the time. */
  async until(isEnough: () => boolean, ms: number): Promise<boolean> {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.notify();
    }, ms);
    while (!this.failure && !isEnough() && !isLate) await once(this.events, 'arrival');
    clearTimeout(timer);
    this.check();
    return isEnough();
  }
}
