// A database or a broker for one test file: on loopback, in a folder of its own, and free to be killed.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { condaPrefix, onPath } from '../../scripts/system-tools';
import { makeCertificates } from './source-certificates';
import { scratchFolder } from './scratch-folder';

const NOBODY = 65534;
const START_MS = 100_000;
/** These servers refuse to run as root. */
const AS_USER = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

export interface ServerKind {
  name: string;
  /** Names a server that is running already. The tests that restart or reconfigure one are then left out. */
  variable?: string;
  programs: string[];
  /** From conda-forge. */
  spec: string;
  /** `spec` is then one of Debian's packages. */
  isFromDebian?: boolean;
  /** It is installed even if another version is on PATH, which serves only where that fails. */
  needsItsVersion?: boolean;
}

export interface SourceServer {
  /** With a password, for a user who may do anything. */
  url: string;
  /** Only a server that the tests started has these. */
  own?: {
    /** The authority of its certificate, which is for 127.0.0.1. */
    caFile: string;
    /** SIGKILL is a crash. */
    kill(signal?: NodeJS.Signals): Promise<void>;
    start(...moreArguments: string[]): Promise<void>;
  };
  stop(): Promise<void>;
}

export const PASSWORD = 'p@ss/w0rd-for-tests';

export const condaName = ({ spec }: ServerKind): string => spec.replace('=', '-');

export function programOf(kind: ServerKind): string | undefined {
  const prefix = condaPrefix(condaName(kind));
  const installed = prefix && kind.programs.map((name) => path.join(prefix, 'bin', name)).find(fs.existsSync);
  const found = kind.programs.map(onPath).find(Boolean);
  return kind.needsItsVersion ? (installed ?? found) : (found ?? installed);
}

/** In CI, not having it is a failure. */
export function isAvailable(kind: ServerKind): boolean {
  if (givenServer(kind) || programOf(kind)) return true;
  if (process.env.CI) throw new Error(`${kind.name} is not on PATH, and was not installed.`);
  return false;
}

export function givenServer({ variable }: ServerKind): SourceServer | undefined {
  const url = variable && process.env[variable];
  return url ? { url, stop: async () => undefined } : undefined;
}

export class ServerProcess {
  readonly folder: string;
  private child?: ChildProcess;
  private readonly killOnExit = () => this.signal('SIGKILL');

  /** The folder has ca.pem, node.pem and node.key, beside `files`. */
  constructor(files: (folder: string) => Record<string, string> = () => ({}), folder = scratchFolder('source')) {
    this.folder = folder;
    makeCertificates(folder);
    for (const [name, text] of Object.entries(files(folder))) fs.writeFileSync(this.file(name), text);
    if (AS_USER.uid) execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, folder]);
  }

  file(name: string): string {
    return path.join(this.folder, name);
  }

  /** Runs a program that sets the server up. */
  async prepare(program: string, args: string[]): Promise<void> {
    const [code] = await once(this.spawn(program, args), 'exit');
    if (code !== 0) throw this.failure(program);
  }

  async launch(program: string, args: string[], answers: () => Promise<unknown>, env = {}): Promise<void> {
    const deadline = Date.now() + START_MS;
    let refusal: Error | undefined;
    process.once('exit', this.killOnExit);
    for (let tries = 0; Date.now() < deadline; await sleep(100)) {
      // What a killed server left behind can take a moment to go.
      if (!this.isRunning) {
        if (++tries > 20) break;
        this.child = this.spawn(program, args, env);
      }
      refusal = await answers().then(
        () => undefined,
        (error: Error) => error,
      );
      if (!refusal) return;
    }
    await this.kill();
    throw this.failure(program, refusal);
  }

  async kill(signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    process.off('exit', this.killOnExit);
    if (!this.isRunning) return;
    this.signal(signal);
    await once(this.child!, 'exit');
  }

  /** As a test sees it. */
  serving(url: string, start: (...moreArguments: string[]) => Promise<void>, stopWith?: NodeJS.Signals): SourceServer {
    return {
      url,
      own: { caFile: this.file('ca.pem'), kill: (signal) => this.kill(signal), start },
      stop: async () => {
        await this.kill(stopWith);
        fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
      },
    };
  }

  private get isRunning(): boolean {
    return this.child?.exitCode === null && this.child.signalCode === null;
  }

  private signal(signal: NodeJS.Signals): void {
    if (this.isRunning) process.kill(-this.child!.pid!, signal);
  }

  private spawn(program: string, args: string[], env = {}): ChildProcess {
    const log = fs.openSync(this.file('output.log'), 'a');
    const PATH = [path.dirname(program), process.env.PATH].join(path.delimiter);
    const child = spawn(program, args, {
      cwd: this.folder,
      env: { PATH, HOME: this.folder, LANG: 'C.UTF-8', ...env } as never,
      stdio: ['ignore', log, log],
      detached: true,
      ...AS_USER,
    });
    fs.closeSync(log);
    return child;
  }

  private failure(program: string, cause?: Error): Error {
    return new Error(`${program} failed:\n${fs.readFileSync(this.file('output.log'), 'utf8').slice(-3000)}`, { cause });
  }
}
