import { createRequire } from 'node:module';
import path from 'node:path';
import type { Settings } from '../settings/settings';
import type { Pages } from './pages';
import { Site } from './site';

interface NextServer {
  prepare(): Promise<void>;
  getRequestHandler(): Pages['answer'];
}

/** The Next.js app that is built in a checkout, with whatever pages and routes were added to it. */
export function nextPages(appDir: string, settings: Settings): Pages {
  // A logo or a theme that cannot be used stops the start, and not the first visitor.
  new Site(settings);
  let starting: Promise<Pages['answer']> | undefined;

  async function start(port: number): Promise<Pages['answer']> {
    Object.assign(process.env, { NODE_ENV: 'production' });
    const next = createRequire(path.join(appDir, 'package.json'))('next') as (options: object) => NextServer;
    const app = next({ dir: appDir, dev: false, port });
    await app.prepare();
    return app.getRequestHandler();
  }
  const handlerOn = (port: number): Promise<Pages['answer']> => (starting ??= start(port));

  return {
    takes: () => true,
    prepare: handlerOn,
    answer: async (incoming, outgoing) => (await handlerOn(incoming.socket.localPort!))(incoming, outgoing),
  };
}
