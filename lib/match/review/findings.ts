// The pairs that the last search for duplicates found, kept for the console.
import { randomUUID } from 'node:crypto';
import type { DuplicateSearch } from '../../contract/duplicates';
import type { Member } from '../../contract/member';
import type { Collection, StoredRecord } from '../../engines/engine';
import { BATCH_SIZE, inBatches } from '../../flow/batches';
import { eachPage } from '../../flow/pages';
import { digest } from '../../names/digest';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import type { Store } from '../../store/store';
import { memberTag } from '../../store/terms';
import { findDuplicates, type FoundPair } from '../link/duplicates';
import { identityOf } from '../same-person';
import { listTags, pairKey, verdictsOf, withMembers, type Two } from './verdicts';

export interface Finding {
  ids: Two<string>;
  decision: FoundPair['decision'];
  probability: number;
  /** Of both people's names and births. A finding lapses when one of those changes. */
  stamp: string;
  search: string;
}

interface SearchState {
  running?: { progress: number; heardAt: number };
  finishedAt?: number;
}

const PAIRS_AT_ONCE = BATCH_SIZE / 2;
const LAST = 'last';
const HEARTBEAT_MS = 1000;
/** A search that has been silent for so long has lost its process. */
const SILENCE_MS = 60_000;
/** Reading the roster is about this much of a search. */
const READING_SHARE = 0.2;

export const findingsOf = (roster: Roster): Collection<Finding> => roster.collection('pair-findings');
const searchesOf = (roster: Roster): Collection<SearchState> => roster.collection('pair-searches');

export const stampOf = (members: Member[]): string => digest(JSON.stringify(members.map(identityOf))).slice(0, 16);

const everyFinding = (roster: Roster): AsyncIterable<{ records: StoredRecord<Finding>[] }> =>
  eachPage((after) => findingsOf(roster).list({ limit: PAIRS_AT_ONCE, after }));

/** Replaces the last search's findings. One that has a verdict stays, so that undoing the verdict brings it back. */
export async function keepFindings(store: Store, roster: Roster, pairs: FoundPair[]): Promise<void> {
  const [findings, search] = [findingsOf(roster), randomUUID()];
  for (const batch of inBatches(
    pairs.filter(({ isOwnFinding }) => isOwnFinding),
    PAIRS_AT_ONCE,
  )) {
    const bare = batch.map(({ ids, decision, probability }) => ({
      id: pairKey(ids),
      at: 0,
      value: { ids, decision, probability },
    }));
    const records = (await withMembers(roster, bare)).map(({ record: { id, value }, members }) => ({
      id,
      value: { ...value, stamp: stampOf(members), search },
      // Lists are ordered by this.
      at: Math.round(value.probability * 10_000),
      tags: [
        ...value.ids.map(memberTag),
        ...listTags(value.decision === 'review' ? 'open' : 'linked', members[0].employer),
      ],
    }));
    await findings.put(records);
  }
  // Read anew, and only now: a purge either finds what was just written, or has taken its person off this roster.
  await store.frozen(async ({ live = roster }) => {
    let hasOrphans = false;
    for await (const { records } of everyFinding(roster)) {
      const whole = new Set((await withMembers(live, records)).map(({ record }) => record.id));
      const old = records.filter(({ value }) => value.search !== search).map(({ id }) => id);
      const decided = new Set((await verdictsOf(roster).getMany(old)).map(({ id }) => id));
      const orphans = records.filter(({ id }) => !whole.has(id));
      hasOrphans ||= orphans.some(({ value }) => value.search === search);
      await findings.remove([...new Set([...orphans.map(({ id }) => id), ...old.filter((id) => !decided.has(id))])]);
    }
    if (hasOrphans) await store.engine.records.scrub();
  });
  await searchesOf(roster).put([{ id: LAST, at: Date.now(), value: { finishedAt: Date.now() } }]);
}

const isAlive = (state?: SearchState): boolean => Date.now() - (state?.running?.heardAt ?? 0) < SILENCE_MS;

export async function lastSearch(roster: Roster): Promise<DuplicateSearch> {
  const state = (await searchesOf(roster).get(LAST))?.value ?? {};
  return {
    finishedAt: state.finishedAt ? new Date(state.finishedAt).toISOString() : undefined,
    ...(state.running && (isAlive(state) ? { progress: state.running.progress } : { failed: true })),
  };
}

/** Begins a search of the whole roster, unless one runs on any instance. `done` settles when it ends. */
export async function beginSearch(
  store: Store,
  roster: Roster,
  nicknames: Nicknames,
): Promise<{ done: Promise<void> }> {
  let isOurs = false;
  await searchesOf(roster).update(LAST, (record) => {
    isOurs = !isAlive(record?.value);
    return isOurs
      ? { at: Date.now(), value: { ...record?.value, running: { progress: 0, heardAt: Date.now() } } }
      : undefined;
  });
  if (!isOurs) return { done: Promise.resolve() };

  let progress = 0;
  const report = (heardAt: number): Promise<unknown> =>
    searchesOf(roster)
      .update(
        LAST,
        (record) =>
          record?.value.running && { at: record.at, value: { ...record.value, running: { progress, heardAt } } },
      )
      .catch(() => undefined);
  const heartbeat = setInterval(() => void report(Date.now()), HEARTBEAT_MS).unref();
  const searching = store.frozen(async ({ live }) => {
    const whole = live ?? roster.unlimited();
    const { pairs } = await findDuplicates(whole, nicknames, (stage, count) => {
      const share = count / whole.info.count;
      progress = Number(
        (stage === 'read' ? share * READING_SHARE : READING_SHARE + share * (1 - READING_SHARE)).toFixed(2),
      );
    });
    await keepFindings(store, whole, pairs);
  });
  const done = searching
    .finally(() => clearInterval(heartbeat))
    .catch(async (error: unknown) => {
      await report(0);
      throw error;
    });
  return { done };
}
