import type { IncomingMessage } from 'node:http';
import * as z from 'zod';
import type { Agent, Authorization } from '../../contract/console';
import { RollcallError } from '../../contract/errors';
import { incomingOf } from '../hosts/node';

/** Says who sent a request. Under `rollcall.node` it also gets Node's own request, with what middleware put on it. */
export type HostAuthorize = (request: Request, incoming?: IncomingMessage) => Authorization | Promise<Authorization>;

/** Stands for every caller for whom the host says only `true`. */
export const HOST_AGENT: Agent = { id: 'host' };

// A slip in the host's answer, such as tenants that are null or one string, must not open the whole roster.
export const hostAgent = z.object({
  id: z.union([z.string().min(1), z.number().transform(String)], 'must be a text or a number'),
  name: z
    .string()
    .nullish()
    .transform((name) => name ?? undefined),
  tenants: z.array(z.string(), 'must be a list of texts, or be left out').optional(),
  supervisor: z.boolean('must be true or false').optional(),
});

export async function askHost(authorize: HostAuthorize, request: Request): Promise<Agent | undefined> {
  const answer = await authorize(request, incomingOf(request));
  if (!answer) return undefined;
  if (answer === true) return HOST_AGENT;
  const parsed = hostAgent.safeParse(answer);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0]!;
  throw new RollcallError('internal', `authorize returned no usable agent. ${path.join('.') || 'It'}: ${message}.`);
}
