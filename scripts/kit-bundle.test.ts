import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, describe, expect, test } from 'vitest';
import { bundleKit } from './kit-bundle';

/** Signup says how it read a date, with the server's own code. */
const DATE_READER = ['lib/names/clean.ts', 'lib/names/dates.ts', 'lib/names/typed-date.ts'];

const outdir = fs.mkdtempSync(path.join(os.tmpdir(), 'rollcall-kit-'));
const { inputs, outputs } = await bundleKit(outdir);
const read = (name) => fs.readFileSync(path.join(outdir, name), 'utf8');
afterAll(() => fs.rmSync(outdir, { recursive: true }));

/** What a host's bundler makes of an import from the kit. */
async function shipped(names, file = 'components.js') {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from './${file}'`, resolveDir: outdir },
    bundle: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    external: ['react', 'react-dom'],
    write: false,
  });
  return outputFiles[0].text;
}

describe('the script', () => {
  test.each([
    ['{ Autocomplete }', 20_000],
    ['{ Picker }', 24_000],
    ['{ MultiPicker }', 25_000],
    ['*', 55_000],
  ])('of %s is at most %i bytes gzipped', async (names, budget) => {
    const bytes = gzipSync(await shipped(names), { level: 9 }).length;
    console.info(`import ${names}: ${bytes} bytes gzipped`);
    expect(bytes).toBeLessThanOrEqual(budget);
  });

  test('sheds the components and languages that are not imported', async () => {
    const [alone, whole] = [await shipped('{ Autocomplete }'), await shipped('*')];
    for (const sign of [
      'Sounds alike',
      'Member ID',
      'signup/identify',
      'Buscando',
      '正在搜索',
      'Clear recent',
      'rc-chip',
    ]) {
      expect(whole).toContain(sign);
      expect(alone).not.toContain(sign);
    }
  });

  test('holds no server code or name table', () => {
    const ownFiles = Object.keys(inputs).filter((file) => !/node_modules\/|^imported:/.test(file));
    expect(ownFiles.filter((file) => !/^(components|lib\/contract|scripts\/kit-bundle)\//.test(file)).sort()).toEqual(
      DATE_READER,
    );
    const packages = Object.keys(inputs).flatMap((file) => /.*node_modules\/([^/]+)/.exec(file)?.[1] ?? []);
    expect([...new Set(packages)].sort()).toEqual(['dequal', 'react-autosuggest', 'swr']);
  });

  test('is a client module that imports only React', () => {
    expect(read('components.js')).toMatch(/^"use client";/);
    expect(read('console.js')).toMatch(/^"use client";/);
    const script = read('components.js') + read('components-shared.js');
    const imported = new Set(script.match(/(?<=^(import .*|}) from ")[^"]+/gm));
    expect(imported).toEqual(new Set(['react', 'react/jsx-runtime', './components-shared.js']));
    // Nothing is fetched later, so the sizes above are all that a page loads.
    expect(script).not.toMatch(/\bimport\(/);
    expect(script).not.toMatch(/__require\("|process\.env/);
  });
});

describe('the console', () => {
  test('is in no file that a page without it loads, even where nothing is shaken out', () => {
    const withConsole = Object.entries(outputs)
      .filter(([, output]) => Object.keys(output.inputs).some((file) => file.startsWith('components/console/')))
      .map(([file]) => path.basename(file));
    expect(withConsole.sort()).toEqual(['console.css', 'console.js']);
    for (const file of ['components.js', 'components-shared.js', 'styles.css']) {
      expect(read(file)).not.toMatch(/rc-console-|console\.(js|css)/);
    }
  });

  test('is at most 65,000 bytes gzipped, with the parts of the kit that it uses', async () => {
    const bytes = gzipSync(await shipped('*', 'console.js'), { level: 9 }).length;
    console.info(`the console: ${bytes} bytes gzipped`);
    expect(bytes).toBeLessThanOrEqual(65_000);
  });
});

test('the mock imports nothing, and none of its people is in the kit', () => {
  expect(read('mock.js')).toContain('Thistlewood');
  expect(read('mock.js')).not.toMatch(/^import /m);
  for (const file of ['components.js', 'components-shared.js', 'console.js'])
    expect(read(file)).not.toContain('Thistlewood');
});

test.each(['styles.css', 'console.css'])('%s styles nothing outside the kit', (file) => {
  const css = read(file)
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/@keyframes.*?\n}/gs, '');
  const rules = [...css.matchAll(/([^{}@;]+)\{([^{}]*)\}/g)];
  expect(rules.length).toBeGreaterThan(50);
  const strays = rules
    .filter(([, , body]) => body.split(';').some((declaration) => !/^\s*(--rc-|$)/.test(declaration)))
    .flatMap(([, selectors]) => selectors.split(/,(?![^(]*\))/))
    .filter((selector) => !/^\s*(:(is|where)\()?\.rc-/.test(selector));
  expect(strays).toEqual([]);
});

test('shadcn.css sets every token that has a default, and the manual lists them all', () => {
  const tokensOf = (text) => [...new Set(text.match(/--rc-[a-z-]+(?=:)/g))].sort();
  const tokens = tokensOf(fs.readFileSync(new URL('../components/styles/tokens.css', import.meta.url), 'utf8'));
  expect(tokens).toContain('--rc-accent');
  expect(tokensOf(read('shadcn.css'))).toEqual(tokens);
  const manual = fs.readFileSync(new URL('../docs/components.md', import.meta.url), 'utf8');
  expect(tokens.filter((token) => !manual.includes(`\`${token}\``))).toEqual([]);
});

test('dark on request and dark from the system are the same colours', () => {
  const [asked, fromSystem] = ['dark', 'auto'].map((theme) =>
    new RegExp(`data-rc-theme=.?${theme}.*?{(.*?)}`, 's').exec(read('styles.css'))[1].replace(/\s+/g, ' '),
  );
  expect(asked).toContain('--rc-accent');
  expect(fromSystem).toBe(asked);
});
