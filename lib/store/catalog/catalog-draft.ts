import { isDeepStrictEqual } from 'node:util';
import type { Member } from '../../contract/member';
import { inSlices } from '../../names/steps';
import type { CatalogParts } from './catalog';
import { CensusTaker, PROFILE_FIELDS, namesIn, type Census } from './census';
import { differenceOf, sumOf } from './census-arithmetic';

/** Every write stores the whole delta and every instance reads it, so past this many names it joins the snapshot. */
const MAX_DELTA = 20_000;

/** A catalog with the changes of a revision that is being prepared. */
export class CatalogDraft {
  private readonly added = new CensusTaker();
  private readonly removed = new CensusTaker();

  constructor(private readonly base: CatalogParts<Census>) {}

  replace(before?: Member, after?: Member): void {
    if (before && after && PROFILE_FIELDS.every((field) => isDeepStrictEqual(before[field], after[field]))) return;
    if (before) this.removed.add(before);
    if (after) this.added.add(after);
  }

  /** Gives what to store. Only a new snapshot forgets the names that were removed. */
  async finish(mustForget: boolean): Promise<{ kind: 'delta' | 'snapshot'; censuses: Census[] }> {
    const added = await inSlices(sumOf(this.base.added, this.added.census()));
    const removed = await inSlices(sumOf(this.base.removed, this.removed.census()));
    if (!mustForget && namesIn(added) + namesIn(removed) <= MAX_DELTA)
      return { kind: 'delta', censuses: [added, removed] };
    const everyone = await inSlices(sumOf(this.base.snapshot, added));
    return { kind: 'snapshot', censuses: [await inSlices(differenceOf(everyone, removed))] };
  }
}
