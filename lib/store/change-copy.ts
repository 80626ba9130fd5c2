import type { Member } from '../contract/member';
import type { Engine, IndexedMember, WordList } from '../engines/engine';
import type { Delta } from './catalog';
import { writeNextState, type RosterState } from './roster-state';
import { profileOf } from './snapshot';
import { indexMember } from './terms';
import { rosterWordEntries } from './word-entries';

/** Every write stores the whole delta and every instance reads it, so past this size it joins the snapshot. */
const MAX_DELTA_SIZE = 20_000;

export interface RosterChange {
  put?: Member[];
  remove?: string[];
}

export interface MemberChange {
  before?: Member;
  after?: Member;
}

function nextDelta(delta: Delta, changes: MemberChange[]): Delta {
  const [added, removed] = [new Map(delta.added), [...delta.removed]];
  for (const { before, after } of changes) {
    if (before && !added.delete(before.id)) removed.push(profileOf(before));
    if (after) added.set(after.id, profileOf(after));
  }
  return { added: [...added], removed };
}

async function recountWords(list: WordList, removed: Member[], added: Member[]): Promise<void> {
  const changes = new Map(rosterWordEntries(added).map((entry) => [entry.key, entry]));
  for (const entry of rosterWordEntries(removed)) {
    const change = changes.get(entry.key) ?? { ...entry, weight: 0 };
    changes.set(entry.key, { ...change, weight: change.weight - entry.weight });
  }
  for (const [key, { weight }] of changes) if (weight === 0) changes.delete(key);
  if (changes.size === 0) return;
  for (const stored of await list.get([...changes.keys()])) {
    changes.set(stored.key, { ...stored, weight: stored.weight + changes.get(stored.key)!.weight });
  }
  const entries = [...changes.values()];
  const emptied = entries.filter(({ weight }) => weight <= 0).map(({ key }) => key);
  await list.write(
    emptied,
    entries.filter(({ weight }) => weight > 0),
  );
}

/** Changes one copy of the roster. The caller holds the write lock. With `erase`, no trace of the removed stays. */
export async function changeCopy(
  engine: Engine,
  state: RosterState,
  { put = [], remove = [] }: RosterChange,
  { erase = false } = {},
): Promise<MemberChange[]> {
  const [index, wordList] = [engine.rosters.open(state.generation), engine.wordLists.open(state.generation)];
  const wanted = new Map<string, Member | undefined>(remove.map((id) => [id, undefined]));
  for (const member of put) wanted.set(member.id, member);
  const stored = new Map((await index.get([...wanted.keys()])).map((member) => [member.id, member]));
  const changes = [...wanted].map(([id, after]) => ({ before: stored.get(id), after }));
  const [removed, added] = [[...stored.values()], changes.flatMap(({ after }) => after ?? [])];
  if (removed.length + added.length === 0 && !erase) return changes;

  // The catalog goes first: if the rest fails, a name with nobody behind it does no harm, unlike the reverse.
  const delta = nextDelta(state.catalog.delta, changes);
  const compact = erase || delta.added.length + delta.removed.length > MAX_DELTA_SIZE;
  await writeNextState(index, state, { count: state.head.count + added.length - removed.length, delta, compact });
  const indexed = (member: Member): IndexedMember => indexMember(member, state.head.ruleColumns);
  await index.write(removed.map(indexed), added.map(indexed));
  await recountWords(wordList, removed, added);
  if (erase) {
    await index.scrub();
    await wordList.scrub();
  }
  return changes;
}
