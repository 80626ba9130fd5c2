import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from '../../test/support/free-port';

export const CHECKOUT = path.resolve(import.meta.dirname, '../..');

// What npm tells its own scripts about the checkout must not lead a command back to it.
const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|NODE_|FORCE_COLOR)/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(path.delimiter)
    .filter((folder) => !folder.startsWith(CHECKOUT))
    .join(path.delimiter),
  NEXT_TELEMETRY_DISABLED: '1',
};

/** Resolves to all that the command printed, and rejects with it. */
async function runWith(settings: object, cwd: string, command: string, args: string[]): Promise<string> {
  const env = { ...ENV, ...settings };
  try {
    const { stdout, stderr } = await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 });
    return stdout + stderr;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export const run = (cwd: string, command: string, ...args: string[]) => runWith({}, cwd, command, args);

export interface Started {
  url: string;
  output(): string;
}

/** Someone else's project, in a folder outside the checkout. */
export class Project {
  readonly folder = fs.mkdtempSync(path.join(tmpdir(), 'rollcall-project-'));
  /** Added to the environment of its commands. */
  settings: Record<string, string> = {};
  private stops: (() => Promise<unknown>)[] = [];

  path(relative: string): string {
    return path.join(this.folder, relative);
  }

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), text);
    }
  }

  install(...packages: string[]): Promise<string> {
    return run(this.folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  }

  npx(...args: string[]): Promise<string> {
    return runWith(this.settings, this.folder, 'npx', ['--no', '--', ...args]);
  }

  /** Starts a server that takes `--port`, and waits until it answers. */
  async start(...args: string[]): Promise<Started> {
    const port = await freePort();
    // npx passes no signal on to the command, so they get a process group of their own.
    const child = spawn('npx', ['--no', '--', ...args, '--port', String(port)], {
      cwd: this.folder,
      env: { ...ENV, ...this.settings },
      detached: true,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    const closed = once(child, 'close');
    this.stops.push(() => {
      if (child.exitCode === null) process.kill(-child.pid!, 'SIGTERM');
      return closed;
    });
    const url = `http://127.0.0.1:${port}`;
    while (!(await fetch(url).catch(() => undefined))) {
      if (child.exitCode !== null) throw new Error(`${args.join(' ')} did not start:\n${output}`);
      await sleep(200);
    }
    return { url, output: () => output };
  }

  async stopServers(): Promise<void> {
    await Promise.all(this.stops.splice(0).map((stop) => stop()));
  }

  /** The time of the last change to each file and folder under this one. */
  changeTimes(relative: string): Map<string, number> {
    const names = ['.', ...fs.readdirSync(this.path(relative), { recursive: true, encoding: 'utf8' })];
    return new Map(names.map((name) => [name, fs.lstatSync(this.path(path.join(relative, name))).ctimeMs]));
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The code blocks of a document that begin with a comment naming their file. */
export function filesShownIn(document: string): Record<string, string> {
  const blocks = fs
    .readFileSync(path.join(CHECKOUT, document), 'utf8')
    .matchAll(/^```tsx?\n\/\/ (\S+\.tsx?)\n(.*?)^```/gms);
  return Object.fromEntries([...blocks].map(([, name, code]) => [name, code]));
}
