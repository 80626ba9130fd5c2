import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';

const CLI = path.resolve(import.meta.dirname, '../dist/cli.js');

/** One run of the built `rollcall`. */
export class Command {
  private readonly child: ChildProcessByStdio<null, Readable, Readable>;
  private readonly closed: Promise<unknown>;
  private output = '';
  private peakKilobytes?: number;

  /** With `printsTo`, its standard output is also kept in that file. */
  constructor(args: string[], env: Record<string, string>, printsTo?: string) {
    this.child = spawn(process.execPath, [CLI, ...args], {
      // Away from any .env file of the checkout.
      cwd: env.ROLLCALL_DATA,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.on('data', (chunk: Buffer) => (this.output = (this.output + chunk.toString()).slice(-4000)));
    }
    const kept = printsTo && finished(this.child.stdout.pipe(fs.createWriteStream(printsTo)));
    const sampling = setInterval(() => this.readPeakMemory(), 100);
    this.closed = Promise.all([once(this.child, 'close'), kept]).finally(() => clearInterval(sampling));
  }

  /** The kernel's high-water mark of resident memory, which only Linux tells. */
  get peakMegabytes(): string {
    return this.peakKilobytes ? (this.peakKilobytes / 1024).toFixed(0) : 'unknown';
  }

  async finished(): Promise<void> {
    await this.closed;
    if (this.child.exitCode !== 0) throw new Error(`rollcall failed:\n${this.output}`);
  }

  async printed(pattern: RegExp): Promise<RegExpExecArray> {
    while (!pattern.test(this.output)) {
      if (this.child.exitCode !== null) throw new Error(`rollcall ended early:\n${this.output}`);
      await Promise.race([once(this.child.stdout, 'data'), this.closed]);
    }
    return pattern.exec(this.output)!;
  }

  async stop(): Promise<void> {
    this.child.kill('SIGTERM');
    await this.closed;
  }

  private readPeakMemory(): void {
    try {
      const peak = /VmHWM:\s+(\d+)/.exec(fs.readFileSync(`/proc/${this.child.pid}/status`, 'utf8'));
      if (peak) this.peakKilobytes = Number(peak[1]);
    } catch {
      // The process has ended, or this is not Linux.
    }
  }
}
