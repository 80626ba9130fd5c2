import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { scratch } from '../../../test/support/engines';
import { RollcallError } from '../../contract/errors';
import { Random } from '../../roster/demo/random';
import { eachRecord } from '../../signup/records';
import { EmbeddedRecords, RECORDS_SCHEMA } from './embedded-records';
import { TAGS_SCHEMA } from './record-tags';
import { SqliteFile } from './sqlite-file';

// As release 3439a76 made them.
const BARE_TAGS = `
  CREATE TABLE IF NOT EXISTS tags (tag TEXT, row INTEGER, PRIMARY KEY (tag, row)) WITHOUT ROWID;
  CREATE TRIGGER IF NOT EXISTS add_tags AFTER INSERT ON records BEGIN
    INSERT OR IGNORE INTO tags SELECT value, new.row FROM json_each(new.json, '$.tags');
  END;
  CREATE TRIGGER IF NOT EXISTS remove_tags AFTER DELETE ON records BEGIN
    DELETE FROM tags WHERE row = old.row AND tag IN (SELECT value FROM json_each(old.json, '$.tags'));
  END`;

it.each(['new', 'old', 'old and on a full disk'])('pages and counts by tag in a file that is %s', async (age) => {
  const place = scratch('embedded');
  const schema = age === 'new' ? RECORDS_SCHEMA : RECORDS_SCHEMA.replace(TAGS_SCHEMA, () => BARE_TAGS);
  const file = new SqliteFile(path.join(place.folder, 'records.sqlite'), schema);
  onTestFinished(() => (file.close(), place.remove()));
  const [records, random, model] = [new EmbeddedRecords(file), new Random(7), new Map()];
  const notes = records.collection('notes');
  await records.collection('others').put([{ id: 'n1', value: 1, at: 1, tags: ['a'] }]);

  for (let round = 0; round < 3; round++) {
    const written = Array.from({ length: 2500 }, () => ({
      id: `n${random.integer(0, 3000)}`,
      value: 1,
      at: random.integer(0, 50),
      tags: ['a', 'b', 'c'].filter(() => random.integer(0, 2) > 0),
      expiresAt: random.pick([undefined, undefined, undefined, 1]),
    }));
    await notes.put(written);
    for (const record of written) model.set(record.id, record);
    if (round === 1) await records.removeExpired();
    if (round === 0 && age.endsWith('disk')) {
      vi.spyOn(file, 'transaction').mockImplementationOnce(() => {
        throw new RollcallError('storage_full', 'Full.');
      });
    }
    for (const anyTag of [undefined, ['a'], ['b', 'c']]) {
      const fitting = [...model.values()]
        .filter(({ tags, expiresAt }) => !expiresAt && (anyTag?.some((tag) => tags.includes(tag)) ?? true))
        .sort((a, b) => a.at - b.at || (a.id < b.id ? -1 : 1));
      expect(await notes.count({ anyTag })).toBe(fitting.length);
      for (const oldestFirst of [true, false]) {
        const ids = [];
        for await (const { id } of eachRecord(notes, { anyTag, oldestFirst, before: 40 })) ids.push(id);
        expect(oldestFirst ? ids : ids.reverse()).toEqual(fitting.filter(({ at }) => at < 40).map(({ id }) => id));
      }
    }
  }
  expect(file.value('SELECT count(*) FROM tallies')).toBe(age.endsWith('disk') ? 0 : 3);
});
