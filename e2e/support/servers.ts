import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratch, type EngineKind } from '../../test/support/engines';
import { freePort } from '../../test/support/free-port';

const COMMAND = path.resolve(import.meta.dirname, '../../dist/cli.js');

export interface ServeOptions {
  /** Without files, the demo roster is served. */
  files?: string[];
  args?: string[];
  /** With PORT, the server takes that port. */
  env?: Record<string, string>;
}

export interface Server {
  url: string;
  /** The settings it runs with: pass them on for a second instance, or a command, on the same store. */
  env: Record<string, string>;
  output(): string;
  stop(): Promise<void>;
}

/** Runs the built `rollcall serve` on a store of its own. */
export async function startServer(
  engine: EngineKind,
  { files = [], args = [], env: settings }: ServeOptions = {},
): Promise<Server> {
  const place = scratch(engine);
  const { PORT: port = String(await freePort()), ...env } = {
    ROLLCALL_SIGNUP_RATE_LIMIT: '0',
    ...place.env,
    ...settings,
  };
  const child = spawn(
    process.execPath,
    [COMMAND, 'serve', '--demo', ...files.map((file) => path.resolve(file)), ...args],
    {
      // Away from any .env file of the checkout.
      cwd: place.folder,
      env: { ...process.env, ...env, PORT: port },
      stdio: ['ignore', 'pipe', 'pipe'],
    },
  );
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const closed = once(child, 'close');
  const url = `http://127.0.0.1:${port}`;
  const stop = async () => {
    child.kill('SIGTERM');
    await closed;
    await place.remove();
  };

  const deadline = Date.now() + 100_000;
  const isUp = () =>
    fetch(`${url}/api/health`).then(
      ({ ok }) => ok,
      () => false,
    );
  while (!output.includes(`:${port}`) || !(await isUp())) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`rollcall serve did not start:\n${output}`);
    }
    await sleep(100);
  }
  return { url, env, output: () => output, stop };
}
