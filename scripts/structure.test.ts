import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '..');
const filesIn = (...folders: string[]) =>
  folders.flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.relative(ROOT, path.join(entry.parentPath, entry.name))),
  );

/** Imports of types count too: a reader has to follow them all the same. */
function importsOf(file: string): string[] {
  const { importedFiles } = ts.preProcessFile(readFileSync(path.join(ROOT, file), 'utf8'));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) =>
      ['.ts', '.tsx', '/index.ts'].map((ending) => path.join(path.dirname(file), fileName + ending)),
    )
    .filter((other) => existsSync(path.join(ROOT, other)));
}

function circlesAmong(files: string[], next: (file: string) => string[]): string[] {
  const [circles, done] = [[], new Set<string>()];
  function visit(file: string, trail: string[]) {
    if (trail.includes(file)) return void circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    if (done.has(file)) return;
    for (const other of next(file)) visit(other, [...trail, file]);
    done.add(file);
  }
  for (const file of files) visit(file, []);
  return circles;
}

it('has no circle of imports', () => {
  expect(circlesAmong(['a'], (file) => ({ a: ['b'], b: ['c'], c: ['b'] })[file])).toEqual(['b > c > b']);
  expect(importsOf('lib/store/store.ts')).toContain(path.normalize('lib/store/head.ts'));
  const sources = filesIn('lib', 'components', 'app').filter((file) => /(?<!\.test)\.tsx?$/.test(file));
  expect(circlesAmong(sources, importsOf)).toEqual([]);
});

it('has no folder of more than 20 files in lib/store or lib/server', () => {
  const folders = filesIn('lib/store', 'lib/server').map((file) => path.dirname(file));
  expect([...new Set(folders)].filter((one) => folders.filter((other) => other === one).length > 20)).toEqual([]);
});
