// The guards of an import, for changes that arrive bit by bit. Each may be harmless, and all together empty the roster.
import type { RosterInfo } from '../../store/roster';
import type { Store } from '../../store/store';
import type { ChangeBatches, ChangeOptions, Outcome } from '../../store/write/changes';
import { countOf } from '../refusal';
import { Tally } from '../rows/tally';
import { ALWAYS_TOLERATED_ROWS, areTooManyBad, checkNames, checkSizeOfTable, GuardStop, unless } from './guards';
import type { Guard } from './guards';

/** A roster that shrinks over weeks would pass as daily imports too. */
const PEAK_MS = 24 * 3600_000;

/** What has become of one imported roster. It is JSON, to be kept across restarts. */
export interface Drift {
  generation: string;
  /** The most members that it had lately, and when. */
  peak: number;
  peakAt: number;
  /** At least as many as a new import would skip among those that were members or skipped before. */
  badRows: number;
}

export class ChangeWatch {
  /** Of the members who were last given a name, as long as each shares part of it with the one before. */
  private namesakes = new Tally();
  private lastNamed?: Outcome['after'];
  private sawBadRow = false;

  /** Where the changes mirror a whole table, new members are judged too, and even a tiny roster may not be emptied. */
  constructor(
    private readonly isWholeTable: boolean,
    public drift?: Drift,
  ) {}

  /** Takes the roster as right, as it now is. */
  accept({ generation, count }: RosterInfo, badRows = 0): Drift {
    this.namesakes = new Tally();
    return (this.drift = { generation, peak: count, peakAt: Date.now(), badRows });
  }

  /** The roster as the size of a new one is compared with it: at its largest in the day before `time`. */
  atPeak(live: RosterInfo, time = Date.now()): RosterInfo {
    const { drift } = this;
    const isRecent = drift?.generation === live.generation && time - drift.peakAt < PEAK_MS;
    return isRecent ? { ...live, count: Math.max(live.count, drift.peak) } : live;
  }

  /** The members who are removed along with a bad row are taken to have gone because of such rows. */
  noteBadRow(): void {
    this.sawBadRow = true;
  }

  /** Makes the changes as `Store.apply` does, or throws a `GuardStop` and makes none. */
  async apply(
    store: Store,
    batches: ChangeBatches,
    { waived, privateFields }: { waived: readonly Guard[] } & Pick<ChangeOptions, 'privateFields'>,
  ): Promise<void> {
    const { live } = await store.status();
    const drift = this.drift?.generation === live.generation ? this.drift : this.accept(live);
    const peak = this.atPeak(live);
    let [added, removed, badRows] = [0, 0, drift.badRows];
    let mostNamesakes = new Tally();
    const onOutcome = (outcome: Outcome): void => {
      if (outcome.result === 'added') added++;
      if (outcome.result === 'removed') removed++;
      if (this.noteName(outcome) && this.namesakes.count > mostNamesakes.count) mostNamesakes = this.namesakes;
    };
    const check = (): void => {
      const count = live.count + added - removed;
      if (this.sawBadRow && removed > 0 && areTooManyBad(count, (badRows += removed)) && !waived.includes('bad_rows'))
        throw new GuardStop('bad_rows', `About ${countOf(badRows, 'row')} may be bad.`);
      if (mostNamesakes.count * 2 > count) unless(waived, () => checkNames(mostNamesakes, { isWhole: true }));
      if (removed > added && (this.isWholeTable || peak.count > ALWAYS_TOLERATED_ROWS))
        unless(waived, () => checkSizeOfTable(count, peak));
    };
    async function* checked(): Exclude<ChangeBatches, Iterable<unknown>> {
      yield* batches;
      check();
    }
    try {
      await store.apply(checked(), { privateFields, onOutcome });
    } catch (error) {
      // The same changes will come again.
      this.namesakes = new Tally();
      throw error;
    } finally {
      this.sawBadRow = false;
    }
    const count = live.count + added - removed;
    // A size that was let pass is the one to compare with from now on.
    const most = waived.includes('shrinkage') || waived.includes('empty') ? count : Math.max(count, peak.count);
    const isNewPeak = most !== drift.peak || most === count;
    this.drift = { ...drift, badRows, ...(isNewPeak && { peak: most, peakAt: Date.now() }) };
  }

  /** Says whether the change gave someone a name. */
  private noteName({ before, after }: Outcome): boolean {
    if (!after || (!before && !this.isWholeTable)) return false;
    if (before?.firstName === after.firstName && before.lastName === after.lastName) return false;
    const { lastNamed } = this;
    if (after.lastName !== lastNamed?.lastName && after.firstName !== lastNamed?.firstName)
      this.namesakes = new Tally();
    this.namesakes.add([(this.lastNamed = after)]);
    return true;
  }
}
