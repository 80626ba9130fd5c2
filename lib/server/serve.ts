import path from 'node:path';
import type { RosterInfo } from '../store/roster';
import { NO_ROSTER } from './runtime/core';
import { Threads } from './finder/threads';
import { API_PATH, listen } from './hosts/own-server';
import { nextPages } from './pages/next-pages';
import { builtPages } from './pages/pages';
import { signInLink } from './routes/sign-in';
import { startServices, type Services } from './runtime/services';
import { closeShared } from './runtime/share';
import type { Settings } from './settings/settings';

const KEEP_UP_EVERY_MS = 1000;

interface ServeOptions {
  settings: Settings;
  /** The folder that holds the built `dist`. */
  appDir: string;
  /** Serves the Next.js app that is built there, in place of the ready-made pages. */
  next?: boolean;
  port?: number;
  host?: string;
}

/** Loads the catalog and compiles the paths of a lookup, so that the first callers wait for neither. */
async function warm({ store, find }: Services, threads: Threads): Promise<RosterInfo> {
  const roster = await store.live();
  await Promise.all([threads.keepUpWith(roster), find('warmUp', roster, undefined)]);
  return roster.info;
}

/** Takes up a new roster even while nobody asks, so that the next caller does not wait for it. */
function keepUp({ store, chores }: Services, threads: Threads): void {
  chores.add({
    name: 'keep up with the roster',
    everyMs: KEEP_UP_EVERY_MS,
    // An engine that is down is reported by the requests that meet it.
    run: () =>
      store.live().then(
        (roster) => threads.keepUpWith(roster),
        () => undefined,
      ),
  });
}

function howToSignIn({ gate, settings }: Services, url: string, isDemo: boolean): string {
  const { publicOrigin = url, publicPath } = settings;
  const link = signInLink(gate, publicPath + API_PATH);
  if (!link) return `Agents sign in by OpenID Connect at ${publicOrigin}${publicPath}/lookup`;
  const who = isDemo ? 'The demo is open to anyone. Once real data is loaded, agents' : 'Agents';
  return [
    `${who} sign in with this link. Keep it secret:`,
    `  ${publicOrigin}${link}`,
    'Supervisors sign in with this one:',
    `  ${publicOrigin}${signInLink(gate, publicPath + API_PATH, 'supervisor')}`,
  ].join('\n');
}

function greeting(services: Services, url: string, { count, demo }: RosterInfo): string {
  const people = `${count.toLocaleString('en-US')} ${demo ? 'invented ' : ''}${count === 1 ? 'person' : 'people'}`;
  const lines = [`Rollcall is serving ${people} at ${url}`];
  if (count === 0) lines.push(NO_ROSTER);
  if (services.settings.site.serve.includes('console')) lines.push(howToSignIn(services, url, demo));
  return `${lines.join('\n')}\n`;
}

/** The handlers stay, since npm passes on a Ctrl-C that the terminal has sent already. */
const stopSignal = (): Promise<string> =>
  new Promise((resolve) => ['SIGTERM', 'SIGINT'].forEach((signal) => process.on(signal, resolve)));

/** Serves the whole app. Resolves after SIGTERM or SIGINT, once requests, mail and the audit log have finished. */
export async function serve({
  settings,
  appDir,
  next,
  port = settings.port,
  host = '127.0.0.1',
}: ServeOptions): Promise<void> {
  // Next.js fixes its base path when it builds, so it cannot follow a path in ROLLCALL_URL.
  const pages = (next && !settings.publicPath ? nextPages : builtPages)(appDir, settings);
  // The app's own calls of `createRollcall` get the same store, limits and sign-in link.
  const services = startServices(settings, { sharesCatalog: true, shared: true });
  const threads = new Threads(path.join(appDir, 'dist', 'search-thread.js'), settings, services.queue, services.log);
  try {
    const roster = await warm(services, threads);
    const server = await listen(services, pages, host, port);
    keepUp(services, threads);
    services.chores.begin();
    const stopping = stopSignal();
    process.stdout.write(greeting(services, server.url, roster));
    services.log.info({ signal: await stopping }, 'Finishing the requests under way');
    await server.drain();
  } finally {
    await services
      .close()
      .finally(closeShared)
      .finally(() => threads.close());
  }
}
