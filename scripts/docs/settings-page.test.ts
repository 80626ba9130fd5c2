import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SETTING_NAMES } from '../../lib/server/settings/settings';
import { SETTINGS_PAGE, settingsPage } from './settings-page';

const SETTING_ROW = /(?<=^\| `)(PORT|(ROLLCALL|ELASTICSEARCH|SMTP)_[A-Z_]+)(?=` +\|)/gm;

test('the page of settings is what "npm run settings" writes', async () => {
  expect(fs.readFileSync(SETTINGS_PAGE, 'utf8')).toBe(await settingsPage());
});

test('the manual has one table row for each setting, and names no other', () => {
  const folder = path.dirname(SETTINGS_PAGE);
  const manual = [...fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }), '../README.md']
    .filter((name) => name.endsWith('.md'))
    .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'))
    .join('\n');
  expect(manual.match(SETTING_ROW).sort()).toEqual([...SETTING_NAMES].sort());
  expect(manual.match(/\bROLLCALL_[A-Z_]+/g).filter((name) => !SETTING_NAMES.includes(name))).toEqual([]);
});
