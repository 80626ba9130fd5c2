import { useEffect } from 'react';
import { useLatest } from '../../components/use-latest';

/** A slash in a field belongs to a date or an address, unless it is the empty search box. */
function takesText(target: EventTarget | null): boolean {
  if (!(target instanceof HTMLInputElement) || ['checkbox', 'radio'].includes(target.type)) return false;
  return target.value !== '' || target.dataset.searchBox === undefined;
}

/** An Escape that has closed a list of suggestions does not get here. */
export function useShortcuts(actions: { onSlash: () => void; onEscape: () => void }): void {
  const latest = useLatest(actions);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.defaultPrevented || event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === 'Escape') latest.current.onEscape();
      else if (event.key === '/' && !takesText(event.target)) {
        event.preventDefault();
        latest.current.onSlash();
      }
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [latest]);
}
