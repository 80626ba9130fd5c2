import http from 'node:http';
import https from 'node:https';
import { unescape } from 'node:querystring';
import { pauseAfter } from '../../flow/backoff';
import { NoReply, parametersOf, type ClusterRequest, type Reply } from './transport';

const PROBE_TIMEOUT_MS = 1500;
/** A node that keeps failing rests twice as long each time before it is probed. */
const FIRST_REST_MS = 1000;
const LONGEST_REST_MS = 30_000;
const MAX_SOCKETS = 256;
const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN)$|CERT|UNABLE_TO_/;

/** A proxy that answers for a node which is not there. */
const isGatewayFailure = ({ status }: Reply): boolean => status === 502 || status === 504;

function payloadOf({ body, lines }: ClusterRequest): { type: string; text: string } | undefined {
  if (!lines) return body && { type: 'application/json', text: JSON.stringify(body) };
  const text = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\n');
  return { type: 'application/x-ndjson', text: `${text}\n` };
}

function parsed(chunks: Buffer[]): unknown {
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

/** One address of a cluster, and what is known of its health. */
export class ClusterNode {
  /** Unknown counts as down, so that the first request does not go to a node that hangs. */
  isUp = false;
  private failures = 0;
  private restsUntil = 0;
  private probing?: Promise<boolean>;
  private readonly protocol: typeof http | typeof https;
  private readonly agent: http.Agent;
  /** Probes have their own connections, so that they never queue behind the requests that they ask after. */
  private readonly probeAgent: http.Agent;
  private readonly target: http.RequestOptions;
  private readonly pathPrefix: string;
  private readonly headers: Record<string, string> = { accept: 'application/json' };
  private readonly underWay = new Set<(reason: string) => void>();

  constructor(address: string, apiKey?: string, ca?: string) {
    const url = new URL(address);
    this.protocol = url.protocol === 'https:' ? https : http;
    this.agent = new this.protocol.Agent({ keepAlive: true, maxSockets: MAX_SOCKETS, ca });
    this.probeAgent = new this.protocol.Agent({ ca });
    this.target = { hostname: url.hostname.replace(/^\[|\]$/g, ''), port: url.port };
    this.pathPrefix = url.pathname.replace(/\/$/, '');
    const credentials = Buffer.from(`${unescape(url.username)}:${unescape(url.password)}`);
    if (apiKey) this.headers.authorization = `ApiKey ${apiKey}`;
    else if (url.username) this.headers.authorization = `Basic ${credentials.toString('base64')}`;
  }

  get isDueForProbe(): boolean {
    return !this.isUp && performance.now() >= this.restsUntil;
  }

  async send(request: ClusterRequest, timeoutMs: number): Promise<Reply> {
    try {
      const reply = await this.exchange(request, timeoutMs, this.agent);
      if (isGatewayFailure(reply)) this.markDown();
      else this.failures = 0;
      return reply;
    } catch (error) {
      this.markDown();
      throw error;
    }
  }

  /** Any answer of its own will do, a refusal too. */
  probe(): Promise<boolean> {
    return (this.probing ??= this.exchange({ method: 'GET', path: '/' }, PROBE_TIMEOUT_MS, this.probeAgent)
      .then(
        (reply) => !isGatewayFailure(reply),
        () => false,
      )
      .then((answers) => {
        this.probing = undefined;
        this.isUp = answers;
        if (!answers) this.rest();
        return answers;
      }));
  }

  /** Fails every request under way, so that another node can be asked. */
  giveUp(): void {
    for (const stop of this.underWay) stop('it has stopped answering');
  }

  close(): void {
    for (const agent of [this.agent, this.probeAgent]) agent.destroy();
  }

  private markDown(): void {
    if (this.isUp) this.rest();
    this.isUp = false;
  }

  private rest(): void {
    this.restsUntil = performance.now() + pauseAfter(++this.failures, FIRST_REST_MS, LONGEST_REST_MS);
  }

  private exchange(request: ClusterRequest, timeoutMs: number, agent: http.Agent): Promise<Reply> {
    const payload = payloadOf(request);
    const search = new URLSearchParams(parametersOf(request)).toString();
    const path = `${this.pathPrefix}${request.path}${search && `?${search}`}`;
    const body = payload && Buffer.from(payload.text);
    const headers = payload
      ? { 'content-type': payload.type, 'content-length': body!.length, ...this.headers }
      : this.headers;
    return new Promise((resolve, reject) => {
      const outgoing = this.protocol.request({ method: request.method, path, headers, agent, ...this.target });
      const end = (): void => {
        clearTimeout(timer);
        this.underWay.delete(stop);
      };
      const fail = (failure: NoReply): void => {
        end();
        reject(failure);
        outgoing.destroy();
      };
      const stop = (reason: string): void => fail(new NoReply('silent', reason));
      const broke = ({ code = '', message }: NodeJS.ErrnoException): void =>
        fail(new NoReply(NEVER_CONNECTED.test(code) ? 'unsent' : 'dropped', message || code));
      const timer = setTimeout(stop, timeoutMs, `no answer in ${timeoutMs / 1000} seconds`);
      this.underWay.add(stop);
      outgoing.on('error', broke).on('response', (incoming) => {
        const chunks: Buffer[] = [];
        incoming.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', broke);
        incoming.on('end', () => {
          end();
          resolve({ status: incoming.statusCode!, body: parsed(chunks) });
        });
      });
      outgoing.end(body);
    });
  }
}
