// Bundles the app's pages for `rollcall serve`, which lib/server/pages/bundle.ts then reads.
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import type { Manifest } from '../lib/server/pages/bundle';
import { PAGE_PATHS } from '../lib/server/pages/site';
import { readReference } from './gallery/read-reference';
import { licencesOf } from './licences';

const ROOT = path.resolve(import.meta.dirname, '..');
const [RENDERER, SCRIPT] = ['app/own-server/render.tsx', 'app/own-server/hydrate.ts'];

const likeNextJs: Plugin = {
  name: 'like-next-js',
  setup(bundler) {
    bundler.onLoad({ filter: /app[\\/]gallery[\\/]reference\.ts$/ }, () => ({
      contents: `export const reference = ${JSON.stringify(readReference(ROOT))};`,
    }));
    bundler.onResolve({ filter: /^next($|\/)/ }, () => ({
      errors: [{ text: 'A page cannot import Next.js, since `rollcall serve` shows it without.' }],
    }));
  },
};

export const AXE = 'node_modules/axe-core/axe.min.js';

/** Replaces app/gallery/axe-script.ts. */
export const startingAxe = (script: { src: string } | { textContent: string }): Plugin => ({
  name: 'starting-axe',
  setup(bundler) {
    bundler.onLoad({ filter: /axe-script\.ts$/ }, () => ({
      contents: `export const axeScript = ${JSON.stringify(script)};`,
    }));
  },
});

export const FOR_BROWSERS = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  target: 'es2022',
  charset: 'utf8',
  plugins: [likeNextJs],
  define: { 'process.env.NODE_ENV': '"production"' },
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

function manifestOf({ outputs }: Metafile): Manifest {
  const outputOf = (source: string): string =>
    Object.keys(outputs).find((file) => outputs[file]!.entryPoint === source)!;
  const withImports = (file: string): string[] => [
    file,
    ...outputs[file]!.imports.filter(({ kind }) => kind === 'import-statement').flatMap(({ path }) =>
      withImports(path),
    ),
  ];
  const names = (files: string[]): string[] => [...new Set(files.map((file) => path.basename(file)))];

  const script = outputOf(SCRIPT);
  // It holds the styles of every page, whether or not that page's script is loaded.
  const stylesheet = path.basename(outputs[script]!.cssBundle!);
  const imports = Object.entries(PAGE_PATHS).map(([page, address]): [string, string[]] => [
    page,
    names([script, outputOf(path.posix.join('app', address, 'page.tsx'))].flatMap(withImports)),
  ]);
  const renderer = outputOf(RENDERER);
  return {
    renderer: path.basename(renderer),
    script: path.basename(script),
    stylesheet,
    imports: Object.fromEntries(imports),
    files: [stylesheet, ...names(Object.keys(outputs).filter((file) => file.endsWith('.js') && file !== renderer))],
  };
}

/** One build serves the server and the browser, so that both give a CSS module's classes the same names. */
export async function bundlePages(outdir: string): Promise<void> {
  const { metafile, outputFiles } = await build({
    ...FOR_BROWSERS,
    plugins: [likeNextJs, startingAxe({ textContent: fs.readFileSync(path.join(ROOT, AXE), 'utf8') })],
    entryPoints: [RENDERER, SCRIPT],
    outdir,
    entryNames: '[name]-[hash]',
    splitting: true,
    format: 'esm',
    write: false,
  });
  const manifest = manifestOf(metafile);
  fs.rmSync(outdir, { recursive: true, force: true });
  fs.mkdirSync(outdir, { recursive: true });
  for (const { path: file, contents } of outputFiles) {
    if ([manifest.renderer, ...manifest.files].includes(path.basename(file))) fs.writeFileSync(file, contents);
  }
  fs.writeFileSync(path.join(outdir, 'licenses.txt'), licencesOf(metafile));
  fs.writeFileSync(path.join(outdir, 'manifest.json'), JSON.stringify(manifest));
}
