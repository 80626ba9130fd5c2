'use client';

import { createContext, useContext, useEffect, useRef, useState } from 'react';
import type { ReactElement, ReactNode, RefObject } from 'react';
import type { ChangeEvent } from '../../../lib/contract/events';
import { windowOf } from '../../dom';
import { useClassOf, useSettings } from '../../provider';
import { useLatest } from '../../use-latest';
import { listen, type Line } from './listen';

type Handler = (event: ChangeEvent) => void;

const HandlersContext = /* @__PURE__ */ createContext<Set<Handler> | undefined>(undefined);

export function useEvents(handler: Handler): void {
  const handlers = useContext(HandlersContext);
  const latest = useLatest(handler);
  useEffect(() => {
    const handle: Handler = (event) => latest.current(event);
    handlers?.add(handle);
    return () => void handlers?.delete(handle);
  }, [handlers, latest]);
}

interface LiveUpdatesProps {
  /** The console's outermost element. */
  root: RefObject<HTMLElement | null>;
  children: ReactNode;
}

/** Hands the server's events to `useEvents`. A page that is out of sight asks nothing, and catches up on its return. */
export function LiveUpdates({ root, children }: LiveUpdatesProps): ReactElement {
  const { basePath, fetch } = useSettings();
  const latestFetch = useLatest(fetch);
  const [handlers] = useState(() => new Set<Handler>());
  const [isBehind, setIsBehind] = useState(false);
  const cursor = useRef<string>(undefined);
  const classOf = useClassOf();

  useEffect(() => {
    const { document, navigator } = windowOf(root.current!);
    const line: Line = {
      open: (query, signal) =>
        latestFetch.current(`${basePath}/events?${query}`, { credentials: 'include', cache: 'no-store', signal }),
      locks: navigator.locks,
      lockName: `rollcall events ${basePath}`,
      cursor,
      onEvent: (event) => handlers.forEach((handle) => handle(event)),
      onBehind: setIsBehind,
    };
    let listening: AbortController | undefined;
    function followVisibility(): void {
      listening?.abort();
      listening = new AbortController();
      if (!document.hidden) void listen(line, listening.signal);
    }
    followVisibility();
    document.addEventListener('visibilitychange', followVisibility);
    return () => {
      document.removeEventListener('visibilitychange', followVisibility);
      listening?.abort();
    };
  }, [basePath, handlers, latestFetch, root]);

  return (
    <HandlersContext.Provider value={handlers}>
      {children}
      {isBehind && (
        <p className={classOf('hint', 'rc-console-behind')}>
          Changes are not arriving from the server, so this page may be out of date. It keeps trying.
        </p>
      )}
    </HandlersContext.Provider>
  );
}
