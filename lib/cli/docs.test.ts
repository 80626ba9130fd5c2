import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SETTING_NAMES } from '../server/settings';

it('docs/operations.md lists each setting once', () => {
  const page = readFileSync(new URL('../../docs/operations.md', import.meta.url), 'utf8');
  expect(page.match(/(?<=^\| `)[A-Z_]+(?=`)/gm).sort()).toEqual([...SETTING_NAMES].sort());
});
