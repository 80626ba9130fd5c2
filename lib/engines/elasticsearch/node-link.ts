import http from 'node:http';
import https from 'node:https';
import { unescape } from 'node:querystring';
import { elasticClient, type Send } from './client-transport';
import { certificatesAt, readAuthority } from './tls';
import { mediaTypeOf, NoReply, parametersOf, type ClusterRequest, type Reply } from './transport';

const MAX_SOCKETS = 256;

function payloadOf({ body, lines }: ClusterRequest): Buffer | undefined {
  if (!lines) return body && Buffer.from(JSON.stringify(body));
  return Buffer.from(`${lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\n')}\n`);
}

function parsed(chunks: Buffer[]): unknown {
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

/** The way to one node: Elastic's client where it is Elasticsearch, and plain HTTP where that client would refuse it. */
export class NodeLink {
  private readonly url: URL;
  private readonly protocol: typeof http | typeof https;
  private readonly headers: Record<string, string> = { accept: 'application/json' };
  /** Greetings have their own connections, so that they never queue behind the requests that they ask after. */
  private agents?: { requests: http.Agent; greetings: http.Agent };
  private hasAnswered = false;
  private isElasticsearch = false;
  private client?: Promise<Send>;

  constructor(
    address: string,
    apiKey?: string,
    private readonly ca?: string,
  ) {
    const { origin, pathname, protocol, username, password } = new URL(address);
    this.url = new URL(origin + pathname);
    this.protocol = protocol === 'https:' ? https : http;
    if (apiKey) this.headers.authorization = `ApiKey ${apiKey}`;
    else if (username) {
      const credentials = Buffer.from(`${unescape(username)}:${unescape(password)}`);
      this.headers.authorization = `Basic ${credentials.toString('base64')}`;
    }
  }

  /** Asks `GET /`, whose answer says which product this is. */
  async greet(signal: AbortSignal): Promise<Reply> {
    if (!this.agents) {
      const ca = this.ca && (await readAuthority(this.ca, this.url, signal));
      const { Agent } = this.protocol;
      this.agents ??= {
        requests: new Agent({ keepAlive: true, maxSockets: MAX_SOCKETS, ca }),
        greetings: new Agent({ ca }),
      };
    }
    // A node hangs up on plain HTTP at a TLS port, and a proxy answers with a page of its own.
    const reply = await this.sendPlainly({ method: 'GET', path: '/' }, signal, this.agents.greetings).catch(
      async (error: NoReply) => {
        if (error.kind === 'dropped') await this.refuseTlsPort(signal);
        throw error;
      },
    );
    if (reply.status === 400 && !reply.body) await this.refuseTlsPort(signal);
    this.hasAnswered = true;
    return reply;
  }

  /** Finds out the product, and loads the client if it is needed. No request's time should be spent on that. */
  async open(greet: () => Promise<unknown>): Promise<Send> {
    if (!this.hasAnswered) await greet();
    const { requests } = this.agents!;
    if (!this.isElasticsearch) return (request, signal) => this.sendPlainly(request, signal, requests);
    return (this.client ??= elasticClient(this.url.href, requests, this.headers));
  }

  close(): void {
    for (const agent of Object.values(this.agents ?? {})) agent.destroy();
  }

  private async refuseTlsPort(signal: AbortSignal): Promise<void> {
    if (this.protocol === https || !(await certificatesAt(this.url, signal).catch(() => undefined))) return;
    throw new NoReply('unsent', 'that port speaks TLS. Start ELASTICSEARCH_URL with https://');
  }

  private sendPlainly(request: ClusterRequest, signal: AbortSignal, agent: http.Agent): Promise<Reply> {
    const body = payloadOf(request);
    const search = new URLSearchParams(parametersOf(request)).toString();
    const path = `${this.url.pathname.replace(/\/$/, '')}${request.path}${search && `?${search}`}`;
    const headers = body
      ? { 'content-type': mediaTypeOf(request), 'content-length': body.length, ...this.headers }
      : this.headers;
    return new Promise((resolve, reject) => {
      const broke = (error: Error): void => reject(NoReply.after(error));
      const outgoing = this.protocol.request(this.url, { method: request.method, path, headers, agent, signal });
      outgoing.on('error', broke).on('response', (incoming) => {
        // Any answer can tell, since the first may have come from a proxy or have refused the credentials.
        this.isElasticsearch ||= incoming.headers['x-elastic-product'] === 'Elasticsearch';
        const chunks: Buffer[] = [];
        incoming.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', broke);
        incoming.on('end', () => resolve({ status: incoming.statusCode!, body: parsed(chunks) }));
      });
      outgoing.end(body);
    });
  }
}
