import { typedCalls, type RollcallCalls } from './calls';
import { cannotStart, type RollcallHandler } from './handlers';
import { HostedServices, type RollcallOptions } from './runtime/hosted-services';
import { answerNode, mountPathOf, urlOfIncoming, type NodeHandler } from './hosts/node';
import { withPrefix } from './http/network';
import type { Reply } from './http/reply';
import { respond } from './http/respond';
import { findRoute, NO_SUCH_ROUTE, type Found } from './http/router';
import { signInLink } from './routes/sign-in';
import type { Services } from './runtime/services';

export interface Rollcall extends RollcallCalls {
  GET: RollcallHandler;
  POST: RollcallHandler;
  PUT: RollcallHandler;
  DELETE: RollcallHandler;
  /** Answers the preflight requests of pages on other origins. */
  OPTIONS: RollcallHandler;
  /** All the routes for Express and `node:http`. */
  node: NodeHandler;
  /** Finishes mail and the audit log, and lets go of the engine. */
  close: () => Promise<void>;
}

/** The link holds the base path, which is known only from a request. */
function adviseSignInLink({ gate, settings, advise }: Services, basePath: string): void {
  const link = settings.site.serve.includes('console') && signInLink(gate, basePath);
  const home = withPrefix('/', settings.publicPath);
  if (!link) return;
  advise(`No authorize option is set. To sign in as an agent, open ${link}&to=${home} on this site.`);
  advise(`For a supervisor, the link is ${signInLink(gate, basePath, 'supervisor')}&to=${home} instead.`);
}

/** Rollcall inside a host's own server. Calls with the same settings share one store, across hot reloads too. */
export function createRollcall(options: RollcallOptions = {}): Rollcall {
  const hosted = new HostedServices(options);
  const basePath = options.basePath?.replace(/\/$/, '');
  let hasAdvised = false;

  function find(method: string, url: URL, mountPath?: string): Found | undefined {
    let prefix = '';
    try {
      prefix = hosted.use().settings.publicPath;
    } catch {
      // `reply` reports it, and only for Rollcall's own routes.
    }
    return findRoute(method, url, basePath ?? mountPath, prefix);
  }

  async function reply(request: Request, found: Found = NO_SUCH_ROUTE, peer?: string): Promise<Reply> {
    let services: Services;
    try {
      services = hosted.use();
    } catch (error) {
      return cannotStart(error);
    }
    if (!hasAdvised && 'route' in found) {
      hasAdvised = true;
      adviseSignInLink(services, found.basePath);
    }
    return respond(services, request, found, options.clientAddress?.(request) ?? peer);
  }

  const handler: RollcallHandler = async (request) =>
    (await reply(request, find(request.method, new URL(request.url)))).toResponse();

  return {
    GET: handler,
    POST: handler,
    PUT: handler,
    DELETE: handler,
    OPTIONS: handler,
    node(incoming, outgoing, next) {
      const found = find(incoming.method!, urlOfIncoming(incoming), mountPathOf(incoming));
      if (!found && next) next();
      else void answerNode(incoming, outgoing, (request, peer) => reply(request, found, peer));
    },
    ...typedCalls(() => hosted.use()),
    close() {
      hasAdvised = false;
      return hosted.close();
    },
  };
}
