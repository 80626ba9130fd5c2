import type { Agent } from 'node:http';
import { RollcallError } from '../../contract/errors';
import type { SearchClient } from '../engine';
import { mediaTypeOf, NoReply, parametersOf, type ClusterRequest, type Reply, type Transport } from './transport';

interface ClientReply {
  statusCode: number;
  body: unknown;
}

const replyOf = ({ statusCode, body }: ClientReply): Reply => ({
  status: statusCode,
  body: typeof body === 'object' ? body : undefined,
});

async function sendThrough(client: SearchClient, request: ClusterRequest, options: object): Promise<Reply> {
  const { method, path, body, lines } = request;
  const params = { method, path, querystring: parametersOf(request), body, bulkBody: lines };
  try {
    // The client must not retry by itself, since it cannot know what may be repeated.
    return replyOf((await client.transport.request(params, { meta: true, maxRetries: 0, ...options })) as ClientReply);
  } catch (cause) {
    const { name, message, meta } = cause as Error & { meta?: ClientReply };
    if (name === 'ResponseError' && meta) return replyOf(meta);
    if (name === 'TimeoutError') throw new NoReply('silent', message, true);
    if (name === 'ConnectionError') throw NoReply.after({ message }, true);
    throw new RollcallError('engine_unavailable', `The search client failed: ${message}`, { cause });
  }
}

/** Sends through the host's own client, which chooses the node and signs the request. */
export const hostTransport = (client: SearchClient): Transport => ({
  send: (request, requestTimeout) => sendThrough(client, request, { requestTimeout }),
  close: () => undefined,
});

export type Send = (request: ClusterRequest, signal: AbortSignal) => Promise<Reply>;

/** Elastic's client for one node. The caller keeps the time, and owns the connections through the `agent`. */
export async function elasticClient(node: string, agent: Agent, headers: Record<string, string>): Promise<Send> {
  const { Client, HttpConnection } = await import('@elastic/elasticsearch');
  const client = new Client({ node, headers, Connection: HttpConnection, agent: () => agent });
  return (request, signal) => {
    // The client's own media types ask for version 8's API, which not every server offers.
    const type = mediaTypeOf(request);
    return sendThrough(client, request, { signal, requestTimeout: 0, headers: type && { 'content-type': type } });
  };
}
