import fs from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';

const THREADS = '/proc/self/task';

/** For work that takes every core, so that a server on this machine still answers first. */
export function giveWayToServers(): void {
  const priority = Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL);
  // On Linux each thread has its own, and those of the garbage collector are running already.
  for (const id of fs.existsSync(THREADS) ? fs.readdirSync(THREADS).map(Number) : [0]) {
    try {
      setPriority(id, priority);
    } catch {
      // The thread has ended, or the host does not allow it.
    }
  }
}
