import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { bundleCommand } from '../../scripts/command-bundle';

const ROOT = path.resolve(import.meta.dirname, '../..');
export const API_TOKEN = 'a-token-for-tests-only';

type Env = Record<string, string>;

export interface RunOptions {
  input?: string | Buffer;
  /** A command that runs the rest of its arguments. */
  under?: string[];
}

/** Polls until `probe` gives something truthy. The deadline only keeps a broken test from hanging. */
export async function until<T>(
  what: string,
  probe: () => T | Promise<T>,
  everyMs = 20,
  limitMs = 90_000,
): Promise<NonNullable<T>> {
  const deadline = Date.now() + limitMs;
  for (;;) {
    const found = await probe();
    if (found) return found;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(everyMs);
  }
}

/** The `rollcall` command, bundled from the sources as they are now, in a package that has the API but no pages. */
export class Command {
  private readonly folder = fs.mkdtempSync(path.join(tmpdir(), 'rollcall-command-'));
  private readonly running = new Set<ReturnType<Command['start']>>();

  constructor() {
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(this.folder, 'node_modules'));
    fs.writeFileSync(path.join(this.folder, 'package.json'), '{ "type": "module" }');
    fs.mkdirSync(path.join(this.folder, '.next'));
    fs.writeFileSync(path.join(this.folder, '.next', 'BUILD_ID'), 'no-pages');
    fs.mkdirSync(path.join(this.folder, 'dist', 'pages'), { recursive: true });
    fs.writeFileSync(path.join(this.folder, 'dist', 'pages', 'manifest.json'), '{}');
    bundleCommand(path.join(this.folder, 'dist'));
  }

  start(env: Env, args: string[], { input, under = [] }: RunOptions = {}) {
    const [program, ...rest] = [...under, process.execPath, path.join(this.folder, 'dist', 'cli.js'), ...args];
    const child = spawn(program, rest, { cwd: this.folder, env: { PATH: process.env.PATH, ...env } as never });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    child.stdin.on('error', () => undefined).end(input);
    const done = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));
    const started = { child, output, done };
    this.running.add(started);
    return started;
  }

  run(env: Env, args: string[], options?: RunOptions) {
    return this.start(env, args, options).done;
  }

  /** Throws unless it succeeds, and gives what it printed. */
  async succeed(env: Env, args: string[], options?: RunOptions): Promise<string> {
    const { code, stdout, stderr } = await this.run(env, args, options);
    if (code !== 0) throw new Error(`rollcall ${args.join(' ')} ended with ${code}: ${stderr}`);
    return stdout;
  }

  /** Throws unless it fails with exactly one line, and gives that line. */
  async fail(env: Env, args: string[], options?: RunOptions): Promise<string> {
    const { code, stderr } = await this.run(env, args, options);
    if (code === 1 && /^rollcall: .+\n$/.test(stderr)) return stderr;
    throw new Error(`rollcall ${args.join(' ')} ended with ${code}, and not with one line: ${stderr}`);
  }

  async serve(env: Env, args: string[] = [], options?: RunOptions) {
    const started = this.start({ ROLLCALL_API_TOKEN: API_TOKEN, ...env }, ['serve', '--port', '0', ...args], options);
    const port = await until('the server to start', () => {
      if (started.child.exitCode !== null) throw new Error(`The server ended: ${started.output.stderr}`);
      return /serving .* at http:\/\/localhost:(\d+)/.exec(started.output.stdout)?.[1];
    });
    const url = `http://127.0.0.1:${port}`;
    async function call(method: string, route: string, body?: object) {
      const headers = { authorization: `Bearer ${API_TOKEN}`, 'content-type': 'application/json' };
      const response = await fetch(`${url}/api${route}`, { method, headers, body: JSON.stringify(body) });
      return { status: response.status, headers: response.headers, body: await response.json() };
    }
    return {
      ...started,
      url,
      call,
      /** The IDs that a lookup finds. */
      async find(q: string): Promise<string[]> {
        const { status, body } = await call('POST', '/lookup', { q });
        if (status !== 200) throw new Error(`A lookup was answered ${status}: ${started.output.stderr}`);
        return body.results.map(({ member }) => member.id);
      },
      stop() {
        started.child.kill('SIGTERM');
        return started.done;
      },
    };
  }

  /** Also ends whatever a failed test left running. */
  async remove(): Promise<void> {
    for (const { child } of this.running) child.kill('SIGKILL');
    await Promise.all([...this.running].map(({ done }) => done));
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

export type Server = Awaited<ReturnType<Command['serve']>>;
