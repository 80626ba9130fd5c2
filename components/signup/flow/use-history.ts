'use client';

import { useEffect, useRef } from 'react';
import { useLatest } from '../../use-latest';
import type { SignupStep } from '../types';
import { canShow, EMPTY_FLOW, type Draft, type Flow } from './draft';
import { reloaded, wentTo, type Transition } from './transitions';

/** A draft of another shape needs another key. */
const KEY = 'rollcallSignup2';
const KEEP_MS = 30 * 60_000;

/** What an entry of the browser's history holds: nothing personal, since the browser keeps it for long. */
interface Mark {
  visit: number;
  step: SignupStep;
}

interface Saved {
  visit: number;
  at: number;
  draft: Draft;
}

const currentMark = (): Mark | undefined => (history.state as Record<string, Mark> | null)?.[KEY];
const marked = (mark: Mark): object => ({ ...(history.state as object), [KEY]: mark });

/** Storage can be full or forbidden. The form then works on, and only a reload loses it. */
function withStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

let hasShownForm = false;

/** Entering a page's own address again keeps its entry in the history, so the mark alone would take that for a reload. */
function isOpenedAnew(): boolean {
  const [load] = performance.getEntriesByType?.('navigation') ?? [];
  const isAnew = !hasShownForm && (load as PerformanceNavigationTiming | undefined)?.type === 'navigate';
  hasShownForm = true;
  return isAnew;
}

/** Only a reload, Back or Forward finds a draft again: whoever opens the page anew may be someone else. */
function savedFor(mark: Mark | undefined): Saved | undefined {
  const saved = withStorage((storage) => JSON.parse(storage.getItem(KEY) ?? 'null') as Saved | null);
  return saved && saved.visit === mark?.visit && Date.now() - saved.at < KEEP_MS ? saved : undefined;
}

/** Keeps the flow in step with the browser's history and the tab's storage, where `isKept`. */
export function useHistory(flow: Flow, isKept: boolean, happen: (transition: Transition) => void): void {
  const visit = useRef(0);
  const latest = useLatest({ flow, happen });
  /** The step of the history's current entry, or the one that stands in for it. */
  const shownStep = useRef(flow.step);

  useEffect(() => {
    if (!isKept) return;
    const show = (draft: Draft, { step }: Mark, transition: Transition): void => {
      shownStep.current = canShow(draft, step) ? step : 'find';
      latest.current.happen(transition);
    };
    const mark = currentMark();
    const saved = isOpenedAnew() ? undefined : savedFor(mark);
    visit.current = saved?.visit ?? Math.random();
    if (saved) show(saved.draft, mark!, reloaded(saved.draft, mark!.step));
    else {
      withStorage((storage) => storage.removeItem(KEY));
      history.replaceState(marked({ visit: visit.current, step: 'find' }), '');
    }
    const travel = (): void => {
      const to = currentMark();
      // An entry without a mark is a link to a part of this page, or another page.
      if (to) show(latest.current.flow, to, wentTo(to.step));
    };
    addEventListener('popstate', travel);
    return () => removeEventListener('popstate', travel);
  }, [isKept, latest]);

  useEffect(() => {
    if (!isKept || flow === EMPTY_FLOW) return;
    if (flow.step !== shownStep.current) {
      // A step that is over gives up its entry, so that Back goes to one that has something to ask.
      const write = canShow(flow, shownStep.current) ? 'pushState' : 'replaceState';
      history[write](marked({ visit: visit.current, step: flow.step }), '');
    }
    shownStep.current = flow.step;
    const { answers, hasMoved, isBusy, problem, ...draft } = flow;
    const saved: Saved = { visit: visit.current, at: Date.now(), draft };
    withStorage((storage) => storage.setItem(KEY, JSON.stringify(saved)));
  }, [flow, isKept]);
}
