// Tells whether the process that holds a lease is known to have ended.
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname, networkInterfaces } from 'node:os';
import { digest } from '../../names/digest';

export interface ProcessIdentity {
  /** The host's name and, since a process ID means something only there, the namespace of its processes. */
  machine: string;
  /** Tells apart machines that have one name. Format 1 lacks it. */
  kernel?: string;
  pid: number;
  /** Tells a process from a later one that was given its ID. */
  startedAt?: string;
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Only Linux has these. The fields follow the command's name, which may hold spaces and brackets. */
function statusOf(pid: number): { state?: string; startedAt?: string } {
  const text = orNothing(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = text?.slice(text.lastIndexOf(')') + 2).split(' ');
  return { state: fields?.[0], startedAt: fields?.[19] };
}

function hardwareAddresses(): string {
  const addresses = Object.values(networkInterfaces()).flatMap((links) => links?.map(({ mac }) => mac) ?? []);
  return digest([...new Set(addresses)].sort().join());
}

export const THIS_PROCESS: ProcessIdentity = {
  machine: [hostname(), orNothing(() => readlinkSync('/proc/self/ns/pid'))].filter(Boolean).join(' '),
  kernel:
    orNothing(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()) ?? orNothing(hardwareAddresses),
  pid: process.pid,
  startedAt: statusOf(process.pid).startedAt,
};

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** False for a process on another machine, of which nothing can be known. */
export function hasEnded({ machine, kernel = THIS_PROCESS.kernel, pid, startedAt }: ProcessIdentity): boolean {
  if (machine !== THIS_PROCESS.machine || kernel !== THIS_PROCESS.kernel) return false;
  if (!exists(pid)) return true;
  const now = statusOf(pid);
  // A killed process stays, as a zombie, until its parent asks how it ended.
  if (now.state === 'Z' || now.state === 'X') return true;
  return startedAt !== undefined && now.startedAt !== undefined && now.startedAt !== startedAt;
}
