// Turbopack runs this in place of app/gallery/reference.ts, so the reference is never stale and never on disk.
import path from 'node:path';
import { tsImport } from 'tsx/esm/api';

/** @this {{ addContextDependency(folder: string): void }} */
export default async function galleryReferenceLoader() {
  const root = path.resolve(import.meta.dirname, '../..');
  for (const folder of ['components', 'app/gallery/stories', 'scripts/gallery']) {
    this.addContextDependency(path.join(root, folder));
  }
  /** @type {typeof import('./read-reference')} */
  // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment
  const { readReference } = await tsImport('./read-reference.ts', import.meta.url);
  return `export const reference = ${JSON.stringify(readReference(root))};`;
}
