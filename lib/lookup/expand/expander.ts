import type { Nicknames } from '../../names/nicknames';
import type { Catalog } from '../../store/catalog/catalog';
import { isNarrow, isPinpointing } from '../read/details';
import type { Reading } from '../read/readings';
import { LIMITS } from '../tuning';
import { Spellings, type Spelling } from './spellings';
import type { Reach } from './stored-words';
import { Wordings, type Wording } from './wordings';

/** A reading, with all that its name words may stand for. */
export interface Expansion {
  reading: Reading;
  /** The plainest first. None where the reading has no name words, or words that can be in no name. */
  wordings: readonly Wording[];
  /** By `spellingKey`. */
  spellings: ReadonlyMap<string, Spelling>;
  /** False where there were too many spellings to go through, or a detail made it needless. */
  isComplete: boolean;
}

/** Works out from the catalog which spellings to ask the engine for, so that it fetches only people worth listing. */
export class Expander {
  private readonly budget = { names: LIMITS.namesForOneLookup };
  private readonly wordings: Wordings;
  /** Readings that differ only in their details have the same wordings. */
  private readonly spelt = new Map<readonly Wording[], Spellings>();

  /** `isFiltered`: the closest fit may lie outside the caller's tenants or filters, so it cannot end the search. */
  constructor(
    readonly catalog: Catalog,
    readonly nicknames: Nicknames,
    readonly isFiltered: boolean,
  ) {
    this.wordings = new Wordings(catalog, nicknames);
  }

  expand(reading: Reading): Expansion {
    const { names, details } = reading;
    const likely = names.length > 0 ? this.wordings.likely(reading) : [];
    if (details.some(isPinpointing)) return { reading, wordings: likely, spellings: new Map(), isComplete: false };
    const { byKey: spellings, isComplete } = this.spell(likely);
    if (spellings.size > 0 || likely.length === 0 || details.some(isNarrow)) {
      return { reading, wordings: likely, spellings, isComplete };
    }
    const lastResorts = this.wordings.lastResorts(reading);
    const others = this.spell(lastResorts);
    const wordings = [...likely, ...lastResorts];
    return { reading, wordings, spellings: others.byKey, isComplete: isComplete && others.isComplete };
  }

  /** Whether the tables or the roster have the word as a name. */
  isName(word: string): boolean {
    return this.nicknames.isKnown(word) || this.catalog.nameIndexes.some(({ trie }) => trie.idOf(word) >= 0);
  }

  /** Much cheaper than `expand`, as it looks for no slips or unfinished words. */
  expandExactly(reading: Reading): Expansion {
    const wordings = reading.names.length > 0 ? [this.wordings.exact(reading)] : [];
    const { byKey: spellings, isComplete } = this.spellWithin(1, wordings);
    return { reading, wordings, spellings, isComplete };
  }

  /** For a reading of two names, of which the other than that at `at` must be exact. */
  expandResembling(reading: Reading, at: number): Expansion {
    const wording = this.wordings.resembling(reading, at);
    const spellings = this.spellWithin(1, []);
    spellings.addBesideExact(wording);
    return { reading, wordings: [wording], spellings: spellings.byKey, isComplete: true };
  }

  /** For judging people who were fetched by a detail alone, and so needs no more spellings. */
  withLastResorts(expansion: Expansion): Expansion {
    return { ...expansion, wordings: [...expansion.wordings, ...this.wordings.lastResorts(expansion.reading)] };
  }

  private spell(wordings: readonly Wording[]): Spellings {
    if (this.spelt.has(wordings)) return this.spelt.get(wordings)!;
    // Two edits cost several times as much to look for, and seldom compete with a close fit.
    const closest = this.isFiltered ? undefined : this.spellWithin(1, wordings);
    const spellings = closest?.hasCloseFit() ? closest : this.spellWithin(2, wordings);
    for (const wording of wordings) if (!wording.partial && !wording.guessed) spellings.addBesideExact(wording);
    this.spelt.set(wordings, spellings);
    return spellings;
  }

  private spellWithin(reach: Reach, wordings: readonly Wording[]): Spellings {
    const spellings = new Spellings(this.catalog, reach, this.budget);
    for (const wording of wordings) spellings.addWithinReach(wording);
    return spellings;
  }
}
