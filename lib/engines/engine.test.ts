// The contract that both engines keep.
import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINE_KINDS, scratch } from '../../test/support/engines';
import { member } from '../../test/support/stores';
import { eachPage } from '../flow/pages';
import { openEngine } from './open-engine';
import { packerFor } from './packers';

const ODD_TERM = `x:"a'b"(c)*\\,[and]^~é林`;

const indexed = (id, nameWords, terms, standing, rest = {}) => ({
  member: member(id, nameWords[0], nameWords[1], rest),
  nameWords,
  nameSounds: nameWords.map((word) => word[0].toUpperCase() + word.length),
  terms,
  standing,
});
const PEOPLE = [
  indexed('1', ['ann', 'lee'], ['t:a', 'p:617'], 1, { plan: 'HMO', extra: { z: '<b>"\n', a: '', 'a.b': '1' } }),
  indexed('2', ['anna', 'leeds'], ['t:a', 'p:618'], 3, { plan: 'HMO' }),
  indexed('3', ['bo', 'lee'], ['t:b', ODD_TERM], 2, { plan: 'PPO' }),
  indexed('a/b c', ['venkatanarasimharajuvaripeta', '林晓'], ['t:b'], 2 ** 40),
];
const entry = (text, weight, section = 'v/') => ({
  key: section + text,
  section,
  text,
  weight,
  inputs: [text.replace(' ', ''), text.split(' ').at(-1)].filter((input, at, all) => all.indexOf(input) === at),
  words: text.split(' '),
});

describe.each(ENGINE_KINDS)('the %s engine', (kind) => {
  const place = scratch(kind);
  const engine = openEngine(place.config);
  afterAll(async () => {
    await engine.close();
    await place.remove();
  });

  it('reads as empty before anything is stored', async () => {
    expect(await engine.rosters.pointers()).toEqual({});
    expect(await engine.rosters.list()).toEqual([]);
    expect(await engine.records.collection('none').get('a')).toBeUndefined();
    expect((await engine.records.collection('none').list({ limit: 1 })).records).toEqual([]);
  });

  describe('a roster', () => {
    let roster;
    const parcel = (since, members) => {
      const packer = packerFor(kind, since);
      packer.add(members);
      return packer.take();
    };
    const ids = async (query, limit = 10) => (await roster.search([{ query, limit }]))[0].map(({ id }) => id);
    beforeAll(async () => {
      const draft = await engine.rosters.create('r1');
      await draft.append([parcel(0, PEOPLE)]);
      await draft.finish();
      roster = engine.rosters.open('r1', { number: 0, abandoned: [] });
    });

    it('gives members back exactly', async () => {
      expect(JSON.stringify(await roster.get(['1', 'nobody']))).toBe(JSON.stringify([PEOPLE[0].member]));
      expect(await roster.get(['a/b c'])).toHaveLength(1);
    });

    it.each([
      [{ term: 't:a' }, ['2', '1']],
      [{ term: ODD_TERM }, ['3']],
      [{ term: 'x:' }, []],
      [{ termPrefix: 'x:"a' }, ['3']],
      [{ termPrefix: 'p:61' }, ['2', '1']],
      [{ anyTerm: ['p:617', 'p:999'] }, ['1']],
      [{ anyTerm: [] }, []],
      [{ any: [] }, []],
      [{ namePrefix: 'l' }, ['2', '3', '1']],
      [{ namePrefix: 'bo' }, ['3']],
      [{ namePrefix: 'leed' }, ['2']],
      [{ namePrefix: '林' }, ['a/b c']],
      [{ namePrefix: 'venkatanarasimharajuvarip' }, ['a/b c']],
      [{ nameSounds: ['A4', 'B2'] }, ['2', '3']],
      [{ all: [{ namePrefix: 'lee' }, { any: [{ term: 't:b' }, { term: 'p:617' }] }] }, ['3', '1']],
      [{ all: [{ namePrefix: 'lee' }, { anyTerm: [] }] }, []],
    ])('finds %j, highest standing first', async (query, expected) => {
      expect(await ids(query)).toEqual(expected);
    });

    it('sorts before it applies the limit', async () => {
      expect(await ids({ namePrefix: 'lee' }, 1)).toEqual(['2']);
    });

    it('gives every match where all were expected, and the best where there are more', async () => {
      const [all, best] = await roster.search(
        [3, 2].map((limit) => ({ query: { namePrefix: 'lee' }, limit, expectsAll: true })),
      );
      expect(all.map(({ id }) => id).sort()).toEqual(['1', '2', '3']);
      expect(best.map(({ id }) => id)).toEqual(['2', '3']);
    });

    it('pages through a scan, and refuses a made-up marker', async () => {
      const first = await roster.scan({ namePrefix: 'lee' }, 2);
      const second = await roster.scan({ namePrefix: 'lee' }, 2, first.next);
      expect([...first.members, ...second.members].map(({ id }) => id)).toEqual(['1', '2', '3']);
      expect(second.next).toBeUndefined();
      expect((await roster.scan(undefined, 4)).members).toHaveLength(4);
      await expect(roster.scan(undefined, 1, 'nonsense')).rejects.toMatchObject({ code: 'invalid_input' });
    });

    it('counts facets', async () => {
      const { counts, complete } = await roster.countFacets({ namePrefix: 'lee' }, ['plan', 'state']);
      expect(counts.plan.toSorted((a, b) => b.count - a.count)).toEqual([
        { value: 'HMO', count: 2 },
        { value: 'PPO', count: 1 },
      ]);
      expect([counts.state, complete]).toEqual([[], true]);
    });

    it('keeps attachments of several megabytes', async () => {
      const bytes = randomBytes(4_500_000);
      await roster.writeAttachment('big', bytes);
      expect((await roster.readAttachment('big')).equals(bytes)).toBe(true);
      await roster.removeAttachments((name) => name === 'big');
      expect(await roster.readAttachment('big')).toBeUndefined();
    });

    it('shows each revision its own rows, and none of an abandoned one', async () => {
      const at = (number, ...abandoned) => engine.rosters.open('r1', { number, abandoned });
      const imported = (...places) => places.map((place) => ({ ...PEOPLE[place], since: 0 }));
      const lees = async (index) => {
        const query = { namePrefix: 'lee' };
        const [best, all] = await index.search([false, true].map((expectsAll) => ({ query, limit: 9, expectsAll })));
        const got = (await index.get(['1', '2', '3', '4'])).filter(({ lastName }) => lastName.startsWith('lee'));
        const [seen, ...others] = [best, all, (await index.scan(query, 9)).members, got].map((found) =>
          found
            .map(({ id }) => id)
            .sort()
            .join(''),
        );
        expect(others).toEqual([seen, seen, seen]);
        const { counts } = await index.countFacets(query, ['plan']);
        expect(counts.plan.reduce((sum, { count }) => sum + count, 0)).toBe(seen.length);
        return seen;
      };
      const moss = indexed('1', ['ann', 'moss'], ['t:c'], 1);
      await at(1).write(imported(0, 1), parcel(1, [indexed('4', ['di', 'lee'], [], 1, { plan: 'HMO' })]));
      await at(2, 1).write(imported(0, 2), parcel(2, [moss]));
      expect([await lees(at(0)), await lees(at(2, 1))]).toEqual(['123', '2']);
      expect(await at(2, 1).rowsOf(['1'])).toEqual([{ member: moss.member, since: 2 }]);

      // A write of the abandoned revision that arrives late.
      await at(1).write(imported(2), parcel(1, []));
      expect(await lees(at(2, 1))).toBe('2');

      const dead = async (index, id?) => (await index.deadRows(9, id)).map(({ member }) => member.id).sort();
      expect([await dead(at(0, 1)), await dead(at(2, 1)), await dead(at(2, 1), '3')]).toEqual([
        ['4'],
        ['1', '3', '4'],
        ['3'],
      ]);
      await at(2, 1).deleteRows(imported(0, 2));
      expect([await lees(at(0)), await dead(at(2, 1))]).toEqual(['2', ['4']]);
    });

    it('moves pointers only from where they are', async () => {
      await (await engine.rosters.create('r2')).finish();
      await engine.rosters.movePointers({}, { live: 'r1' });
      await expect(engine.rosters.movePointers({}, { live: 'r2' })).rejects.toMatchObject({ code: 'busy' });
      await engine.rosters.movePointers({ live: 'r1' }, { live: 'r2', previous: 'r1' });
      await engine.rosters.movePointers({ live: 'r2', previous: 'r1' }, { live: 'r1', previous: 'r2' });
      expect(await engine.rosters.pointers()).toEqual({ live: 'r1', previous: 'r2' });
    });
  });

  describe('a word list', () => {
    let list;
    const texts = async (prefix, options = {}) =>
      (await list.complete({ section: 'v/', prefix, limit: 5, ...options })).map(({ text }) => text);
    beforeAll(async () => {
      const draft = await engine.wordLists.create('v1');
      await draft.append([
        entry('new york', 9),
        entry('newark', 5),
        entry('york', 2),
        entry('3m co', 1),
        entry('newton', 7, 'v/ma'),
      ]);
      await draft.finish();
      list = engine.wordLists.open('v1');
    });

    it('completes within a section, heaviest first', async () => {
      expect(await texts('n')).toEqual(['new york', 'newark']);
      expect(await texts('new', { limit: 1 })).toEqual(['new york']);
      expect(await texts('yo')).toEqual(['new york', 'york']);
      expect(await texts('new', { section: 'v/ma' })).toEqual(['newton']);
      expect([await texts('3m'), await texts('7m')]).toEqual([['3m co'], []]);
    });

    it('gives every entry', async () => {
      const texts = [];
      for await (const batch of list.entries()) texts.push(...batch.map(({ text }) => text));
      expect(texts.sort()).toEqual(['3m co', 'new york', 'newark', 'newton', 'york']);
    });

    it('forgives one slip when asked', async () => {
      expect([await texts('nwear'), await texts('nwear', { fuzzy: true })]).toEqual([[], ['newark']]);
    });

    it('offers similar words', async () => {
      expect(await list.similarWords(['newtun', 'zzzzzz', 'nawerk'])).toEqual([['newton'], [], ['newark']]);
    });

    it('shows a change at once', async () => {
      await list.write(['v/new york'], [entry('newark', 50)]);
      expect(await list.complete({ section: 'v/', prefix: 'new', limit: 5 })).toEqual([entry('newark', 50)]);
      expect(await list.get(['v/new york', 'v/york'])).toEqual([entry('york', 2)]);
    });
  });

  describe('records', () => {
    const { records } = engine;
    const listed = async (name, query) =>
      (await records.collection(name).list({ limit: 10, ...query })).records.map(({ id }) => id);

    it('loses no update of many at once, from two connections', async () => {
      const other = openEngine(place.config);
      const addOne = (current) => ({ value: (current?.value ?? 0) + 1, at: 1 });
      await Promise.all(
        Array.from({ length: 20 }, (_, at) =>
          (at % 2 ? engine : other).records.collection('counts').update('n', addOne),
        ),
      );
      await other.close();
      expect((await records.collection('counts').get('n')).value).toBe(20);
      expect(await records.collection('counts').update('n', () => null)).toBeUndefined();
      expect(await records.collection('counts').get('n')).toBeUndefined();
    });

    it('treats an expired record as absent', async () => {
      const tokens = records.collection('tokens');
      await tokens.put([
        { id: 'old', value: 1, at: 1, expiresAt: Date.now() - 1 },
        { id: 'new', value: 1, at: 2, expiresAt: Date.now() + 600_000 },
      ]);
      expect([await tokens.get('old'), await listed('tokens')]).toEqual([undefined, ['new']]);
      expect((await tokens.update('old', (current) => ({ value: current ?? 'fresh', at: 3 }))).value).toBe('fresh');
      await tokens.put([{ id: 'gone', value: 1, at: 1, expiresAt: 1 }]);
      expect(await tokens.count()).toBe(2);
      await records.removeExpired();
      expect(await listed('tokens')).toEqual(['old', 'new']);
    });

    it('lists by time and tag, in pages', async () => {
      const notes = records.collection('notes');
      await notes.put(
        ['a', 'b', 'c'].map((id, at) => ({ id, value: {}, at: Math.min(at, 1), tags: [`tag ${id}`, 'all'] })),
      );
      const first = await notes.list({ limit: 1, anyTag: ['all'] });
      expect([first.records[0].id, await listed('notes', { after: first.next })]).toEqual(['c', ['b', 'a']]);
      expect(await listed('notes', { anyTag: ['tag a', 'tag c'], oldestFirst: true })).toEqual(['a', 'c']);
      expect([await listed('notes', { anyTag: [] }), await listed('notes', { before: 1 })]).toEqual([[], ['a']]);
      const counts = [undefined, ['tag a', 'tag b', 'none'], []].map((anyTag) => notes.count({ anyTag }));
      expect(await Promise.all(counts)).toEqual([3, 2, 0]);
    });

    it.each([false, true])('pages through uneven times again and again, with oldestFirst %s', async (oldestFirst) => {
      const uneven = records.collection(`uneven ${oldestFirst}`);
      const stored = [];
      for (const times of [
        [1, 1, 1, 1, 2, 3, 500, 501, 502, 502, 9000],
        [0, 400, 9001, 9002, 70_000],
      ]) {
        stored.push(...times.map((at, n) => ({ id: `r${String(at).padStart(5, '0')}-${n}`, value: {}, at })));
        await uneven.put(stored);
        const ids = [];
        for await (const page of eachPage((after) => uneven.list({ limit: 2, oldestFirst, after })))
          ids.push(...page.records.map(({ id }) => id));
        expect(oldestFirst ? ids : ids.reverse()).toEqual(stored.map(({ id }) => id).sort());
      }
    });

    it('gives all records as they were at one moment', async () => {
      const many = records.collection('many');
      const ids = Array.from({ length: 2100 }, (_, at) => `m${at}`);
      await many.put(
        ids.map((id) => ({ id, value: 'before', at: 1 })),
        { quick: true },
      );
      const values = [];
      for await (const batch of records.everything()) {
        if (values.length === 0) await many.put(ids.map((id) => ({ id, value: 'after', at: 2 })));
        values.push(...batch.filter(({ collection }) => collection === 'many').map(({ record }) => record.value));
      }
      expect(values).toEqual(ids.map(() => 'before'));
      expect(await many.getMany(['m7', 'none'])).toEqual([{ id: 'm7', value: 'after', at: 2 }]);
    });

    it('removes by tag and by collection, and nothing else', async () => {
      for (const name of ['demo-x', 'x'])
        await records.collection(name).put([
          { id: '1', value: 1, at: 1, tags: ['gone'] },
          { id: '2', value: 1, at: 1 },
        ]);
      expect(await records.removeTagged('gone')).toBe(2);
      await records.removeCollections('demo-');
      expect([await listed('demo-x'), await listed('x')]).toEqual([[], ['2']]);
    });
  });
});
