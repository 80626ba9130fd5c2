import type { ReactElement } from 'react';
import styles from '../gallery.module.css';
import { CHOICES, withNetwork, type Choice, type View, type ViewProps } from '../view';

const SETTINGS: [Choice, label: string][] = [
  ['theme', 'Theme'],
  ['mode', 'Mode'],
  ['language', 'Language'],
  ['direction', 'Direction'],
  ['width', 'Width'],
  ['delay', 'Delay'],
  ['network', 'Network'],
];

const NAMES: Record<string, string> = {
  page: 'As page',
  story: 'As story',
  en: 'English',
  es: 'Español',
  zh: '中文',
  ltr: 'LTR',
  rtl: 'RTL',
};

function optionName(setting: Choice, value: string): string {
  if (/^\d/.test(value)) return `${value} ${setting === 'width' ? 'px' : 'ms'}`;
  return NAMES[value] ?? value.charAt(0).toUpperCase() + value.slice(1);
}

export function Toolbar({ view, onChange }: ViewProps): ReactElement {
  return (
    <div className={styles.toolbar} role="group" aria-label="View">
      {SETTINGS.map(([setting, label]) => (
        <div key={setting}>
          <label htmlFor={`view-${setting}`}>{label}</label>
          <select
            id={`view-${setting}`}
            value={view[setting]}
            onChange={({ target: { value } }) =>
              onChange(
                setting === 'network' ? withNetwork(view, value as View['network']) : { ...view, [setting]: value },
              )
            }
          >
            {CHOICES[setting].map((value) => (
              <option key={value} value={value}>
                {optionName(setting, value)}
              </option>
            ))}
          </select>
        </div>
      ))}
    </div>
  );
}
