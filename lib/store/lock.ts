import { randomUUID } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { RollcallError } from '../contract/errors';
import type { Collection, Records, StoredRecord } from '../engines/engine';

const LEASE_MS = 60_000;
const RENEW_EVERY_MS = 10_000;

interface Holder {
  token: string;
  machine: string;
  pid: number;
  renewedAt: number;
}

/** Containers can share a host name, but a process ID means something only within its namespace. */
function machineName(): string {
  try {
    return `${hostname()} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return hostname();
  }
}

const MACHINE = machineName();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function isAlive(record: StoredRecord<Holder> | undefined): boolean {
  if (!record || Date.now() - record.value.renewedAt > LEASE_MS) return false;
  return record.value.machine !== MACHINE || isRunning(record.value.pid);
}

/** A lease shared by every process. One whose holder died is free at once on its machine, and in a minute elsewhere. */
export class Lock {
  private readonly leases: Collection<Holder>;
  /** A lease that this process failed to give back, as when the engine was down. */
  private abandoned?: string;

  constructor(
    records: Records,
    private readonly name: string,
    private readonly busyMessage: string,
  ) {
    this.leases = records.collection('locks');
  }

  async isHeld(): Promise<boolean> {
    return isAlive(await this.leases.get(this.name));
  }

  /** `work` calls `confirm` before a step that must not happen if the lease was lost, say during a long pause. */
  async hold<T>(waitMs: number, work: (confirm: () => Promise<void>) => Promise<T>): Promise<T> {
    const token = randomUUID();
    const deadline = Date.now() + waitMs;
    const isFree = (current?: StoredRecord<Holder>): boolean =>
      !isAlive(current) || [token, this.abandoned].includes(current?.value.token);
    while (!(await this.claim(token, isFree))) {
      if (Date.now() >= deadline) throw new RollcallError('busy', this.busyMessage, { retryAfterSeconds: 5 });
      await sleep(20 + Math.random() * 60);
    }
    const confirm = async (): Promise<void> => {
      if (await this.claim(token, (current) => current?.value.token === token)) return;
      throw new RollcallError('busy', this.busyMessage, { retryAfterSeconds: 5 });
    };
    const renewal = setInterval(() => void confirm().catch(() => undefined), RENEW_EVERY_MS).unref();
    try {
      return await work(confirm);
    } finally {
      clearInterval(renewal);
      await this.leases
        .update(this.name, (current) => (current?.value.token === token ? null : undefined))
        .catch(() => (this.abandoned = token));
    }
  }

  private async claim(token: string, may: (current?: StoredRecord<Holder>) => boolean): Promise<boolean> {
    const value = { token, machine: MACHINE, pid: process.pid, renewedAt: Date.now() };
    const lease = await this.leases.update(this.name, (current) =>
      may(current) ? { value, at: value.renewedAt } : undefined,
    );
    return lease?.value.token === token;
  }
}
