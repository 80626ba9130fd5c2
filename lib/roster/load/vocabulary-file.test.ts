import { expect, it } from 'vitest';
import { fileOf } from '../../../test/support/roster-files';
import { Problems } from '../problems';
import { readVocabulary } from './vocabulary-file';

const read = (text: string, options = {}, problems = new Problems()) =>
  readVocabulary([fileOf(text)], options, problems);

it.each([
  'Text,Weight,Aliases,Context\nNew York,"8,000",NYC|Big Apple,NY\nTotal Wine,,,\n',
  'context\ttext\taliases\tweight\nNY\tNew York\tNYC; Big Apple\t8000\n\tTotal Wine\t\t\n',
  '[{"text":"New York","weight":8000,"aliases":["NYC","Big Apple"],"context":"NY"},{"text":"Total Wine"}]',
])('reads %s', async (text) => {
  expect(await read(text)).toEqual([
    { text: 'New York', weight: 8000, aliases: ['NYC', 'Big Apple'], context: 'NY' },
    { text: 'Total Wine' },
  ]);
});

it('reports bad rows and weights', async () => {
  const problems = new Problems();
  expect(await read('text,weight\nReno,heavy\n,3\n', {}, problems)).toEqual([{ text: 'Reno' }]);
  expect([problems.describe('skipped'), problems.total('kept')]).toEqual(['no text: 1', 1]);
});

it('asks for the column of texts, and takes it from --map', async () => {
  await expect(read('city\nReno\n')).rejects.toThrow('Its columns are "city". Name it with --map text=COLUMN.');
  expect(await read('city\nReno\n', { map: ['text=city'] })).toEqual([{ text: 'Reno' }]);
});
