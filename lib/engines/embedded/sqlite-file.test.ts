import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { scratchFolder } from '../../../test/support/scratch-folder';
import { SqliteFile } from './sqlite-file';

let file;
const numbers = () => file.jsonRows('SELECT n AS json FROM numbers');

beforeEach(() => {
  const schema = 'PRAGMA journal_mode = WAL; CREATE TABLE numbers (n INTEGER PRIMARY KEY)';
  file = new SqliteFile(path.join(scratchFolder('sqlite'), 'numbers.sqlite'), schema);
});
afterEach(() => {
  file.close();
  fs.rmSync(path.dirname(file.file), { recursive: true });
});

it('leaves nothing of a transaction that fails on another thread, and no lock', async () => {
  const twice = 'INSERT INTO numbers VALUES (1); INSERT INTO numbers VALUES (1)';
  await expect(file.transactionElsewhere(twice)).rejects.toThrow('UNIQUE');
  file.run('INSERT INTO numbers VALUES (2)');
  await file.transactionElsewhere('INSERT INTO numbers VALUES (3)');
  expect(numbers()).toEqual([2, 3]);
});

it('does not make a deleted file anew by writing to it', async () => {
  expect(numbers()).toEqual([]);
  fs.rmSync(file.file);
  await expect(file.transactionElsewhere('INSERT INTO numbers VALUES (1)')).rejects.toMatchObject({
    code: 'engine_unavailable',
  });
  expect(fs.existsSync(file.file)).toBe(false);
});
