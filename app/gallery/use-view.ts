'use client';

import { useEffect, useState } from 'react';
import { useVisit } from '../shell/visit';
import { readView, writeView, type View } from './view';

/** Browsers limit how often the address may change, and a colour picker changes it on every move. */
const WRITE_AFTER_MS = 150;

/** The view, kept in the address. Each story is a step in the history; a change of its settings is not. */
export function useView(): [View, (view: View) => void] {
  const { search } = useVisit();
  const [view, setView] = useState(() => readView(new URLSearchParams(search)));

  useEffect(() => {
    function followHistory(): void {
      const { story, states, props, fields, network, playedOn } = readView(new URLSearchParams(location.search));
      // The theme and the wording belong to no one story, so going back must not take away what was done to them since.
      setView((now) => ({ ...now, story, states, props, fields, network, playedOn }));
    }
    addEventListener('popstate', followHistory);
    return () => removeEventListener('popstate', followHistory);
  }, []);

  useEffect(() => {
    const address = writeView(view);
    if (address === writeView(readView(new URLSearchParams(location.search)))) return;
    const timer = setTimeout(() => history.replaceState(null, '', address), WRITE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [view]);

  function show(next: View): void {
    if (next.story !== view.story || next.states !== view.states) {
      // The last edit may not have reached the address yet.
      history.replaceState(null, '', writeView(view));
      history.pushState(null, '', writeView(next));
    }
    setView(next);
  }
  return [view, show];
}
