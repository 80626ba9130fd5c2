import type { Logger } from 'pino';
import type { z } from 'zod';
import type { Agent } from '../contract/console';
import { RollcallError } from '../contract/errors';
import { askHost, HOST_AGENT } from './guards/authorize';
import { answerOtherMethod } from './guards/cross-origin';
import { throttledAddress, throughFront, type Front } from './guards/front';
import { cannotStart, type HandlerOptions, type RollcallHandler } from './handlers';
import { answerNode, type NodeHandler } from './hosts/node';
import { readInput } from './http/input';
import { adviser, createLog } from './runtime/log';
import { isRead } from './http/network';
import { Reply } from './http/reply';
import { originList, requestSettings, requestVariables } from './settings/requests';
import { readOption, readVariables } from './settings/values';
import { Throttle } from './guards/throttle';

export interface LoneRoute<Input> {
  /** Checks the query of a GET, and the JSON body of a POST. */
  input: z.ZodType<Input>;
  /** Resolves to the answer's JSON, or to a `Reply`. Fails by throwing a `RollcallError`. */
  handle(input: Input, context: { request: Request; agent?: Agent; log: Logger }): Promise<unknown>;
}

export interface RouteHandlers {
  GET: RollcallHandler;
  POST: RollcallHandler;
  OPTIONS: RollcallHandler;
  /** The same route for Express and `node:http`. */
  node: NodeHandler;
}

type ThrottledFront = Front & { throttle: Throttle };

function openFront({ env, origins }: HandlerOptions): ThrottledFront {
  const settings = requestSettings(readVariables(requestVariables, { ...process.env, ...env }));
  settings.origins = readOption('origins', originList, origins) ?? settings.origins;
  const log = createLog(settings.logLevel);
  return { settings, log, advise: adviser(log), throttle: new Throttle(settings.rateLimits.general) };
}

/** One route with the limits, throttle and errors of the others, but no store. Without `authorize` anyone may call. */
export function loneRoute<Input>(route: LoneRoute<Input>, options: HandlerOptions = {}): RouteHandlers {
  let opened: ThrottledFront | undefined;

  async function answer(front: ThrottledFront, request: Request, peer?: string): Promise<Reply> {
    if (!isRead(request) && request.method !== 'POST') return answerOtherMethod(request, ['GET', 'POST']);
    const agent = options.authorize && (await askHost(options.authorize, request));
    // A bare `true` is how a route is made public, and the public must not share one count.
    const caller =
      agent && agent !== HOST_AGENT
        ? `agent ${agent.id}`
        : throttledAddress(request, options.clientAddress?.(request) ?? peer, front);
    if (caller) front.throttle.count(caller);
    if (options.authorize && !agent) throw new RollcallError('unauthorized', 'Sign in first.');
    const input = (await readInput(route, request, new URL(request.url))) as Input;
    const result = await route.handle(input, { request, agent, log: front.log });
    return result instanceof Reply ? result : new Reply(200, result);
  }

  async function reply(request: Request, peer?: string): Promise<Reply> {
    try {
      opened ??= openFront(options);
    } catch (error) {
      return cannotStart(error);
    }
    return throughFront(opened, request, request.method, () => answer(opened!, request, peer));
  }

  const handler: RollcallHandler = async (request) => (await reply(request)).toResponse();
  return {
    GET: handler,
    POST: handler,
    OPTIONS: handler,
    node: (incoming, outgoing) => void answerNode(incoming, outgoing, reply),
  };
}
