// Finds, or installs, the programs that tests and benchmarks need beside Node.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const JAVA_PACKAGES = { java: 'default-jre-headless', mvn: 'maven', unzip: 'unzip' };

function onPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, program)).find((file) => fs.existsSync(file));
}

/** Only root on a Debian-like system can; anyone else is never asked for a password. */
function installSystemPackages(packages: string[]): void {
  if (packages.length === 0 || process.getuid?.() !== 0 || !onPath('apt-get')) return;
  console.log(`Installing ${packages.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync('apt-get', ['update', '-qq'], { env, stdio: 'inherit' });
  spawnSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], { env, stdio: 'inherit' });
}

/** `undefined` leaves Playwright to use its own build. */
export function findChromium(): string | undefined {
  return process.env.CHROMIUM_PATH || CHROMIUM_NAMES.map(onPath).find(Boolean);
}

export function ensureChromium(): void {
  if (!findChromium()) installSystemPackages(['chromium', 'fonts-liberation']);
  if (!findChromium()) execFileSync('npx', ['playwright', 'install', 'chromium'], { stdio: 'inherit' });
}

/** Gives the programs that an Elasticsearch node needs and that are still missing. */
export function ensureJava(): string[] {
  // Some systems have a `java` that only says that Java is not installed.
  const works = (program: string): boolean =>
    spawnSync(program, [program === 'unzip' ? '-v' : '-version']).status === 0;
  const missing = Object.entries(JAVA_PACKAGES).filter(([program]) => !works(program));
  installSystemPackages(missing.map(([, name]) => name));
  return missing.map(([program]) => program).filter((program) => !works(program));
}
