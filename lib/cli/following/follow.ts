import path from 'node:path';
import { RollcallError } from '../../contract/errors';
import type { Guard } from '../../roster/load/guards';
import { importMembers } from '../../roster/load/import-members';
import { notesOn } from '../../roster/load/notes';
import { countOf } from '../../roster/refusal';
import type { RosterFiles } from '../../roster/load/roster-files';
import { Address } from '../../sources/address';
import { followLock, forgetSource, readFollowRecord, resume } from '../../sources/follow-state';
import { follow } from '../../sources/follower';
import type { Settings } from '../../server/settings/settings';
import type { Store } from '../../store/store';
import { auditCommand } from '../audit';
import { STOP_SIGNALS } from '../child';
import type { FollowFlags } from '../flags';
import { describeTable } from '../import/preview';
import { giveWayToServers } from '../priority';
import { Report, USUAL_REPORT } from '../import/report';
import { requireSource, sourceIn } from './source';
import { printable, Progress, say } from '../terminal';
import { withStore } from '../with-store';

/** A follower that was just stopped takes a moment to end. */
const STOP_WAIT_MS = 2000;
/** Nothing is lost by ending at any point, so a server that does not answer is not waited for. */
const LAST_WORK_MS = 10_000;

async function load(
  store: Store,
  settings: Settings,
  flags: FollowFlags,
  files: RosterFiles,
  waived: readonly Guard[],
): Promise<number> {
  const report = new Report(flags.report ?? path.join(settings.dataFolder, USUAL_REPORT), flags.report !== undefined);
  const progress = new Progress('Read');
  const count = await importMembers(store, files, {
    problems: report.problems,
    waived,
    ruleColumns: flags.ruleColumn,
    mayStartEmpty: true,
    onMembers: () => progress.update(files.tally.count, files.shareRead),
  }).finally(() => {
    progress.clear();
    report.finish();
  });
  say(
    ...files.tables.map(describeTable),
    ...notesOn(files),
    ...report.summary(),
    `Imported ${countOf(count, 'member')}.`,
  );
  // Through a store of its own: one that has read the roster keeps its catalog indexed after every change.
  await withStore((reading) => auditCommand(reading, settings, 'import'));
  return report.problems.total('skipped');
}

export async function runFollow(words: string[], flags: FollowFlags): Promise<void> {
  const address = sourceIn(words, flags) ?? requireSource(words[0]);
  const stopping = new AbortController();
  const stop = (): void => {
    stopping.abort();
    setTimeout(() => process.exit(), LAST_WORK_MS).unref();
  };
  // `serve` keeps a channel to its follower, which closes however it ends.
  for (const event of [...STOP_SIGNALS, 'disconnect']) process.on(event, stop);
  process.channel?.unref();
  if (process.connected === false) stop();
  giveWayToServers();
  await withStore((store, settings) =>
    follow(store, {
      ...flags,
      address,
      ruleColumns: flags.ruleColumn,
      signal: stopping.signal,
      load: (files, waived) => load(store, settings, flags, files, waived),
      say,
      warn: (line) => console.error(`rollcall: ${printable(line)}`),
      onReady: () => void (process.connected && process.send?.('ready')),
    }),
  );
}

export async function runResume(): Promise<void> {
  await withStore(async (store) => {
    await store.ready();
    const { hold } = (await readFollowRecord(store.engine)) ?? {};
    if (!hold) return say('No follower holds, so there is nothing to resume.');
    if (!hold.mayResume) throw new RollcallError('invalid_input', `This must be mended first. ${hold.message}`);
    await resume(store.engine, hold);
    const when = (await followLock(store.engine).isHeld()) ? 'now' : 'when it is started';
    say(`The follower goes on ${when}, this once. "rollcall status" shows how it fares.`);
  });
}

export async function runUnfollow(url: string | undefined, { force }: { force?: boolean }): Promise<void> {
  await withStore(async (store, settings) => {
    await store.ready();
    await followLock(store.engine).hold(STOP_WAIT_MS, async () => {
      const record = await readFollowRecord(store.engine);
      if (!record) return say('This store follows no source.');
      const { slot, table, queue } = record;
      const followed = new Address(record.address);
      if (slot) {
        const { dropSlotSql, unpublish } = await import('../../sources/postgres/slot');
        try {
          say(...(await unpublish(url ? new Address(url) : followed.orSame(settings.sourceUrl), slot, table!)));
        } catch (error) {
          if (!(error instanceof RollcallError)) throw error;
          const advice = 'Give the URL with its password. If the server is gone for good, give --force.';
          if (!force) throw new RollcallError(error.code, `${error.message} ${advice}`);
          say(`${error.message} If it comes back, run there: ${dropSlotSql(slot)};`);
        }
      }
      await forgetSource(store.engine);
      const left = queue ? ` The queue ${queue} is still there, and fills until you delete or unbind it.` : '';
      say(`This store no longer follows ${followed.name}. The roster stays as it is.${left}`);
    });
  });
}
