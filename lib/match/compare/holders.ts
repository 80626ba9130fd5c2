import { remembering } from '../../names/remember';
import { Slot } from '../../names/tokens';
import type { Roster } from '../../store/roster';
import type { ListedField } from '../../store/terms';

export const GIVEN_SLOTS = [Slot.given, Slot.givenPart] as const;
export const FAMILY_SLOTS = [Slot.family, Slot.familyPart] as const;

/** People who are not on a roster also ask, so even the only member of a tiny one is not the only candidate. */
const OUTSIDERS = 2000;
/** Counts span all tenants. A caller limited to some must not read from a weight that one more person exists. */
const SMALLEST_SHARED_COUNT = 20;
const REMEMBERED = 200_000;

/** How many members have a value. With no roster, nobody has any. */
export class Holders {
  /** Everyone who might be asked about. */
  readonly population: number;
  readonly ofGiven = remembering(REMEMBERED, (word) => this.shown(this.roster?.catalog.nameCount(word, GIVEN_SLOTS)));
  readonly ofFamily = remembering(REMEMBERED, (word) => this.shown(this.roster?.catalog.nameCount(word, FAMILY_SLOTS)));
  private readonly values = new Map<ListedField, (key: string) => number>();

  constructor(private readonly roster?: Roster) {
    const size = (roster?.info.count ?? 0) + OUTSIDERS;
    // The size spans all tenants too, so a limited caller gets it only to half a bit.
    this.population = roster?.tenants ? 2 ** (Math.round(Math.log2(size) * 2) / 2) : size;
  }

  /** Of the commonest of these words, so that a rare misspelling gains nothing by being rare. */
  ofGivens(...words: string[]): number {
    return Math.max(...words.map(this.ofGiven));
  }

  ofFamilies(...words: string[]): number {
    return Math.max(...words.map(this.ofFamily));
  }

  ofValue(field: ListedField, key: string): number {
    let count = this.values.get(field);
    if (!count) {
      count = remembering(REMEMBERED, (text) => this.shown(this.roster?.catalog.valueCount(field, text)));
      this.values.set(field, count);
    }
    return count(key);
  }

  private shown(count = 0): number {
    return this.roster?.tenants && count < SMALLEST_SHARED_COUNT ? 0 : count;
  }
}
