// On what release 8d79551 really wrote and answered: see write-fixture.ts.
import fs from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { openEngine } from '../../lib/engines/open-engine';
import { everyMember, everyRecord, everyVocabulary } from '../../lib/store/contents';
import { copiesIn } from '../../lib/store/write/copies';
import { Store } from '../../lib/store/store';
import { suggest } from '../../lib/suggest/suggest';
import { Command } from '../support/command';
import { ENGINE_KINDS, scratch } from '../support/engines';
import { FailingEngine } from '../support/failing-engine';
import { loadFixture } from './fixture';

const FOLDER = path.join(import.meta.dirname, 'format-1');

const rollcall = new Command();
afterAll(() => rollcall.remove());

const rowsOf = (csv: string) => Papa.parse<object>(csv, { header: true, skipEmptyLines: true }).data;

async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

describe.each(ENGINE_KINDS)('data of format 1 on the %s engine', (kind) => {
  const answered = JSON.parse(fs.readFileSync(path.join(FOLDER, `${kind}-answers.json`), 'utf8'));

  async function oldStore() {
    const place = scratch(kind);
    const engine = openEngine(place.config);
    onTestFinished(() => engine.close().then(place.remove));
    await loadFixture(place, FOLDER);
    /** What is stored, read without upgrading it. */
    async function contents() {
      const copies = copiesIn(await engine.rosters.pointers());
      const records = (await all(everyRecord(engine))).flatMap(({ collection, records }) =>
        records.map((record) => JSON.stringify([collection, record])),
      );
      return {
        members: await Promise.all(
          copies.map(async (copy) => (await all(everyMember(engine.rosters.open(copy)))).flat()),
        ),
        vocabularies: (await all(everyVocabulary(engine))).map(({ name, entries }) => [
          name,
          entries.map(({ text, weight }) => `${text} ${weight}`).sort(),
        ]),
        records: records.sort(),
      };
    }
    return { ...place, engine, contents };
  }

  it('is upgraded by the first command, and then gives all that the release gave', async () => {
    const { env, config, engine } = await oldStore();
    const first = await rollcall.run(env, ['status', '--json']);
    expect(JSON.parse(first.stdout)).toMatchObject(answered.status);
    expect(first.stderr).toMatch(/the roster: 6 of 6 members[^]*the rollback copy: 3 of 3[^]*vocabulary plans[^]*done/);
    // This is what makes the earlier release refuse it.
    expect(await engine.records.format()).toBe(2);
    expect([(await engine.rosters.list()).length, (await engine.wordLists.list()).length]).toEqual([2, 3]);

    const exported = async (what: string) => rowsOf(await rollcall.succeed(env, ['export', what]));
    expect((await exported('audit')).slice(0, 3)).toMatchObject(rowsOf(answered.audit));
    expect(await exported('signups')).toMatchObject(rowsOf(answered.signups));
    expect(await exported('members')).toMatchObject(rowsOf(answered.live));

    const server = await rollcall.serve(env);
    const found = await Promise.all(
      ['peggy wetherby', 'joerg sinclair', 'ysolde', 'zwerling', '陈伟', '48 larkspur', 'lindqvist'].map(server.find),
    );
    expect(found).toEqual([['A1'], ['A2'], ['A6'], ['A7'], ['A3'], ['A1'], ['A4']]);
    await server.stop();

    const store = new Store(config, { onUpgrade: (line) => expect.unreachable(line) });
    const roster = await store.live();
    const texts = async (request) =>
      (await suggest(roster, { field: 'plans', ...request }, 1)).suggestions.map(({ text }) => text);
    const requests = [
      { q: 'azu' },
      { q: 'shi', context: 'ca' },
      { q: 'KP123', mode: 'longestPrefix' },
      { q: '臺灣' },
      { q: '臺灣健保卡', mode: 'longestPrefix' },
      { q: 'quen', field: 'lastName' },
    ];
    expect((await Promise.all(requests.map(texts))).flat()).toEqual([
      'Blue Shield PPO',
      'Blue Shield PPO',
      'Kaiser',
      '臺灣健保',
      '臺灣健保',
      'Quenneville',
    ]);
    await store.rollback();
    await store.close();
    expect(await exported('members')).toMatchObject(rowsOf(answered.previous));
  });

  it('is upgraded once when two processes open it together', async () => {
    const { config, contents } = await oldStore();
    const [before, lines] = [await contents(), []];
    const stores = [1, 2].map(() => new Store(config, { onUpgrade: (line) => lines.push(line) }));
    const counts = await Promise.all(stores.map(async (store) => (await store.live()).info.count));
    await Promise.all(stores.map((store) => store.close()));
    expect([counts, lines.filter((line) => line.includes('the roster:')).length]).toEqual([[6, 6], 1]);
    expect(await contents()).toEqual(before);
  });

  it('stays as it was, or is finished by the next start, after a crash at any step', async () => {
    let place = await oldStore();
    const [before, pointers] = [await place.contents(), await place.engine.rosters.pointers()];
    const formats = new Set<number>();
    // On a cluster, where each round makes seven indices, a few of the steps stand for the others.
    const stride = kind === 'embedded' ? 1 : 9;
    for (let step = 1, isOver = false; !isOver; step += stride) {
      const store = new Store(place.config, { onUpgrade: () => undefined });
      const { failedAt } = await new FailingEngine(store.engine).during({ step, when: 'after', isCrash: true }, () =>
        store.ready(),
      );
      isOver = failedAt === undefined;
      const format = await place.engine.records.format();
      formats.add(format);
      if (format === 1) expect(await place.engine.rosters.pointers()).toEqual(pointers);
      else {
        expect((await store.live()).info.count).toBe(6);
        expect(await place.engine.rosters.list()).toHaveLength(2);
      }
      expect(await place.contents()).toEqual(before);
      await store.close();
      // What a crash left would add steps of its own to the next round.
      if (!isOver) place = await oldStore();
    }
    expect([...formats]).toEqual([1, 2]);
  }, 600_000);
});
