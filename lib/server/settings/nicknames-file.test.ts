import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { BEARER, startApi } from '../../../test/support/api';
import { member, storeWith } from '../../../test/support/stores';
import { loadNicknames } from './nicknames-file';

const place = await storeWith('embedded', [member('1', 'Ottoline', 'Marsh')]);
afterAll(() => place.remove());

function fileWith(text: string) {
  const file = path.join(place.folder, 'nicknames.csv');
  writeFileSync(file, text);
  return file;
}

it('reads a list as a spreadsheet or a person writes it', () => {
  const nicknames = loadNicknames(
    fileWith('\ufeffName,Nickname\r\n# ours\r\n\r\n"Ottoline", Bunty ,Zaza # aunt\r\nÉmilien;Milou'),
  );
  expect([...nicknames.related('ottoline').keys()]).toEqual(expect.arrayContaining(['bunty', 'zaza']));
  expect(nicknames.related('milou').has('emilien')).toBe(true);
  expect(nicknames.related('name').size).toBe(0);
  expect(nicknames.related('bob').has('robert')).toBe(true);
});

it('names a missing file, and a line without a pair', () => {
  expect(() => loadNicknames(path.join(place.folder, 'none.csv'))).toThrow(/ROLLCALL_NICKNAMES names .*none\.csv/);
  expect(() => loadNicknames(fileWith('a,b\nottoline bunty'))).toThrow('line 2');
});

it('applies to a roster that was imported before', async () => {
  const api = await startApi({ ...place.env, ROLLCALL_NICKNAMES: fileWith('ottoline,bunty') });
  const { body } = await api.call('POST /lookup', { q: 'bunty marsh' }, BEARER);
  await api.stop();
  expect(body.results).toMatchObject([{ member: { id: '1' }, match: { reason: 'nickname' } }]);
});
