import fc from 'fast-check';
import { expect, it } from 'vitest';
import { atOnce } from '../../names/steps';
import { nameTokens, type PersonName } from '../../names/tokens';
import { CensusTaker } from './census';
import { NameIndex } from './name-index';
import { nameTablesOf } from './name-tables';
import { companionOf, companionSlotOf, ownSlotOf } from './word-pairs';

const word = fc.constantFrom('Ann', 'Lee', 'Park', 'Zoe');
const field = (maxLength: number) => fc.array(word, { minLength: 1, maxLength }).map((words) => words.join(' '));
const people = fc.array(
  fc.record(
    { firstName: field(2), lastName: field(3), middleName: word, preferredName: word },
    { requiredKeys: ['firstName', 'lastName'] },
  ),
  { size: 'medium' },
);

function indexOf(names: PersonName[]) {
  const taker = new CensusTaker();
  for (const name of names) taker.add(name);
  return new NameIndex(atOnce(nameTablesOf(taker.census())));
}

const isShort = (name: PersonName) => nameTokens(name).length <= 6;

it('counts the names that have some words together', () => {
  const check = (names: PersonName[], picks: number[]) => {
    const all = names.map(nameTokens);
    const wanted = picks.map((pick) => all[0][pick % all[0].length]);
    fc.pre(new Set(wanted.map(({ word, slot }) => word + slot)).size > 1);
    const holders = all.filter((tokens) =>
      wanted.every(({ word, slot }) => tokens.some((token) => token.word === word && token.slot === slot)),
    );
    expect(indexOf(names).countTogether(wanted)).toBe(holders.length);
  };
  const picks = fc.array(fc.nat(), { minLength: 2, maxLength: 3 });
  fc.assert(
    fc.property(
      people.filter((names) => names.length > 0),
      picks,
      check,
    ),
    { seed: 1 },
  );
});

it('counts each short name once for every two words that do not overlap', () => {
  const check = (names: PersonName[]) => {
    const expected = new Map<string, number>();
    for (const tokens of names.filter(isShort).map(nameTokens)) {
      const keys = tokens.flatMap((a) =>
        tokens.flatMap((b) => (a.covers & b.covers ? [] : [a.word + a.slot, b.word + b.slot].sort().join())),
      );
      for (const key of new Set(keys)) expected.set(key, (expected.get(key) ?? 0) + 1);
    }
    const { tables, trie } = indexOf(names);
    const counted = new Map<string, number>();
    for (let id = 0; id < trie.words.length; id++) {
      for (let at = tables.pairStarts[id]; at < tables.pairStarts[id + 1]; at++) {
        const pair = tables.pairs[at];
        const other = companionOf(pair);
        const key = [trie.words.at(id) + ownSlotOf(pair), trie.words.at(other) + companionSlotOf(pair)].sort().join();
        // A pair of two different words is listed under each.
        counted.set(key, (counted.get(key) ?? 0) + tables.pairCounts[at] / (other === id ? 1 : 2));
      }
    }
    expect(counted).toEqual(expected);
  };
  fc.assert(fc.property(people, check), { seed: 1 });
});

it('lists the long names of a word first, each with the bands of its other words', () => {
  const check = (names: PersonName[]) => {
    const index = indexOf(names);
    const { postings, postingStarts, shortNameStarts, postingBands } = index.tables;
    for (let id = 0; id < index.trie.words.length; id++) {
      for (let at = postingStarts[id]; at < postingStarts[id + 1]; at++) {
        const ids = nameTokens(names[postings[at]]).map((token) => index.trie.idOf(token.word));
        const others = ids.toSpliced(ids.indexOf(id), 1);
        expect(at >= shortNameStarts[id]).toBe(isShort(names[postings[at]]));
        expect(postingBands[at]).toBe(others.reduce((bands, other) => bands | index.bands(other), 0));
        expect(index.bands(0, id + 1) & index.bands(id, index.trie.words.length)).toBe(index.bands(id));
      }
    }
  };
  fc.assert(fc.property(people, check), { seed: 1, numRuns: 30 });
});
