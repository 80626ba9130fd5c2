import fs from 'node:fs';
import path from 'node:path';
import { build, type Metafile } from 'esbuild';
import { flattenAutosuggest } from './kit-bundle/flatten-autosuggest';
import { importReactOnce } from './kit-bundle/import-react-once';
import { licencesOf } from './licences';

const ROOT = path.resolve(import.meta.dirname, '..');
const UNUSED = './scripts/kit-bundle/unused-helpers.ts';
const LIBRARY = {
  absWorkingDir: ROOT,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  charset: 'utf8',
  logLevel: 'warning',
} as const;

/**
 * Writes the kit and the console, each with its stylesheet, and returns what went into them. The console has files of
 * its own because some bundlers ship the whole of a client module, whatever is imported from it.
 */
export async function bundleKit(outdir: string): Promise<Metafile> {
  const { metafile } = await build({
    ...LIBRARY,
    entryPoints: [
      { in: 'components/index.ts', out: 'components' },
      { in: 'components/styles/index.css', out: 'styles' },
      { in: 'components/styles/shadcn.css', out: 'shadcn' },
      { in: 'components/console/index.ts', out: 'console' },
      { in: 'components/console/console.css', out: 'console' },
    ],
    outdir,
    // What both scripts use is in one file, so that a provider from the kit reaches the console.
    splitting: true,
    chunkNames: 'components-shared',
    external: ['react', 'react-dom'],
    plugins: [importReactOnce, flattenAutosuggest],
    alias: { 'prop-types': UNUSED, 'react-themeable': UNUSED, 'section-iterator': UNUSED },
    define: { 'process.env.NODE_ENV': '"production"' },
    metafile: true,
  });
  // Apart, so that none of its invented people can get into the file that the others share.
  await build({ ...LIBRARY, entryPoints: { mock: 'components/mock/index.ts' }, outdir });
  fs.writeFileSync(path.join(outdir, 'components.licenses.txt'), licencesOf(metafile));
  return metafile;
}
