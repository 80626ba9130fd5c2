// What a revision changes outside its copy's rows. It is stored before the commit and carried out after it.
import type { Collection, Engine, WordList } from '../../engines/engine';
import { BATCH_SIZE, inBatches } from '../../flow/batches';
import { digest } from '../../names/digest';
import type { Head } from '../head';
import { attachmentName, isOutdated } from './roster-state';
import { entryKey, wordEntry, type RosterWords } from '../word-entries';

export const CHANGED_DURING_IMPORT = 'changed-during-import';

/** It holds results and no differences, so that carrying it out twice is the same as once. */
export interface Journal {
  /** Entries of the roster's own vocabularies. One with no weight is removed. */
  words: [section: string, text: string, weight: number][];
  /** By `versionKey`. */
  versions: [key: string, version: number][];
  /** The import that was running, by its lease's token, and the members that it must take over. */
  duringImport?: { token: string; ids: string[] };
}

/** The highest version seen for each ID. They outlive the member, imports and a purge, and so hold no ID. */
export const versionsOf = (engine: Engine): Collection<number> => engine.records.collection('versions');
export const versionKey = digest;

export const changedDuring = (engine: Engine, token: string): Collection<true> =>
  engine.records.collection(`${CHANGED_DURING_IMPORT}-${token}`);

export async function recountWords(
  list: WordList,
  removed: RosterWords,
  added: RosterWords,
): Promise<Journal['words']> {
  const changes = new Map([...added.entries()].map((entry) => [entry.key, entry]));
  for (const entry of removed.entries()) {
    const change = changes.get(entry.key) ?? { ...entry, weight: 0 };
    changes.set(entry.key, { ...change, weight: change.weight - entry.weight });
  }
  for (const [key, { weight }] of changes) if (weight === 0) changes.delete(key);
  // In order, so that a batch falls on few of the list's pages.
  const sorted = [...changes.keys()].sort();
  for (const keys of inBatches(sorted, BATCH_SIZE)) {
    for (const stored of await list.get(keys))
      changes.set(stored.key, { ...stored, weight: stored.weight + changes.get(stored.key)!.weight });
  }
  return sorted.map((key) => changes.get(key)!).map(({ section, text, weight }) => [section, text, weight]);
}

/** Carries out the journal of the head's revision, and then removes it with every other outdated attachment. */
export async function carryOut(engine: Engine, generation: string, head: Head, journal?: Journal): Promise<void> {
  const at = Date.now();
  for (const words of inBatches(journal?.words ?? [], BATCH_SIZE)) {
    await engine.wordLists.open(generation).write(
      words.filter(([, , weight]) => weight <= 0).map(([section, text]) => entryKey(section, text)),
      words.filter(([, , weight]) => weight > 0).map((word) => wordEntry(...word)),
    );
  }
  for (const versions of inBatches(journal?.versions ?? [], BATCH_SIZE))
    await versionsOf(engine).put(versions.map(([id, value]) => ({ id, value, at })));
  for (const ids of inBatches(journal?.duringImport?.ids ?? [], BATCH_SIZE))
    await changedDuring(engine, journal!.duringImport!.token).put(ids.map((id) => ({ id, value: true, at })));
  await engine.rosters.open(generation).removeAttachments((name) => isOutdated(name, head));
}

/** Finishes what the last writer left undone. Every writer starts with it. */
export async function finishLastWrite(engine: Engine, generation: string, head: Head): Promise<void> {
  if (head.revision === 0) return;
  const bytes = await engine.rosters.open(generation).readAttachment(attachmentName('journal', head.revision));
  if (bytes) await carryOut(engine, generation, head, JSON.parse(bytes.toString()) as Journal);
}
