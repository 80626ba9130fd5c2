import { pauseAfter } from '../../flow/backoff';
import type { NodeLink } from './node-link';
import { NoReply, type ClusterRequest, type Reply } from './transport';

const PROBE_TIMEOUT_MS = 1500;
/** A node that keeps failing rests twice as long each time before it is probed. */
const FIRST_REST_MS = 1000;
const LONGEST_REST_MS = 30_000;

/** A proxy that answers for a node which is not there. */
const isGatewayFailure = ({ status }: Reply): boolean => status === 502 || status === 504;

/** One address of a cluster, and what is known of its health. */
export class ClusterNode {
  /** Unknown counts as down, so that the first request does not go to a node that hangs. */
  isUp = false;
  private failures = 0;
  private restsUntil = 0;
  private probing?: Promise<boolean>;
  private readonly underWay = new Set<(reason: string) => void>();

  constructor(private readonly link: NodeLink) {}

  get isDueForProbe(): boolean {
    return !this.isUp && performance.now() >= this.restsUntil;
  }

  async send(request: ClusterRequest, timeoutMs: number): Promise<Reply> {
    try {
      const send = await this.link.open(() => this.within(timeoutMs, (signal) => this.link.greet(signal)));
      const reply = await this.within(timeoutMs, (signal) => send(request, signal));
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
    return (this.probing ??= this.within(PROBE_TIMEOUT_MS, (signal) => this.link.greet(signal))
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
    this.link.close();
  }

  private markDown(): void {
    if (this.isUp) this.rest();
    this.isUp = false;
  }

  private rest(): void {
    this.restsUntil = performance.now() + pauseAfter(++this.failures, FIRST_REST_MS, LONGEST_REST_MS);
  }

  private within(timeoutMs: number, exchange: (signal: AbortSignal) => Promise<Reply>): Promise<Reply> {
    const stopping = new AbortController();
    return new Promise((resolve, reject) => {
      const end = (): void => {
        clearTimeout(timer);
        this.underWay.delete(stop);
      };
      const stop = (reason: string): void => {
        end();
        reject(new NoReply('silent', reason));
        stopping.abort();
      };
      const timer = setTimeout(stop, timeoutMs, `no answer in ${timeoutMs / 1000} seconds`);
      this.underWay.add(stop);
      exchange(stopping.signal).finally(end).then(resolve, reject);
    });
  }
}
