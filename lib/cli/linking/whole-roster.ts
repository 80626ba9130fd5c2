import { RollcallError } from '../../contract/errors';
import type { Nicknames } from '../../names/nicknames';
import { loadNicknames } from '../../server/settings/nicknames-file';
import type { Settings } from '../../server/settings/settings';
import type { Roster } from '../../store/roster';
import type { Store } from '../../store/store';
import { giveWayToServers } from '../priority';
import { printable, Progress } from '../terminal';
import { withStore } from '../with-store';

interface Work {
  store: Store;
  settings: Settings;
  /** As it was when the command began. */
  roster: Roster;
  nicknames: Nicknames;
  /** Shows how much of the roster is in memory. */
  reading: { update: (count: number) => void; clear: () => void };
}

/** Standard output is for the CSV. */
export const tell = (...lines: string[]): void => console.error(lines.map(printable).join('\n'));

export async function withWholeRoster(work: (work: Work) => Promise<void>): Promise<void> {
  giveWayToServers();
  await withStore((store, settings) =>
    store.frozen(async ({ live: roster }) => {
      if (!roster) throw new RollcallError('invalid_input', 'There is no roster yet. Load one with "rollcall import".');
      const progress = new Progress('Read');
      const reading = {
        update: (count: number) => progress.update(count, count / roster.info.count),
        clear: () => progress.clear(),
      };
      await work({ store, settings, roster, nicknames: loadNicknames(settings.nicknamesFile), reading });
    }),
  );
}
