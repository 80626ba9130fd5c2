// What the server and its search threads say to each other.
import type { EngineConfig, Revision } from '../../engines/engine';
import type { CatalogTables } from '../../store/catalog/catalog';
import type { RosterInfo } from '../../store/roster';
import type { Task } from './tasks';

export interface ThreadSetup {
  engine: EngineConfig;
  nicknamesFile?: string;
}

interface Job {
  task: Task;
  request: unknown;
  info: RosterInfo;
  revision?: Revision;
  tenants?: string[];
}

/** A catalog holds for every later job. It has only the parts that differ from the one before. */
export type Order = Job | { catalog: Partial<CatalogTables> } | 'close';
