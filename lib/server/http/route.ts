import type { z } from 'zod';
import type { AuditAction } from '../../agents/audit';
import type { Agent } from '../../contract/console';
import type { ErrorBody } from '../../contract/errors';
import type { Roster } from '../../store/roster';
import type { Reply } from './reply';
import type { Services } from '../runtime/services';
import type { SitePart } from '../settings/site';

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** `agent`: someone signed in, the API token, or a visitor of the open demo. `token`: the API token alone. */
export type Access = 'anyone' | 'agent' | 'token';

export interface Context extends Services {
  request: Request;
  /** Where browsers reach the routes, such as `/api`. */
  basePath: string;
  /** The decoded value of the path's `{parameter}`. */
  parameter: string;
  /** Pinned for this request, and limited to the agent's tenants. */
  roster: Roster;
  /** Always there on `agent` and `token` routes. On the others, only for the API token. */
  agent?: Agent;
  /** The agent's ID, else the network address, else `unknown`. */
  caller: string;
  /** Logs who saw or changed these members. Await it before answering: a spent budget or a full disk makes it throw. */
  audit: (action: AuditAction, memberIds: string[]) => Promise<void>;
}

export interface Route<Input = unknown> {
  method: Method;
  /** Below the base path. Its last segment may be a `{parameter}`. */
  path: string;
  /** One line for the OpenAPI document. */
  summary: string;
  access: Access;
  /** Any other agent gets a 403. */
  forSupervisors?: true;
  /** It is served only with this part of the site. Default `console` for an `agent` route, and none for the others. */
  part?: Exclude<SitePart, 'gallery'>;
  /** It leaves mail or a delivery under way, which a host that freezes between requests must wait for. */
  sendsAfterwards?: true;
  /** `signup` is the tighter limit, counted across instances. */
  throttle?: 'signup';
  /** Checks the query of a GET, and the JSON body of anything else. */
  input?: z.ZodType<Input>;
  /** Default 128 kB. */
  maxBodyBytes?: number;
  /** The media type of an answer that is not plain JSON. */
  outputType?: string;
  /** For a standard with errors of its own: what is sent in place of Rollcall's. Both go out as `outputType`. */
  failure?: (error: ErrorBody['error'], status: number) => object;
  /** Default 200. */
  status?: number;
  /** Resolves to the answer's JSON, to nothing, or to a `Reply`. Its type is the answer's OpenAPI schema. */
  handle(input: Input, context: Context): unknown;
}

/** Types a route's handler by its schema. */
export const route = <Input>(definition: Route<Input>): Route => definition;

/** A route that tells of the server itself, and so must answer when the roster cannot be read. */
export interface ReportRoute extends Omit<Route, 'handle'> {
  report(services: Services): Promise<Reply>;
}

export type AnyRoute = Route | ReportRoute;
