import path from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';

const ROOT = path.resolve(import.meta.dirname, '..');

/**
 * react-autosuggest is CommonJS, and a `require('react')` left in an ES module fails in a browser. SWR's shim of
 * `useSyncExternalStore` is for React 17, which the kit does not support.
 */
const importReact: Plugin = {
  name: 'import-react',
  setup(bundler) {
    bundler.onResolve({ filter: /^react$/ }, ({ kind }) =>
      kind === 'require-call' ? { path: 'react', namespace: 'imported' } : undefined,
    );
    bundler.onLoad({ filter: /^react$/, namespace: 'imported' }, () => ({
      contents: "export { Component, createElement } from 'react';",
    }));
    bundler.onResolve({ filter: /^use-sync-external-store\/shim/ }, () => ({ path: 'react', external: true }));
  },
};

/** Writes components.js and styles.css, and returns what went into them. */
export async function bundleKit(outdir: string): Promise<Metafile> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { components: 'components/index.ts', styles: 'components/styles/index.css' },
    outdir,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    external: ['react'],
    plugins: [importReact],
    define: { 'process.env.NODE_ENV': '"production"' },
    metafile: true,
    logLevel: 'warning',
  });
  return metafile;
}
