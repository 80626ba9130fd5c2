import { statSync } from 'node:fs';

/** Reads what Next.js reads, so that the command and an app beside it use the same store. The environment wins. */
export function loadEnvFiles(): void {
  // As in Next.js: a test must not pick up a developer's settings.
  if (process.env.NODE_ENV === 'test') return;
  for (const file of ['.env.local', '.env']) {
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) process.loadEnvFile(file);
  }
}
