// Builds the parts named as arguments, or all of them:
//   command  dist/cli.js, dist/server.js and dist/own-index.js
//   pages    dist/pages, which `rollcall serve` shows
//   kit      the components and their stylesheets
//   types    the package's declarations
//   app      .next, for `npm start` and `next start`. The package has none of it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { bundleCommand, SERVER_ENTRIES } from './command-bundle';
import { licencesOf } from './licences';

const ROOT = path.resolve(import.meta.dirname, '..');
const DIST = path.join(ROOT, 'dist');
const require = createRequire(import.meta.url);

function runNode(...args: string[]): void {
  execFileSync(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' },
    // As in scripts/run.mjs, set-up keeps off standard output.
    stdio: [0, 2, 2],
  });
}

function buildCommand(): void {
  for (const stale of fs.readdirSync(DIST)) {
    if (stale.startsWith('node-')) fs.rmSync(path.join(DIST, stale));
  }
  fs.writeFileSync(path.join(DIST, 'server.licenses.txt'), licencesOf(bundleCommand(DIST)));
  fs.chmodSync(path.join(DIST, 'cli.js'), 0o755);
}

async function buildTypes(): Promise<void> {
  const [{ rollup }, { dts }] = await Promise.all([import('rollup'), import('rollup-plugin-dts')]);
  const entries = {
    components: 'components/index.ts',
    console: 'components/console/index.ts',
    mock: 'components/mock/index.ts',
    ...SERVER_ENTRIES,
  };
  // `npm run typecheck` does the checking.
  const compilerOptions = { noCheck: true, incremental: false, types: ['node'] };
  // One at a time, so that the components' types never lead to the server's, which need Node's.
  for (const [name, entry] of Object.entries(entries)) {
    const bundle = await rollup({
      input: path.join(ROOT, entry),
      plugins: [dts({ tsconfig: path.join(ROOT, 'tsconfig.json'), compilerOptions })],
      external: /^node:|\.css$/,
      // Otherwise every library that an inner module's types import would have to be installed.
      treeshake: { moduleSideEffects: false },
    });
    await bundle.write({ file: path.join(DIST, `${name}.d.ts`) });
  }
  // For projects whose compiler checks imports that only have side effects.
  fs.writeFileSync(path.join(DIST, 'styles.d.ts'), 'export {};\n');
}

const PARTS = new Map<string, () => void | Promise<void>>([
  ['command', buildCommand],
  ['pages', async () => (await import('./pages-bundle')).bundlePages(path.join(DIST, 'pages'))],
  ['kit', () => runNode('--import', 'tsx', 'scripts/build-kit.ts')],
  ['types', buildTypes],
  ['app', () => runNode(require.resolve('next/dist/bin/next'), 'build')],
]);

fs.mkdirSync(DIST, { recursive: true });
const asked = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
for (const name of asked) {
  const buildPart = PARTS.get(name);
  if (!buildPart) {
    console.error(`There is no part "${name}" to build. The parts are: ${[...PARTS.keys()].join(', ')}.`);
    process.exit(2);
  }
  await buildPart();
}
