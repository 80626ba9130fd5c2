// The examples are compiled against dist/*.d.ts, which `npm test` builds first.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '../..');
const PAGES = fs
  .readdirSync(path.join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
  .map((name) => `docs/${name.replaceAll('\\', '/')}`)
  .filter((name) => name.endsWith('.md'))
  .concat('README.md');
const CODE_BLOCK = /^( *)```(\w*)[^\n]*\n(.*?)^\1```/gms;

const read = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const proseOf = (page) => read(page).replace(CODE_BLOCK, '');

function examplesOf(page) {
  const text = read(page);
  return [...text.matchAll(CODE_BLOCK)]
    .filter(([, , language]) => ['ts', 'tsx', 'typescript'].includes(language))
    .map(({ 2: language, 3: code, index }) => {
      const line = text.slice(0, index).split('\n').length;
      const file = `${ROOT.replaceAll('\\', '/')}/${page}.${line}.${language === 'tsx' ? 'tsx' : 'ts'}`;
      return [file, { page, line, code }];
    });
}

test('every TypeScript example compiles against the package, as a module of its own', () => {
  const examples = new Map(PAGES.flatMap(examplesOf));
  expect(examples.size).toBeGreaterThan(10);
  // An import from `@/` stands for the reader's own code.
  examples.set('/own-code.d.ts', { code: "declare module '@/*';" });
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      target: 'es2023',
      module: 'preserve',
      moduleDetection: 'force',
      jsx: 'react-jsx',
      types: ['node'],
      noUncheckedSideEffectImports: true,
    },
    ROOT,
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => examples.get(file)?.code ?? ts.sys.readFile(file);
  const program = ts.createProgram([...examples.keys()], options, host);

  const errors = [...examples].flatMap(([file, { page, line }]) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) =>
        `${page}:${line + 1 + source.getLineAndCharacterOfPosition(start).line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  });
  expect(errors).toEqual([]);
});

/** As GitHub and npm make them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link and picture leads to something in the tarball', () => {
  const listing = execSync('npm pack --dry-run --json --ignore-scripts', { cwd: ROOT, encoding: 'utf8' });
  const shipped = JSON.parse(listing)[0].files.map((file) => file.path);
  expect(shipped).toEqual(expect.arrayContaining(PAGES));

  const links = PAGES.flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`[^`]*`/g, '')
        .matchAll(/\]\(([^)\s]+)|^\[.+\]: (\S+)|(?:src|href)="([^"]+)"/gm),
    ]
      .map((found) => ({ page, link: found.slice(1).find(Boolean) }))
      .filter(({ link }) => !/^(https?|mailto):/.test(link)),
  );
  expect(links.length).toBeGreaterThan(30);
  const broken = links.filter(({ page, link }) => {
    const [file, anchor] = link.split('#');
    const target = file ? path.posix.join(path.posix.dirname(page), file) : page;
    return !shipped.includes(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
});

const SOURCE_FOLDERS = ['app', 'bench', 'components', 'e2e', 'lib', 'scripts', 'test'];
const exists = (file) => fs.existsSync(path.join(ROOT, file));

test('every page that the code names exists', () => {
  const mentions = SOURCE_FOLDERS.flatMap((folder) =>
    fs.readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`),
  )
    .filter((file) => /\.(tsx?|mjs|css)$/.test(file))
    .concat('eslint.config.js')
    .flatMap((file) =>
      [...read(file).matchAll(/\b(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)].map(([, page, anchor]) => ({
        file,
        page,
        anchor,
      })),
    );
  expect(mentions.length).toBeGreaterThan(5);
  expect(mentions.filter(({ page, anchor }) => !exists(page) || (anchor && !anchorsOf(page).includes(anchor)))).toEqual(
    [],
  );
});

test('every source file and folder that a page names exists', () => {
  const sourcePath = new RegExp(`(?<=\`)(${SOURCE_FOLDERS.join('|')})/[^\`* ]*(?=\`)`, 'g');
  const named = PAGES.flatMap((page) => (proseOf(page).match(sourcePath) ?? []).map((file) => ({ page, file })));
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter(({ file }) => !exists(file))).toEqual([]);
});
