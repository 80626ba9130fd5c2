// What the npm scripts of a checkout run. Plain JavaScript, because it must start before anything is installed.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const ROOT = path.resolve(import.meta.dirname, '..');
const FIRST_PARENT = process.ppid;
const SHARED_SOURCES = ['lib', 'generated', 'mappings', 'scripts', 'package-lock.json'];
const BUILDS = {
  command: { output: 'dist/cli.js', sources: SHARED_SOURCES },
  pages: { output: 'dist/pages/manifest.json', sources: [...SHARED_SOURCES, 'app', 'components'] },
  kit: { output: 'dist/components.js', sources: [...SHARED_SOURCES, 'components'] },
  types: { output: 'dist/server.d.ts', sources: [...SHARED_SOURCES, 'components'] },
  app: {
    output: '.next/BUILD_ID',
    sources: [...SHARED_SOURCES, 'app', 'components', 'next.config.js', 'proxy.ts', 'instrumentation.ts'],
  },
};

/** @type {(relative: string) => string} */
const inRoot = (relative) => path.join(ROOT, relative);

/**
 * Set-up writes to standard error, which keeps a command's own output fit for a pipe.
 * @type {(command: string, args: string[], output?: 1 | 2) => Promise<void>}
 */
async function run(command, args, output = 2) {
  const shell = command === 'npm' && process.platform === 'win32';
  const child = spawn(command, args, { cwd: ROOT, stdio: [0, output, 2], shell });
  await once(child, 'exit').catch((error) => console.error(`Cannot run ${command}: ${String(error)}`));
  if (child.exitCode !== 0) process.exit(Math.max(child.exitCode ?? 1, 1));
}

/** @type {(script: string, args: string[], output?: 1 | 2) => Promise<void>} */
const runTypeScript = (script, args, output) => run(process.execPath, ['--import', 'tsx', script, ...args], output);

/** @typedef {Record<string, { version?: string; optional?: boolean }>} LockedPackages */

/** @type {(lockfile: string) => LockedPackages} */
function packagesIn(lockfile) {
  if (!fs.existsSync(inRoot(lockfile))) return {};
  /** @type {unknown} */
  const lock = JSON.parse(fs.readFileSync(inRoot(lockfile), 'utf8'));
  return /** @type {{ packages: LockedPackages }} */ (lock).packages;
}

/** @type {() => Promise<void>} */
async function install() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const wanted = Object.entries(packagesIn('package-lock.json')).filter(([name, { optional }]) => name && !optional);
  if (wanted.every(([name, { version }]) => installed[name]?.version === version)) return;
  console.error('Installing packages…');
  await run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/** @type {(relative: string) => string[]} */
function filesUnder(relative) {
  const entry = fs.statSync(inRoot(relative), { throwIfNoEntry: false });
  if (!entry?.isDirectory()) return entry && !/\.test\.tsx?$/.test(relative) ? [relative] : [];
  return fs
    .readdirSync(inRoot(relative))
    .sort()
    .flatMap((name) => filesUnder(`${relative}/${name}`));
}

/** @type {(part: keyof typeof BUILDS) => string} */
function fingerprint(part) {
  const hash = createHash('sha256').update(
    String(fs.statSync(inRoot(BUILDS[part].output), { throwIfNoEntry: false })?.mtimeMs),
  );
  for (const file of BUILDS[part].sources.flatMap(filesUnder)) hash.update(file).update(fs.readFileSync(inRoot(file)));
  return hash.digest('hex');
}

/** @type {(...parts: (keyof typeof BUILDS)[]) => Promise<void>} */
async function buildIfChanged(...parts) {
  for (const part of parts) {
    const stamp = inRoot(`node_modules/.cache/rollcall/${part}`);
    if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === fingerprint(part)) continue;
    if (part !== 'command') console.error(`Building the ${part}…`);
    await runTypeScript('scripts/build.ts', [part]);
    fs.mkdirSync(path.dirname(stamp), { recursive: true });
    fs.writeFileSync(stamp, fingerprint(part));
  }
}

/**
 * npm passes a signal only to the shell that it runs this in, and some shells die without passing it on.
 * @type {() => void}
 */
function stopWithParent() {
  const watch = setInterval(() => {
    if (process.ppid === FIRST_PARENT) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 200).unref();
}

/**
 * Runs in this process, so that signals and the exit status are the command's own.
 * @type {(args: string[]) => Promise<void>}
 */
async function rollcall(args) {
  const serves = args[0] === 'serve' && !args.includes('--help');
  await Promise.all(serves ? [buildIfChanged('command', 'pages'), buildIfChanged('app')] : [buildIfChanged('command')]);
  if (process.env.npm_lifecycle_event) stopWithParent();
  process.argv = [process.execPath, inRoot('dist/cli.js'), ...(serves ? ['serve', '--next', ...args.slice(1)] : args)];
  await import(pathToFileURL(inRoot('dist/cli.js')).href);
}

const buildPackage = () => buildIfChanged('command', 'pages', 'kit', 'types');
const buildEverything = () => Promise.all([buildPackage(), buildIfChanged('app')]);

const [task = '', ...args] = process.argv.slice(2);
/** @type {Record<string, () => Promise<unknown>>} */
const TASKS = {
  install: () => Promise.resolve(),
  start: () => rollcall(['serve', '--demo', ...args]),
  rollcall: () => rollcall(args),
  package: buildPackage,
  build: buildEverything,
  test: () => buildEverything().then(() => runTypeScript('scripts/test.ts', args, 1)),
  'test:quick': () => runTypeScript('scripts/test.ts', ['--quick', ...args], 1),
  gallery: () => runTypeScript('scripts/build-gallery.ts', args, 1),
  bench: () => buildIfChanged('command', 'pages').then(() => runTypeScript('bench/main.ts', args, 1)),
};
const work = TASKS[task];
if (!work) throw new Error(`There is no task "${task}". The tasks are: ${Object.keys(TASKS).join(', ')}.`);
await install();
await work();
