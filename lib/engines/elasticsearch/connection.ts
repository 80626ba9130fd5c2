import { setTimeout as sleep } from 'node:timers/promises';
import type { ClusterAddress } from '../engine';
import { hostTransport } from './client-transport';
import { errorIn, failureOf, isOverload, statusOf, unreachable } from './failures';
import { NodePool } from './node-pool';
import { NoReply, type ClusterRequest, type Reply, type Transport } from './transport';

/** A hung cluster should cost a caller seconds, not minutes. */
const READ_MS = 3000;
const PATIENT_READ_MS = 20_000;
export const WRITE_MS = 10_000;
export const SLOW_MS = 120_000;

const RETRY_WAITS_MS = [10, 300, 1000];
const PATIENT_RETRY_WAITS_MS = [...RETRY_WAITS_MS, 2000, 4000, 8000];
/** Each costs a whole timeout. */
const MAX_SILENCES = 2;

export interface Call extends ClusterRequest {
  /** Whether it may be sent again when the first try may have taken effect. */
  repeatable: boolean;
  /** Told each time that this happens. */
  onRepeat?(): void;
  /** For a call that is answered 200 even when a part of it failed: that part, which then stands for the whole. */
  failedPart?(body: never): Reply | undefined;
  /** By default that of a read. */
  timeoutMs?: number;
  /** Waits out an overloaded cluster for about 15 seconds. */
  patient?: boolean;
  /** Puts the cluster's reason for a refusal in the error. Only for calls with no personal data, which it may quote. */
  showsReason?: boolean;
}

/** Whether a failed try is worth another and, if so, whether it may have taken effect. */
function prospectOf(outcome: Reply | NoReply): 'final' | 'undone' | 'uncertain' {
  if (outcome instanceof NoReply)
    return !outcome.hasHope ? 'final' : outcome.kind === 'unsent' ? 'undone' : 'uncertain';
  if (isOverload(outcome.status, errorIn(outcome.body))) return 'undone';
  // A proxy lost its node, or a new index or a promoted replica has no shard to read yet.
  return [502, 503, 504].includes(outcome.status) ? 'uncertain' : 'final';
}

/**
 * Calls an Elasticsearch or OpenSearch cluster, under the one retry policy. It does nothing until the first call, and
 * its failures are `RollcallError`s.
 */
export class Connection {
  /** The address without credentials, for messages. */
  readonly location: string;
  private readonly urls: string[];
  private transport?: Transport;

  constructor(private readonly address: ClusterAddress) {
    this.urls = (address.url ?? '').split(',').map((url) => url.trim());
    this.location = address.client
      ? "the address of the host's client"
      : this.urls.map((url) => url.replace(/\/\/.*@/, '//')).join(', ');
  }

  /** The pauses before each further try. */
  retryWaits({ patient }: Pick<Call, 'patient'>): number[] {
    return [...(patient ? PATIENT_RETRY_WAITS_MS : RETRY_WAITS_MS)];
  }

  async call<T>(call: Call): Promise<T> {
    const waits = this.retryWaits(call);
    let silences = 0;
    for (;;) {
      const outcome = await this.tryOnce(call);
      const isReply = !(outcome instanceof NoReply);
      if (isReply && outcome.status < 300 && outcome.body) return outcome.body as T;
      if (!isReply && outcome.kind === 'silent') silences++;
      const [prospect, wait] = [prospectOf(outcome), waits.shift()];
      const mayRetry = prospect === 'undone' || (prospect === 'uncertain' && call.repeatable);
      if (!mayRetry || wait === undefined || silences >= Math.max(MAX_SILENCES, this.urls.length)) {
        throw isReply ? failureOf(this.location, outcome, call.showsReason) : unreachable(this.location, outcome);
      }
      if (prospect === 'uncertain') call.onRepeat?.();
      await sleep(wait);
    }
  }

  /** Gives `undefined` where the cluster answers with this status. */
  callUnless<T>(status: number, call: Call): Promise<T | undefined> {
    return this.call<T>(call).catch((error: unknown) => {
      if (statusOf(error) !== status) throw error;
      return undefined;
    });
  }

  async close(): Promise<void> {
    this.transport?.close();
    this.transport = undefined;
  }

  private tryOnce(call: Call): Promise<Reply | NoReply> {
    const { client, apiKey, ca, patient } = this.address;
    this.transport ??= client ? hostTransport(client) : new NodePool(this.urls, apiKey, ca);
    const timeoutMs = Math.max(call.timeoutMs ?? 0, patient ? PATIENT_READ_MS : READ_MS);
    return this.transport.send(call, timeoutMs).then(
      (reply) => (reply.status === 200 && reply.body ? call.failedPart?.(reply.body as never) : undefined) ?? reply,
      (error: unknown) => {
        if (error instanceof NoReply) return error;
        throw error;
      },
    );
  }
}
