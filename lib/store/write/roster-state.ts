// A copy's catalog is stored beside its rows, as a snapshot and the changes since. Each is named after its revision.
import type { Engine, RosterIndex } from '../../engines/engine';
import { NO_PARTS, type CatalogParts } from '../catalog/catalog';
import type { Census } from '../catalog/census';
import { readCensuses } from '../catalog/census-bytes';
import { firstHead, readHead, type Head } from '../head';
import type { Memory } from '../catalog/memory';

/** All that a writer needs to know of a copy. */
export interface RosterState {
  generation: string;
  head: Head;
  catalog: CatalogParts<Census>;
}

export const EMPTY_STATE: RosterState = {
  generation: '',
  head: firstHead({ demo: false, ruleColumns: [] }, 0),
  catalog: NO_PARTS,
};

export const attachmentName = (kind: 'snapshot' | 'delta' | 'journal', revision: number): string =>
  `${kind}-${revision}`;
const hasDelta = (head: Head): boolean => head.revision > head.snapshotRevision;
export const toBytes = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

/** Whether no reader of this head or a later one needs the attachment. What a later writer is preparing stays. */
export function isOutdated(name: string, head: Head): boolean {
  const [kind, number] = name.split('-');
  const revision = Number(number);
  if (kind === 'snapshot' ? revision === head.snapshotRevision : kind === 'delta' && revision === head.revision)
    return false;
  return revision <= head.revision || head.abandoned.includes(revision);
}

export function hasSnapshot(known: RosterState, generation: string, head: Head): boolean {
  return known.generation === generation && known.head.snapshotRevision === head.snapshotRevision;
}

async function readCatalog(
  index: RosterIndex,
  head: Head,
  known?: RosterState,
  memory?: Memory,
): Promise<RosterState['catalog']> {
  if (known?.head.revision === head.revision) return known.catalog;
  const [added = NO_PARTS.added, removed = NO_PARTS.removed] = hasDelta(head)
    ? await readCensuses(index, attachmentName('delta', head.revision))
    : [];
  const [snapshot] = known
    ? [known.catalog.snapshot]
    : await readCensuses(index, attachmentName('snapshot', head.snapshotRevision), memory);
  return { snapshot: snapshot!, added, removed };
}

/** Reads only what differs from the state already known. */
export async function readState(
  engine: Engine,
  generation: string,
  head: Head,
  known?: RosterState,
  memory?: Memory,
): Promise<RosterState> {
  const index = engine.rosters.open(generation);
  for (;;) {
    try {
      const related = known && hasSnapshot(known, generation, head) ? known : undefined;
      return { generation, head, catalog: await readCatalog(index, head, related, memory) };
    } catch (error) {
      // A writer may have replaced the attachments between the two reads.
      const newer = await readHead(engine, generation);
      if (newer.revision === head.revision) throw error;
      head = newer;
    }
  }
}

export async function stateOf(engine: Engine, generation: string): Promise<RosterState> {
  return readState(engine, generation, await readHead(engine, generation));
}
