import fs from 'node:fs';
import path from 'node:path';
import { buildSync, type Metafile } from 'esbuild';

const ROOT = path.resolve(import.meta.dirname, '..');

export const SERVER_ENTRIES = { server: 'lib/server/index.ts', 'own-index': 'lib/own-index/index.ts' };

/** Writes the command and the server's entries, and returns what went into them. */
export function bundleCommand(outdir: string): Metafile {
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8')) as {
    dependencies: Record<string, string>;
  };
  return buildSync({
    absWorkingDir: ROOT,
    entryPoints: {
      cli: 'lib/cli/main.ts',
      'import-thread': 'lib/store/write/import-thread.ts',
      'search-thread': 'lib/server/finder/thread-main.ts',
      ...SERVER_ENTRIES,
    },
    outdir,
    // Chunks sit beside the entries, so that a path from `import.meta.url` means the same in all of them.
    chunkNames: 'node-[name]-[hash]',
    bundle: true,
    splitting: true,
    // A library that is not a dependency is bundled: that is for those of which Rollcall uses a small part.
    external: Object.keys(dependencies),
    metafile: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  }).metafile;
}
