import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { RollcallError } from '../../contract/errors';
import type { Collection, Records, StoredRecord } from '../../engines/engine';
import { isAhead, isRunning } from '../../flow/clock';
import { THIS_PROCESS, hasEnded, type ProcessIdentity } from './process-identity';

export const LEASES = 'locks';
const LEASE_MS = 60_000;
const RENEW_EVERY_MS = 10_000;
/** A lapsed lease is kept this long, so that a holder who only paused can go on if nobody else came. */
const KEEP_MS = 24 * 60 * 60_000;
const MAX_LEASES_LISTED = 1000;

interface Holder extends ProcessIdentity {
  token: string;
  renewedAt: number;
}

export interface Lease {
  token: string;
  /** Call it before a step that must not happen if the lease was lost, say during a long pause. */
  confirm(): Promise<void>;
}

/** Tokens of this process that may still be stored, since the engine failed while they were taken or given back. */
const abandoned = new Set<string>();

function isAlive(record: StoredRecord<Holder> | undefined): boolean {
  if (!record || Date.now() - record.value.renewedAt > LEASE_MS) return false;
  return !abandoned.has(record.value.token) && !hasEnded(record.value);
}

/**
 * A lease from before the clock was set back would outlast a dead holder by as much. It is dated anew, and not taken,
 * since its holder may be at work.
 */
function datedAnew(record?: StoredRecord<Holder>): StoredRecord<Holder> | undefined {
  if (!record || !isAhead(record.value.renewedAt)) return undefined;
  return { ...record, value: { ...record.value, renewedAt: Date.now() } };
}

export async function isAnyHeld(records: Records, namePrefix: string): Promise<boolean> {
  const page = await records.collection<Holder>(LEASES).list({ limit: MAX_LEASES_LISTED });
  return page.records.some((lease) => lease.id.startsWith(namePrefix) && isAlive(lease));
}

/** A lease shared by every process. One whose holder died is free at once on its machine, and in a minute elsewhere. */
export class Lock {
  constructor(
    private readonly records: Records,
    private readonly name: string,
    private readonly busyMessage: string,
  ) {}

  async isHeld(): Promise<boolean> {
    const lease = await this.leases.get(this.name);
    // The answer holds without the write, which a read-only store refuses.
    if (datedAnew(lease)) await this.leases.update(this.name, datedAnew).catch(() => undefined);
    return isAlive(lease);
  }

  /** The token of whoever may still be at work under this lock. */
  async holder(): Promise<string | undefined> {
    const holder = (await this.leases.get(this.name))?.value;
    return holder && !hasEnded(holder) ? holder.token : undefined;
  }

  async hold<T>(waitMs: number, work: (lease: Lease) => Promise<T>): Promise<T> {
    const token = randomUUID();
    if (!(await this.take(token, performance.now() + waitMs))) throw this.busy();
    return this.keep(token, work);
  }

  /** Says whether it was free. */
  async holdIfFree(work: (lease: Lease) => Promise<void>): Promise<boolean> {
    const token = randomUUID();
    if ((await this.isHeld()) || !(await this.take(token, 0))) return false;
    await this.keep(token, work);
    return true;
  }

  private async keep<T>(token: string, work: (lease: Lease) => Promise<T>): Promise<T> {
    let renewedAt = Date.now();
    const renew = async (): Promise<void> => {
      const startedAt = Date.now();
      if (!(await this.claim(token, (current) => current?.value.token === token))) throw this.busy();
      renewedAt = startedAt;
    };
    const confirm = async (): Promise<void> =>
      isRunning(renewedAt + RENEW_EVERY_MS, RENEW_EVERY_MS) ? undefined : renew();
    const renewal = setInterval(() => void renew().catch(() => undefined), RENEW_EVERY_MS).unref();
    try {
      return await work({ token, confirm });
    } finally {
      clearInterval(renewal);
      await this.leases
        .update(this.name, (current) => (current?.value.token === token ? null : undefined))
        .catch(() => abandoned.add(token));
    }
  }

  private get leases(): Collection<Holder> {
    return this.records.collection(LEASES);
  }

  private async take(token: string, deadline: number): Promise<boolean> {
    const tryOnce = (): Promise<boolean> =>
      this.claim(token, (current) => !isAlive(current)).catch((error: unknown) => {
        abandoned.add(token);
        throw error;
      });
    while (!(await tryOnce())) {
      if (performance.now() >= deadline) return false;
      await sleep(20 + Math.random() * 60);
    }
    return true;
  }

  private async claim(token: string, may: (current?: StoredRecord<Holder>) => boolean): Promise<boolean> {
    const at = Date.now();
    const record = { value: { ...THIS_PROCESS, token, renewedAt: at }, at, expiresAt: at + KEEP_MS };
    const lease = await this.leases.update(this.name, (current) => (may(current) ? record : datedAnew(current)));
    return lease?.value.token === token;
  }

  private busy(): RollcallError {
    return new RollcallError('busy', this.busyMessage, { retryAfterSeconds: 5 });
  }
}
