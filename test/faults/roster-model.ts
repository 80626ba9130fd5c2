// What a store should hold, as plain Maps, and the check that it does.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import type { Member } from '../../lib/contract/member';
import { Slot } from '../../lib/names/tokens';
import type { Change } from '../../lib/store/write/changes';
import { everyMember } from '../../lib/store/contents';
import type { Roster } from '../../lib/store/roster';
import type { Store } from '../../lib/store/store';
import { nameTerm } from '../../lib/store/terms';
import { entryKey, sectionOf } from '../../lib/store/word-entries';

export const SURNAMES = ['Lee', 'Moss', 'Park'];

type Members = Map<string, Member>;

export interface Model {
  live?: Members;
  previous?: Members;
  versions: Map<string, number>;
}

export interface Write {
  run(store: Store): Promise<unknown>;
  /** The states through which it may pass. The last is its result. */
  states(model: Model): Model[];
}

const byId = (members: Member[]): Members => new Map(members.map((member) => [member.id, member]));

export const importing = (members: Member[]): Write => ({
  run: (store) => store.replace([members]),
  states: (model) => [{ ...model, live: byId(members), previous: model.live }],
});

/** Each change is a batch of its own, so that a failure can fall between them. */
export const changing = (changes: Change[]): Write => ({
  run: (store) => store.apply(changes.map((change) => [change])),
  states(model) {
    const [live, versions] = [new Map(model.live), new Map(model.versions)];
    for (const change of changes) {
      const id = 'member' in change ? change.member.id : change['remove'];
      if (change.version !== undefined) {
        if (change.version <= (versions.get(id) ?? -1)) continue;
        versions.set(id, change.version);
      }
      if ('member' in change) live.set(id, change.member);
      else live.delete(id);
    }
    return [{ ...model, live, versions }];
  },
});

export const rollingBack: Write = {
  run: (store) => store.rollback(),
  states: (model) => [{ ...model, live: model.previous, previous: model.live }],
};

export const purging = (id: string): Write => ({
  run: (store) => store.purge(id),
  states(model) {
    const without = (members?: Members) => members && new Map([...members].filter(([other]) => other !== id));
    const live = without(model.live);
    return [
      { ...model, live },
      { ...model, live, previous: without(model.previous) },
    ];
  },
});

const bearing = (members: Members, surname: string) =>
  [...members.values()].filter(({ lastName }) => lastName === surname);

/** Also checks that the count, the catalog and the search index all agree with the members. */
export async function readWhole(roster: Roster): Promise<Members> {
  const found: Member[] = [];
  for await (const batch of everyMember(roster)) found.push(...batch);
  const members = byId(found);
  expect([found.length, roster.info.count]).toEqual([members.size, members.size]);
  const words = SURNAMES.map((surname) => surname.toLowerCase());
  const searched = await roster.search(
    words.map((word) => ({ query: { term: nameTerm(Slot.family, word) }, limit: 100 })),
  );
  SURNAMES.forEach((surname, at) => {
    const expected = bearing(members, surname);
    expect(searched[at].toSorted((a, b) => a.id.localeCompare(b.id))).toEqual(
      expected.sort((a, b) => a.id.localeCompare(b.id)),
    );
    expect(roster.catalog.nameCount(words[at], [Slot.family])).toBe(expected.length);
  });
  return members;
}

export function readCopies(store: Store): Promise<Pick<Model, 'live' | 'previous'>> {
  return store.frozen(async ({ live, previous }) => ({
    live: live && (await readWhole(live)),
    previous: previous && (await readWhole(previous)),
  }));
}

/** The states that the store can be in after a write, given how the write ended. Throws if it is in none. */
export async function statesAfter(store: Store, before: Model, write: Write, error?: Error): Promise<Model[]> {
  const passed = write.states(before);
  const found = await readCopies(store);
  const allowed = error ? [before, ...passed] : passed.slice(-1);
  expect(allowed.map(({ live, previous }) => ({ live, previous }))).toContainEqual(found);
  return allowed.filter(({ live, previous }) => isDeepStrictEqual({ live, previous }, found));
}

/** Suggestions may trail a write that was cut short, but only until the next write or sweep. */
export async function expectTrueVocabulary(store: Store, { live }: Model): Promise<void> {
  await store.sweep();
  const list = store.engine.wordLists.open((await store.status()).live.generation);
  const entries = await list.get(SURNAMES.map((surname) => entryKey(sectionOf('lastName'), surname)));
  const weights = SURNAMES.map((surname) => entries.find(({ text }) => text === surname)?.weight ?? 0);
  expect(weights).toEqual(SURNAMES.map((surname) => bearing(live, surname).length));
}
