import { Slot } from '../../names/tokens';
import type { Catalog } from '../../store/catalog/catalog';
import type { NameIndex } from '../../store/catalog/name-index';
import { LIMITS, THRESHOLDS } from '../tuning';
import { Tier, fitName, isBetter, spellingKey, type NameFit } from './fit-name';
import { NameWalk, type CountedName } from './name-walk';
import { StoredWords, type Reach } from './stored-words';
import type { TypedWord } from './typed-word';
import type { Wording } from './wordings';

/** Stored words that stand together in some name and fit the typed ones. */
export interface Spelling extends NameFit {
  /** How many names on the roster have it. */
  count: number;
}

const SLOTS = Object.values(Slot);

const isLoose = ({ allowsSlips, latitude }: TypedWord): boolean => allowsSlips || latitude === 'resembling';

const betterOf = (fit: NameFit, known?: NameFit): NameFit => (known && !isBetter(fit, known) ? known : fit);
const withCount = (fit: NameFit, count: number): Spelling => Object.assign(fit, { count });

function namesWithOneWord(index: NameIndex, ids: number[]): CountedName[] {
  const names: CountedName[] = [];
  for (const id of ids) {
    for (const slot of SLOTS) {
      const count = index.countInSlot(id, slot);
      if (count > 0) names.push({ words: [{ word: index.trie.words.at(id), slot, covers: 1 }], count });
    }
  }
  return names;
}

/** The spellings that the catalog has for some wordings, looked for at one reach. */
export class Spellings {
  readonly byKey = new Map<string, Spelling>();
  /** False where there were too many to go through. */
  isComplete = true;

  /** `budget` is how many more names the whole lookup may go through. */
  constructor(
    private readonly catalog: Catalog,
    private readonly reach: Reach,
    private readonly budget: { names: number },
  ) {}

  private hasAnyWithin(cost: number): boolean {
    return [...this.byKey.values()].some((spelling) => spelling.cost <= cost);
  }

  /** Whether some spelling would be listed ahead of anything that a wider reach could find. */
  hasCloseFit(): boolean {
    return [...this.byKey.values()].some(({ tier, cost }) => tier !== Tier.inexact || cost <= THRESHOLDS.close);
  }

  addWithinReach(wording: Wording): void {
    const names = this.catalog.nameIndexes.map((index) => this.namesWithinReach(index, wording));
    this.add(wording, names);
  }

  /** Where one of two words is exact, prices what stands beside it, however many edits away. */
  addBesideExact(wording: Wording): void {
    if (wording.words.length !== 2 || this.hasAnyWithin(0)) return;
    const mostNames = this.hasAnyWithin(THRESHOLDS.good) ? LIMITS.namesOfRareWord : LIMITS.namesForOneWording;
    for (const anchor of [0, 1].filter((at) => isLoose(wording.words[1 - at]!))) {
      const names = this.catalog.nameIndexes.map((index) => {
        const typed = wording.words.map((word) => StoredWords.of(word, index, this.reach));
        const { exactId } = typed[anchor]!;
        return exactId < 0 || index.frequency(exactId) > mostNames
          ? []
          : new NameWalk(index, typed).besideExact(anchor);
      });
      this.add(wording, names);
    }
  }

  private add(wording: Wording, namesOfEachIndex: CountedName[][]): void {
    const found = new Map<string, Spelling>();
    for (const { words, count } of ([] as CountedName[]).concat(...namesOfEachIndex)) {
      const fit = fitName(wording, words);
      if (!fit) continue;
      const key = spellingKey(fit);
      const known = found.get(key);
      found.set(key, withCount(betterOf(fit, known), count + (known?.count ?? 0)));
    }
    for (const [key, spelling] of found) {
      // A name that nobody has any more must not end the search for those like it.
      const count = this.catalog.stillHeld(spelling.tokens, spelling.count);
      const known = this.byKey.get(key);
      if (count > 0) this.byKey.set(key, withCount(betterOf(spelling, known), Math.max(count, known?.count ?? 0)));
    }
  }

  private namesWithinReach(index: NameIndex, { words }: Wording): CountedName[] {
    const typed: StoredWords[] = [];
    for (const word of words) {
      typed.push(StoredWords.of(word, index, this.reach));
      if (typed.at(-1)!.frequency === 0) return [];
    }
    const workOf = ({ breadth, frequency }: StoredWords): number => (words.length === 2 ? breadth : frequency);
    const rarest = typed.reduce((best, next) => (workOf(next) < workOf(best) ? next : best));
    if (words.length === 1) {
      const ids = rarest.likeliestFirst();
      this.isComplete &&= ids.length <= LIMITS.storedWordsForLoneWord;
      return namesWithOneWord(index, ids.slice(0, LIMITS.storedWordsForLoneWord));
    }
    const walk = new NameWalk(index, typed);
    const ids = workOf(rarest) < LIMITS.namesWalkedUnordered ? rarest.ids() : rarest.likeliestFirst();
    const names = walk.through(ids, Math.min(LIMITS.namesForOneWording, this.budget.names));
    this.budget.names -= walk.walked;
    this.isComplete &&= walk.isComplete;
    return names;
  }
}
