// Writes the gallery as a folder that needs no server: to the path given as an argument, or to gallery-site.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { ICON } from '../lib/server/pages/site-files';
import { licencesOf } from './licences';
import { AXE, FOR_BROWSERS, startingAxe } from './pages-bundle';

const ROOT = path.resolve(import.meta.dirname, '..');

const [given, ...others] = process.argv.slice(2);
if (others.length > 0 || given?.startsWith('-')) {
  console.error('Usage: npm run gallery:build -- [FOLDER]');
  process.exit(2);
}
// npm runs a script in the project's root, and keeps the caller's folder in INIT_CWD.
const folder = given ? path.resolve(process.env.INIT_CWD ?? '', given) : path.join(ROOT, 'gallery-site');
if (fs.existsSync(path.join(folder, 'index.html')) && !fs.existsSync(path.join(folder, 'gallery.js'))) {
  console.error(`${folder} has an index.html that is not the gallery's. Name another folder.`);
  process.exit(1);
}

const { metafile } = await build({
  ...FOR_BROWSERS,
  entryPoints: { gallery: 'app/gallery/static/main.tsx' },
  plugins: [...FOR_BROWSERS.plugins, startingAxe({ src: 'axe.min.js' })],
  outdir: folder,
  format: 'iife',
  alias: { 'axe-core': './app/gallery/static/axe.ts' },
});

/** Relative, so that it holds under any path, and new with each build, so that no cache mixes two. */
function addressOf(name: string): string {
  const hash = createHash('sha256').update(fs.readFileSync(path.join(folder, name)));
  return `${name}?${hash.digest('hex').slice(0, 12)}`;
}

const files = {
  'index.html': `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Gallery · Rollcall</title>
    <link rel="icon" href="icon.svg" />
    <link rel="stylesheet" href="${addressOf('gallery.css')}" />
    <script defer src="${addressOf('gallery.js')}"></script>
  </head>
  <body>
    <noscript>The gallery needs JavaScript.</noscript>
  </body>
</html>
`,
  'icon.svg': ICON.body,
  'axe.min.js': fs.readFileSync(path.join(ROOT, AXE)),
  'licenses.txt': licencesOf({ ...metafile, inputs: { ...metafile.inputs, [AXE]: { bytes: 0, imports: [] } } }),
};
for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
console.log(`The gallery is in ${folder}. Open its index.html, or put the folder on any host.`);
