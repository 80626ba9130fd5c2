import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SETTING_NAMES } from '../server/settings/settings';

it('the manual has one table row for each setting', () => {
  const folder = new URL('../../docs/', import.meta.url);
  const pages = readdirSync(folder).filter((name) => name.endsWith('.md'));
  const manual = pages.map((name) => readFileSync(new URL(name, folder), 'utf8')).join('\n');
  const rows = manual.match(/(?<=^\| `)(PORT|(ROLLCALL|ELASTICSEARCH|SMTP)_[A-Z_]+)(?=` +\|)/gm);
  expect(rows.sort()).toEqual([...SETTING_NAMES].sort());
});
