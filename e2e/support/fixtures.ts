import { test as base } from '@playwright/test';
import type { EngineKind } from '../../test/support/engines';
import { startServer, type ServeOptions, type Server } from './servers';

export { expect } from '@playwright/test';

interface WorkerFixtures {
  engine: EngineKind;
  /** Shared by the tests of one worker. */
  demoServer: Server;
}

export const test = base.extend<{ serve(options?: ServeOptions): Promise<Server> }, WorkerFixtures>({
  engine: ['embedded', { option: true, scope: 'worker' }],
  demoServer: [
    async ({ engine }, use) => {
      const server = await startServer(engine);
      await use(server);
      await server.stop();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  baseURL: async ({ demoServer }, use) => use(demoServer.url),
  serve: async ({ engine }, use) => {
    const servers: Server[] = [];
    await use(async (options) => servers[servers.push(await startServer(engine, options)) - 1]);
    await Promise.all(servers.map((server) => server.stop()));
  },
});
