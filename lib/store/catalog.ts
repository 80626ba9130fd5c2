import type { Slot } from '../names/tokens';
import type { NameIndex } from './name-index';
import { snapshotOf, type Profile, type Snapshot } from './snapshot';
import type { ListedField } from './terms';

/** What has changed since the snapshot was taken. */
export interface Delta {
  added: [id: string, profile: Profile][];
  removed: Profile[];
}

export const NO_CHANGES: Delta = { added: [], removed: [] };

/**
 * What each instance keeps in memory about a roster: its names and listed values, and how common each is.
 * It spans all tenants, so it may steer a search but nothing in it may be shown.
 */
export class Catalog {
  /** May still hold names that were since removed; the engine then finds nobody for them. */
  readonly nameIndexes: NameIndex[];
  private readonly added: Snapshot;
  private readonly removed: Snapshot;

  constructor(
    readonly snapshot: Snapshot,
    readonly delta: Delta,
  ) {
    this.added = snapshotOf(delta.added.map(([, profile]) => profile));
    this.removed = snapshotOf(delta.removed);
    this.nameIndexes = [snapshot.names, this.added.names].filter((index) => index.size > 0);
  }

  /** How many members have this folded word in one of these slots. */
  nameCount(word: string, slots: readonly Slot[]): number {
    return this.net(({ names }) => names.count(word, slots));
  }

  /** How many members have this `listedKey`. */
  valueCount(field: ListedField, key: string): number {
    return this.net(({ tallies }) => tallies[field].get(key) ?? 0);
  }

  /** Every `listedKey` of a field, each once. */
  *values(field: ListedField): Iterable<string> {
    const known = this.snapshot.tallies[field];
    yield* known.keys();
    for (const key of this.added.tallies[field].keys()) if (!known.has(key)) yield key;
  }

  private net(count: (part: Snapshot) => number): number {
    return Math.max(0, count(this.snapshot) + count(this.added) - count(this.removed));
  }
}
