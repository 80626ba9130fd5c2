import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadEnvFiles } from './env-files';

it('lets the environment win over .env.local, and that over .env', () => {
  const [folder, before] = [mkdtempSync(path.join(tmpdir(), 'rollcall-env-')), process.cwd()];
  onTestFinished(() => {
    process.chdir(before);
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  writeFileSync(path.join(folder, '.env.local'), 'FIRST=local\nSECOND=local\n');
  writeFileSync(path.join(folder, '.env'), 'FIRST=shared\nSECOND=shared\nTHIRD=shared\n');
  process.chdir(folder);
  vi.stubEnv('NODE_ENV', 'production');
  vi.stubEnv('FIRST', 'environment');
  loadEnvFiles();
  expect([process.env.FIRST, process.env.SECOND, process.env.THIRD]).toEqual(['environment', 'local', 'shared']);
});
