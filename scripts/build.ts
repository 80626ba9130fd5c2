// Builds the parts named as arguments, or all of them: `command` (dist/cli.js and dist/server.js) and `app`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const ROOT = path.resolve(import.meta.dirname, '..');
const require = createRequire(import.meta.url);

function runNode(...args: string[]): void {
  execFileSync(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' },
    stdio: 'inherit',
  });
}

async function buildCommand(): Promise<void> {
  const outdir = path.join(ROOT, 'dist');
  // Chunks sit beside the entries, so that a path from `import.meta.url` means the same in all of them.
  for (const stale of fs.existsSync(outdir) ? fs.readdirSync(outdir) : []) {
    if (stale.startsWith('node-')) fs.rmSync(path.join(outdir, stale));
  }
  await build({
    absWorkingDir: ROOT,
    entryPoints: { cli: 'lib/cli/main.ts', server: 'lib/server/index.ts' },
    outdir,
    chunkNames: 'node-[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  });
  fs.chmodSync(path.join(outdir, 'cli.js'), 0o755);
}

async function buildApp(): Promise<void> {
  runNode('--import', 'tsx', 'scripts/build-kit.ts');
  runNode(require.resolve('next/dist/bin/next'), 'build');
}

const PARTS = new Map([
  ['command', buildCommand],
  ['app', buildApp],
]);

const asked = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
for (const name of asked) {
  const buildPart = PARTS.get(name);
  if (!buildPart) {
    console.error(`There is no part "${name}" to build. The parts are: ${[...PARTS.keys()].join(', ')}.`);
    process.exit(2);
  }
  await buildPart();
}
