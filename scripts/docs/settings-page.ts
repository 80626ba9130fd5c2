import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { defaultOf, type SettingName } from '../../lib/server/settings/settings';
import { SETTING_DESCRIPTIONS } from './setting-descriptions';

export const SETTINGS_PAGE = path.resolve(import.meta.dirname, '../../docs/settings.md');

const HEAD = `<!-- Written by "npm run settings" from scripts/docs/setting-descriptions.ts. -->

# Settings

Settings are environment variables. The command also reads them from \`.env.local\` and \`.env\` in the working folder. An
empty one counts as unset, a list has commas between its items, and a bad value stops the command with the setting's
name. An option of [\`createRollcall\`](api.md#mounting-the-routes) wins over its setting.

| Setting | Default | Meaning | Option |
| - | - | - | - |`;

const asCode = (text: string | undefined): string => (text ? `\`${text}\`` : '');
const asWritten = (value: unknown): string | undefined => (typeof value === 'string' ? value : JSON.stringify(value));

function rowOf(name: SettingName): string {
  const { meaning, otherwise = '', option } = SETTING_DESCRIPTIONS[name];
  const value = defaultOf(name);
  const written = Array.isArray(value) ? value.map(asWritten).join() : asWritten(value);
  return `| ${asCode(name)} | ${asCode(written) || otherwise} | ${meaning} | ${asCode(option)} |`;
}

export async function settingsPage(): Promise<string> {
  const rows = (Object.keys(SETTING_DESCRIPTIONS) as SettingName[]).map(rowOf);
  return format([HEAD, ...rows].join('\n'), { ...(await resolveConfig(SETTINGS_PAGE)), parser: 'markdown' });
}
