import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { RollcallError } from '../contract/errors';
import { PLAN_PREFIX_VOCABULARY } from '../contract/suggest';
import { demoMembers } from '../roster/demo/members';
import { DEMO_PLAN_PREFIXES } from '../roster/demo/places';
import type { Address } from '../sources/address';
import { nothingSelected } from '../sources/open-database';
import { serve } from '../server/serve';
import { readSettings } from '../server/settings/settings';
import type { Store } from '../store/store';
import { loadVocabulary } from '../suggest/vocabularies';
import { FollowerChild, importInChild } from './child';
import type { FileFlags } from './flags';
import { sourceIn } from './following/source';
import { say } from './terminal';
import { withStore } from './with-store';

const [COLLECTION, LAST_FILES] = ['serve', 'last-files'];

export interface ServeFlags extends FileFlags {
  port?: number;
  host?: string;
  demo?: boolean;
  follow?: boolean;
  next?: boolean;
}

/** Of the files' content and how they are to be read. A pipe has none, nor has a file that the import will refuse. */
async function fingerprintOf(
  paths: string[],
  { map, encoding, dateOrder, sheet, ruleColumn, drop, private: hidden, layout, set, inactive }: FileFlags,
): Promise<string | undefined> {
  const hash = createHash('sha256').update(JSON.stringify([map, encoding, dateOrder, sheet, ruleColumn]));
  // Apart, so that a fingerprint from before these flags still matches.
  if (drop || hidden) hash.update(JSON.stringify([drop, hidden]));
  if (set || inactive) hash.update(JSON.stringify({ set, inactive }));
  try {
    for (const path of layout ? [layout, ...paths] : paths) {
      const stats = await stat(path);
      if (!stats.isFile()) return undefined;
      hash.update(`${stats.size}:`);
      for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
    }
  } catch {
    return undefined;
  }
  return hash.digest('hex');
}

async function importIfChanged(store: Store, paths: string[], flags: FileFlags): Promise<number> {
  await store.ready();
  const starts = store.engine.records.collection<string>(COLLECTION);
  const fingerprint = await fingerprintOf(paths, flags);
  const isLoaded = fingerprint && fingerprint === (await starts.get(LAST_FILES))?.value;
  if (isLoaded && !flags.force && (await store.status()).live.generation) {
    say('The files are as they were at the last start, so the stored roster is kept. --force imports them again.');
    return 0;
  }
  const code = await importInChild(paths, flags);
  if (code === 0) await starts.put([{ id: LAST_FILES, value: fingerprint ?? '', at: Date.now() }]);
  return code;
}

async function loadDemoIfUnused(store: Store): Promise<void> {
  const { live, everHeldRealData } = await store.status();
  if (live.generation || everHeldRealData) return;
  say('Loading a demo roster of invented people…');
  // The roster comes last, so that a start which is cut short is repeated whole.
  await loadVocabulary(store, PLAN_PREFIX_VOCABULARY, DEMO_PLAN_PREFIXES, { demo: true });
  await store.replace(demoMembers(), { demo: true });
}

async function serveFollowing(source: Address, flags: FileFlags, start: () => Promise<void>): Promise<void> {
  const { live } = await withStore((store) => store.status());
  const follower = new FollowerChild(source, flags);
  // A roster that is there already is served while its source is away.
  const exitCode = live.count > 0 && !live.demo ? undefined : await follower.ready();
  if (exitCode !== undefined) return void (process.exitCode = exitCode);
  void follower.keepRunning();
  await start().finally(() => follower.stop());
}

export async function runServe(paths: string[], flags: ServeFlags, appDir: string): Promise<void> {
  const { port, host, demo, follow, next, ...fileFlags } = flags;
  const start = (): Promise<void> => serve({ settings: readSettings(), appDir, next, port, host });
  const source = sourceIn(paths, fileFlags);
  if (follow || source?.kind === 'amqp') {
    if (!source) throw new RollcallError('invalid_input', "--follow needs a source's URL, with --table or --queue.");
    return serveFollowing(source, fileFlags, start);
  }
  if (source && !flags.table && !flags.query) throw nothingSelected(source);
  if (source) process.exitCode = await importInChild([], fileFlags, source);
  else if (paths.length > 0) process.exitCode = await withStore((store) => importIfChanged(store, paths, fileFlags));
  else if (demo) await withStore(loadDemoIfUnused);
  if (!process.exitCode) await start();
}
