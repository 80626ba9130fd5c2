// Work that `serve` hands to a process of its own, so that neither its memory nor its pauses are the server's.
import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { pauseAfter } from '../flow/backoff';
import type { Address } from '../sources/address';
import { toArguments, type FileFlags } from './flags';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const RESTART_MS = { first: 500, longest: 30_000 };

/** A source's URL goes through the environment, which other users cannot list as they can arguments. */
function start(words: string[], source: Address | undefined, stdio: StdioOptions): ChildProcess {
  const env = { ...process.env, ...(source && { ROLLCALL_SOURCE_URL: source.url.href }) };
  return spawn(process.execPath, [...process.execArgv, process.argv[1]!, ...words], { env, stdio });
}

async function exitCodeOf(child: ChildProcess, what: string): Promise<number> {
  const [code, endedBy] = (await once(child, 'exit')) as [number | null, string | null];
  if (endedBy) console.error(`rollcall: the ${what} was ended by ${endedBy}.`);
  return code ?? 1;
}

async function passingSignalsTo<T>(child: ChildProcess, waiting: Promise<T>): Promise<T> {
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  return waiting.finally(() => STOP_SIGNALS.forEach((signal) => process.off(signal, passOn)));
}

/** Gives its exit code. */
export function importInChild(paths: string[], flags: FileFlags, source?: Address): Promise<number> {
  const child = start(['import', ...toArguments(flags), '--', ...paths], source, 'inherit');
  return passingSignalsTo(child, exitCodeOf(child, 'import'));
}

/** A follower that is started again whenever it ends, until it is stopped. */
export class FollowerChild {
  private readonly stopping = new AbortController();
  private child!: ChildProcess;
  private exited!: Promise<number>;

  constructor(
    private readonly source: Address,
    private readonly flags: FileFlags,
  ) {
    this.launch();
  }

  /** Gives nothing once there is a roster to serve, or the exit code of a follower that ended before that. */
  ready(): Promise<number | undefined> {
    return passingSignalsTo(this.child, Promise.race([once(this.child, 'message').then(() => undefined), this.exited]));
  }

  async keepRunning(): Promise<void> {
    const { signal } = this.stopping;
    for (let failures = 1; ; failures++) {
      const startedAt = Date.now();
      await this.exited;
      if (Date.now() - startedAt > RESTART_MS.longest) failures = 1;
      const pause = pauseAfter(failures, RESTART_MS.first, RESTART_MS.longest);
      await sleep(pause, undefined, { signal }).catch(() => undefined);
      if (signal.aborted) return;
      this.launch();
    }
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    if (this.child.connected) this.child.disconnect();
    await this.exited;
  }

  private launch(): void {
    this.child = start(['follow', ...toArguments(this.flags)], this.source, ['ignore', 'inherit', 'inherit', 'ipc']);
    this.exited = exitCodeOf(this.child, 'follower');
  }
}
