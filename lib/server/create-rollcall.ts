import type { Authorize } from '../contract/console';
import type { SignupOptions } from '../contract/signup';
import { createLog } from './log';
import { INTERNAL_ERROR, Reply } from './reply';
import { respond } from './respond';
import { findRoute, NO_SUCH_ROUTE } from './router';
import { signInLink } from './routes/sign-in';
import { startServices, type Services } from './services';
import { readSettings, type Environment } from './settings';

export interface RollcallOptions {
  /** Says which agent sent a request, in place of Rollcall's own sign-in. It must not read the body. */
  authorize?: Authorize;
  signup?: SignupOptions;
  /** Where the handlers are mounted, such as `/api`. By default a route is known by the end of its path. */
  basePath?: string;
  /** The caller's network address, for throttling, where the platform has its own way to tell it. */
  clientAddress?: (request: Request) => string | null | undefined;
  /** Settings that take the place of those in `process.env`. */
  env?: Environment;
}

export type RollcallHandler = (request: Request) => Promise<Response>;

export interface Rollcall {
  GET: RollcallHandler;
  POST: RollcallHandler;
  PUT: RollcallHandler;
  DELETE: RollcallHandler;
  /** Finishes mail and the audit log, and lets go of the engine. */
  close: () => Promise<void>;
}

/** The handlers for one catch-all route file. Nothing is read or opened before the first request. */
export function createRollcall(options: RollcallOptions = {}): Rollcall {
  let services: Services | undefined;

  function start(basePath: string): Services {
    const started = startServices(readSettings({ ...process.env, ...options.env }), options);
    const link = signInLink(started.gate, basePath);
    if (link) started.log.warn(`No authorize option is set. To sign in as an agent, open ${link}&to=/ on this site.`);
    return started;
  }

  async function reply(request: Request): Promise<Reply> {
    const destination = findRoute(request, options.basePath?.replace(/\/$/, '')) ?? NO_SUCH_ROUTE;
    if (destination instanceof Reply) return destination;
    try {
      services ??= start(destination.basePath);
    } catch (error) {
      createLog('error').error({ error }, 'Rollcall cannot start');
      return INTERNAL_ERROR;
    }
    return respond(services, request, destination, options.clientAddress?.(request) ?? undefined);
  }

  const handler: RollcallHandler = async (request) => (await reply(request)).toResponse();
  return {
    GET: handler,
    POST: handler,
    PUT: handler,
    DELETE: handler,
    async close() {
      const running = services;
      services = undefined;
      await running?.close();
    },
  };
}
