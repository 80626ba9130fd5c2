'use client';

import type { ReactElement } from 'react';
import { MODE_COOKIE } from '../../lib/server/pages/visit';
import { remember } from './visit';
import { useWords } from './words';

function switchTheme(): void {
  const root = document.documentElement;
  const theme = getComputedStyle(root).colorScheme === 'dark' ? 'light' : 'dark';
  root.dataset.rcTheme = theme;
  remember(MODE_COOKIE, theme);
}

export function ThemeSwitch(): ReactElement {
  const label = useWords().switchMode;
  return (
    <button type="button" className="rc-icon-button" aria-label={label} title={label} onClick={switchTheme}>
      <svg width="18" height="18" viewBox="0 0 18 18" aria-hidden="true">
        <circle cx="9" cy="9" r="7" fill="none" stroke="currentColor" strokeWidth="1.5" />
        <path d="M9 2a7 7 0 0 1 0 14z" fill="currentColor" />
      </svg>
    </button>
  );
}
