import { bulkPacker } from './elasticsearch/elasticsearch-roster';
import { RosterRows } from './embedded/roster-rows';
import type { Engine, Packer } from './engine';

/** For rows that are added at the revision `since`. */
export const packerFor = (kind: Engine['kind'], since: number): Packer =>
  kind === 'embedded' ? new RosterRows(since) : bulkPacker(since);
