'use client';

import { useSyncExternalStore } from 'react';

type Mode = 'light' | 'dark';

function subscribe(notify: () => void): () => void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const observer = new MutationObserver(notify);
  system.addEventListener('change', notify);
  observer.observe(document.documentElement, { attributeFilter: ['data-rc-theme'] });
  return () => {
    system.removeEventListener('change', notify);
    observer.disconnect();
  };
}

function currentMode(): Mode {
  return getComputedStyle(document.documentElement).colorScheme === 'dark' ? 'dark' : 'light';
}

/** Whether the page round the story is light or dark now. */
export function usePageMode(): Mode {
  return useSyncExternalStore(subscribe, currentMode, () => 'light');
}
