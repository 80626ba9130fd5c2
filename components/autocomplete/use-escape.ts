'use client';

import { useEffect } from 'react';
import { windowOf } from '../dom';

/** The Escapes that were cancelled here, and by nobody else. */
export const claimed = /* @__PURE__ */ new WeakSet<Event>();

/**
 * Dialogs such as Radix's hear Escape on its way down to the input, and close unless it has been cancelled. So while the
 * field has a use for the key, it cancels it at the window, which comes first.
 */
export function useEscapeClaim(input: { readonly current: HTMLElement | null }, hasUse: boolean): void {
  useEffect(() => {
    if (!hasUse || !input.current) return;
    const view = windowOf(input.current);
    function claim(event: KeyboardEvent): void {
      if (event.key !== 'Escape' || event.isComposing || event.defaultPrevented) return;
      if (event.composedPath()[0] !== input.current) return;
      event.preventDefault();
      claimed.add(event);
      // A host's `onKeyDown` can still keep the key from the field in the usual way.
      event.preventDefault = () => claimed.delete(event);
    }
    view.addEventListener('keydown', claim, true);
    return () => view.removeEventListener('keydown', claim, true);
  }, [input, hasUse]);
}
