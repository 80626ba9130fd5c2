'use client';

import { useEffect, useLayoutEffect, useMemo, useRef, type ReactElement } from 'react';
import { en, es, RollcallProvider, zh } from '../../../components';
import { ROUTES, type ListedStory } from '../catalogue';
import { fakeFetch } from '../fake/network';
import { describeArgument, type Log } from '../log';
import { play } from '../play';
import type { Tokens } from '../reference';
import { controlValues, type View } from '../view';
import styles from './stage.module.css';

const LANGUAGES = { en, es, zh };

interface StageProps {
  story: ListedStory;
  view: View;
  tokens: Tokens;
  mode: 'light' | 'dark';
  log: Log;
}

export function Stage({ story, view, tokens, mode, log }: StageProps): ReactElement {
  const network = view.network === 'story' ? (story.network ?? 'working') : view.network;
  const delayMs = Number(view.delay);
  const fetch = useMemo(() => fakeFetch({ routes: ROUTES, network, delayMs, log }), [network, delayMs, log]);
  const handlers = useMemo(() => {
    const logging = (name: string) => (value: unknown) =>
      void log.add({ kind: 'event', name, detail: describeArgument(value) });
    return Object.fromEntries((story.group.events ?? []).map((name) => [name, logging(name)]));
  }, [story, log]);

  // The content security policy refuses a style attribute sent by the server, but not one set here.
  const stage = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    for (const [name, value] of Object.entries({ ...tokens.sizes, ...tokens[mode] })) {
      stage.current?.style.setProperty(`--rc-${name}`, value);
    }
  }, [tokens, mode]);
  useEffect(() => play(stage.current!, story.moves ?? []), [story]);

  return (
    <section
      ref={stage}
      className={styles.stage}
      aria-label="Story"
      data-rc-theme={view.mode === 'page' ? undefined : mode}
      data-story={story.id}
    >
      <div className={styles.frame} data-width={view.width} lang={view.language} dir={view.direction}>
        <RollcallProvider fetch={fetch} messages={LANGUAGES[view.language]}>
          <story.Demo {...controlValues(story.controls, view.props)} {...handlers} />
        </RollcallProvider>
      </div>
    </section>
  );
}
