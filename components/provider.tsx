'use client';

import { createContext, useContext, useId, useMemo, type ReactElement, type ReactNode } from 'react';
import { classes } from './classes';
import type { MessageOverrides, Messages } from './messages';
import type { ClassNames, Controls, Part } from './part-types';
import type { Fetch } from './request';

export interface RollcallProviderProps {
  /**
   * Where Rollcall's routes are mounted: a path, or a whole URL on another origin.
   * @default '/api'
   */
  basePath?: string;
  /** Sends every request of the kit: for adding headers, or for answering without a server. */
  fetch?: Fetch;
  /** A whole language (`en`, `es`, `zh`), or only the messages to replace. */
  messages?: MessageOverrides;
  /** Your own `Input` and `Button`, and your own controls for a signup's fields, by a field's name or type. */
  controls?: Controls;
  /** Added to these parts of every component. */
  classNames?: ClassNames;
  children?: ReactNode;
}

interface Settings {
  basePath: string;
  fetch: Fetch;
  /** Goes before a URL in a cache's key. Another `fetch` may be another server or user at that URL, as each mock is. */
  cacheScope: string;
  /** From the outermost provider inwards. */
  messages: MessageOverrides[];
  controls: Controls;
  classNames: ClassNames;
}

const SettingsContext = /* @__PURE__ */ createContext<Settings>({
  basePath: '/api',
  fetch: (url, init) => fetch(url, init),
  cacheScope: '',
  messages: [],
  controls: {},
  classNames: {},
});

export function joinClassNames(outer: ClassNames, inner: ClassNames = {}): ClassNames {
  const joined = Object.entries(inner).map(([part, names]) => [part, classes(outer[part as Part], names)]);
  return { ...outer, ...(Object.fromEntries(joined) as ClassNames) };
}

/** Optional settings for every component below it. What it leaves out comes from the provider above. */
export function RollcallProvider(props: RollcallProviderProps): ReactElement {
  const { basePath, fetch, messages, controls, classNames, children } = props;
  const outer = useSettings();
  const id = useId();
  const settings = useMemo(
    () => ({
      basePath: basePath?.replace(/\/$/, '') ?? outer.basePath,
      fetch: fetch ?? outer.fetch,
      cacheScope: fetch ? id : outer.cacheScope,
      messages: messages ? [...outer.messages, messages] : outer.messages,
      controls: { ...outer.controls, ...controls },
      classNames: joinClassNames(outer.classNames, classNames),
    }),
    [basePath, fetch, messages, controls, classNames, outer, id],
  );
  return <SettingsContext.Provider value={settings}>{children}</SettingsContext.Provider>;
}

export function useSettings(): Settings {
  return useContext(SettingsContext);
}

/** Gives a part's `rc-` class, with the host's classes for that part and any others after it. */
export function useClassOf(): (part: Part, ...others: (string | undefined)[]) => string {
  const { classNames } = useSettings();
  return (part, ...others) => classes(`rc-${part}`, classNames[part], ...others);
}

type Wording<Section extends keyof Messages> = Required<NonNullable<Messages[Section]>>;

/** Each component brings its own English, so that a bundle holds only the messages that it can show. */
export function useMessages<Section extends keyof Messages>(
  section: Section,
  english: Wording<Section>,
  own?: Partial<Messages[Section]>,
): Wording<Section> {
  const provided = useSettings().messages.map((overrides) => overrides[section]);
  const replaced = [...provided, own].flatMap((messages) => Object.entries(messages ?? {}));
  return { ...english, ...Object.fromEntries(replaced.filter(([, message]) => message !== undefined)) };
}
