// The word lists that were loaded by name, as opposed to those that come with a copy of the roster.
import { RollcallError } from '../contract/errors';
import type { Collection, Engine, Records, WordEntry } from '../engines/engine';
import { BATCH_SIZE, inBatches } from '../flow/batches';
import { newGeneration } from './write/copies';
import { Lock } from './leases/lock';
import { DEMO_COLLECTIONS } from './roster';
import { sectionOf } from './word-entries';

const LIST_PREFIX = 'v';
const MAX_VOCABULARIES = 100;

export interface LoadedList {
  name: string;
  list: string;
  /** Kept until the next load, since other instances may read it for a moment longer. */
  previousList?: string;
  count: number;
}

export interface StoredVocabulary {
  name: string;
  demo: boolean;
  entries: WordEntry[];
}

export const directoryName = (demo: boolean): string => `${demo ? DEMO_COLLECTIONS : ''}vocabularies`;

/** One record lists them all, so a request for an unknown name costs no read of its own. */
const directory = (engine: Engine, demo: boolean): Collection<LoadedList[]> =>
  engine.records.collection(directoryName(demo));

export async function readDirectory(engine: Engine, demo: boolean): Promise<LoadedList[]> {
  return (await directory(engine, demo).get('all'))?.value ?? [];
}

export function writeDirectory(engine: Engine, demo: boolean, value: LoadedList[]): Promise<void> {
  return directory(engine, demo).put([{ id: 'all', value, at: Date.now() }]);
}

export const vocabularyLock = (records: Records): Lock =>
  new Lock(records, 'vocabularies', 'Another vocabulary is being loaded. Try again shortly.');

/** The caller holds the vocabulary lock. */
export async function dropUnusedLists(engine: Engine): Promise<void> {
  const loaded = [...(await readDirectory(engine, false)), ...(await readDirectory(engine, true))];
  const used = new Set(loaded.flatMap(({ list, previousList }) => [list, previousList]));
  for (const id of await engine.wordLists.list()) {
    if (id.startsWith(LIST_PREFIX) && !used.has(id)) await engine.wordLists.drop(id);
  }
}

/** Builds a list that no directory names yet. */
export async function buildList(engine: Engine, { name, entries }: StoredVocabulary): Promise<LoadedList> {
  const list = newGeneration(LIST_PREFIX);
  const draft = await engine.wordLists.create(list);
  for (const batch of inBatches(entries, BATCH_SIZE)) await draft.append(batch);
  await draft.finish();
  return { name, list, count: entries.filter(({ section }) => section === sectionOf(name)).length };
}

/** Replaces the list of this name, all or nothing, and says how many distinct entries it has. */
export function storeVocabulary(engine: Engine, vocabulary: StoredVocabulary): Promise<number> {
  const { name, demo } = vocabulary;
  return vocabularyLock(engine.records).hold(30_000, async () => {
    const loaded = await readDirectory(engine, demo);
    const others = loaded.filter((other) => other.name !== name);
    if (others.length >= MAX_VOCABULARIES)
      throw new RollcallError('too_large', `A store holds at most ${MAX_VOCABULARIES} vocabularies.`);
    const tidyUp = (): Promise<void> => dropUnusedLists(engine).catch(() => undefined);
    const built = await buildList(engine, vocabulary).catch(async (error: unknown) => {
      await tidyUp();
      throw error;
    });
    // If this fails, the list stays until the next load: the write may yet arrive.
    await writeDirectory(engine, demo, [
      ...others,
      { ...built, previousList: loaded.find((old) => old.name === name)?.list },
    ]);
    await tidyUp();
    return built.count;
  });
}
