import { SortedTexts } from '../../names/sorted-texts';
import type { Steps } from '../../names/steps';
import type { Slot } from '../../names/tokens';
import { NOBODY, valueEntry, type Census } from './census';
import type { Memory } from './memory';
import { NameCounts, countTablesOf, type CountTables, type WordInSlot } from './name-counts';
import { NameIndex } from './name-index';
import { nameTablesOf, type NameTables } from './name-tables';
import type { ListedField } from '../terms';

/** A roster's members at one time, and those added and removed since. A changed member is in both of the last two. */
export type CatalogParts<Part, Removed = Part> = Record<'snapshot' | 'added', Part> & { removed: Removed };
/** Removed names are only counted, never searched. */
export type CatalogTables = CatalogParts<NameTables, CountTables>;

function countOfValue({ tables }: NameCounts, entry: string): number {
  const id = new SortedTexts(tables.values).idOf(entry);
  return id < 0 ? 0 : tables.valueCounts[id]!;
}

/**
 * What each instance keeps in memory about a roster: its names and listed values, and how common each is.
 * It spans all tenants, so it may steer a search but nothing in it may be shown.
 */
export class Catalog {
  readonly snapshot: NameIndex;
  readonly added: NameIndex;
  readonly removed: NameCounts;
  /** They also hold the names that were since removed: see `stillHeld`. */
  readonly nameIndexes: NameIndex[];

  constructor(readonly parts: CatalogTables) {
    const { snapshot, added, removed } = parts;
    [this.snapshot, this.added, this.removed] = [
      new NameIndex(snapshot),
      new NameIndex(added),
      new NameCounts(removed),
    ];
    this.nameIndexes = [this.snapshot, this.added].filter((index) => index.size > 0);
  }

  /** How many members have this folded word in one of these slots. */
  nameCount(word: string, slots: readonly Slot[]): number {
    return this.net((part) => part.count(word, slots));
  }

  /** How many names still have all these words, where the `nameIndexes` gave `counted` of them. */
  stillHeld(words: readonly WordInSlot[], counted: number): number {
    const removed = this.removed.countTogether(words);
    // Nobody is ruled out on the strength of `counted`, which may be short.
    return counted > removed ? counted - removed : this.net((part) => part.countTogether(words));
  }

  /** How many members have this `listedKey`. */
  valueCount(field: ListedField, key: string): number {
    return this.net((part) => countOfValue(part, valueEntry(field, key)));
  }

  /** Whether any member has, or lately had, a value in this field. */
  hasValues(field: ListedField): boolean {
    const ranges = this.nameIndexes.map(({ tables }) =>
      new SortedTexts(tables.values).prefixRange(valueEntry(field, '')),
    );
    return ranges.some(([from, to]) => from < to);
  }

  /** Every `listedKey` of a field, each once. */
  values(field: ListedField): Iterable<string> {
    const prefix = valueEntry(field, '');
    const entries = this.nameIndexes.flatMap(({ tables }) => {
      const values = new SortedTexts(tables.values);
      return values.slice(...values.prefixRange(prefix));
    });
    return new Set(entries.map((entry) => entry.slice(prefix.length)));
  }

  private net(count: (part: NameCounts) => number): number {
    return Math.max(0, count(this.snapshot) + count(this.added) - count(this.removed));
  }
}

/** Takes the snapshot's tables from an `earlier` catalog that has the same one. */
export function* catalogOf(parts: CatalogParts<Census>, earlier?: Catalog, memory?: Memory): Steps<Catalog> {
  const known = earlier?.snapshot.tables;
  return new Catalog({
    snapshot: known?.nameStarts === parts.snapshot.nameStarts ? known : yield* nameTablesOf(parts.snapshot, memory),
    added: yield* nameTablesOf(parts.added),
    removed: yield* countTablesOf(parts.removed),
  });
}

export const NO_PARTS: CatalogParts<Census> = { snapshot: NOBODY, added: NOBODY, removed: NOBODY };
