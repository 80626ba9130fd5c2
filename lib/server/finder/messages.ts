// What the server and its search threads say to each other.
import { RollcallError } from '../../contract/errors';
import type { EngineConfig, Revision } from '../../engines/engine';
import type { CatalogTables } from '../../store/catalog/catalog';
import type { RosterInfo } from '../../store/roster';
import type { Task } from './tasks';

export interface ThreadSetup {
  engine: EngineConfig;
  nicknamesFile?: string;
}

export interface Job {
  id: number;
  task: Task;
  request: unknown;
  info: RosterInfo;
  revision?: Revision;
  tenants?: string[];
}

/** A catalog holds for every later job. It has only the parts that differ from the one before. */
export type Order = Job | { catalog: Partial<CatalogTables> } | 'close';

/** A thread passes on any `Error` with its stack, but not the fields of a subclass. */
type Failure = Pick<RollcallError, 'code' | 'message' | 'details'> | Error;

export type Report = { id: number; answer: unknown } | { id: number; failure: Failure };

export function failureOf(error: unknown): Failure {
  if (!(error instanceof RollcallError)) return error instanceof Error ? error : new Error('A search threw no Error.');
  return { code: error.code, message: error.message, details: { ...error.details, cause: undefined } };
}

export const errorOf = (failure: Failure): Error =>
  'details' in failure ? new RollcallError(failure.code, failure.message, failure.details) : failure;
