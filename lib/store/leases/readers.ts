// While a backup or an export holds a reader's lease, no old row or old copy is deleted, except by a purge.
import { randomUUID } from 'node:crypto';
import type { Engine } from '../../engines/engine';
import { Lock, isAnyHeld } from './lock';

const READER = 'reader-';

export function isBeingRead(engine: Engine): Promise<boolean> {
  return isAnyHeld(engine.records, READER);
}

export function asReader<T>(engine: Engine, work: () => Promise<T>): Promise<T> {
  return new Lock(engine.records, READER + randomUUID(), 'The roster can no longer be read as it was.').hold(0, work);
}
