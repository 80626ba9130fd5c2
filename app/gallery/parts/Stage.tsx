'use client';

import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { RollcallProvider } from '../../../components';
import { serve, type Route, type Routes } from '../../../components/mock/network';
import { routesOf } from '../../../components/mock/scenarios';
import { useLatest } from '../../../components/use-latest';
import type { ListedStory } from '../catalogue';
import { editForm } from '../controls/form';
import { LANGUAGES, toMessages } from '../controls/wording';
import { describeArgument, Log, logged } from '../log';
import { playToRest, type Rest } from '../play';
import { sharedProperties, type Look } from '../theme/themes';
import { networkOf, propsOf, type View } from '../view';
import styles from './stage.module.css';

/** Where the tools stand under the story, as in gallery.module.css. */
const NARROW = '(max-width: 56rem)';
const BUSY = '[data-status=loading], [data-busy], [aria-busy=true]';

/** The story's own server, which describes its form as it has been edited. */
function routesFor({ scenario, form }: ListedStory, { fields }: View): Routes {
  const routes = routesOf(scenario);
  if (!form) return routes;
  const describe: Route = (request) => ({ ...(routes['signup/form']!(request) as object), ...editForm(form, fields) });
  return { ...routes, 'signup/form': describe };
}

/** An open list floats over whatever is near it. This sets it down in the page, until it closes. */
function pinLists(stage: Element): void {
  for (const list of stage.querySelectorAll('.rc-popup[popover]')) {
    list.removeAttribute('popover');
    list.setAttribute('data-pinned', '');
  }
}

/** A list that a story opened has no focus to lose, so a click beside it is passed on as if it had. */
function dismissLists(stage: Element, clicked: Element): void {
  // The list stays for whoever is changing how it looks.
  if (clicked.closest('a, button, input, label, select, summary, textarea, aside, .rc-popup')) return;
  for (const input of stage.querySelectorAll('[data-state=open] input[role=combobox]:not(:focus)')) {
    input.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
  }
}

interface StageProps {
  story: ListedStory;
  view: View;
  look: Look;
  log?: Log;
  /** One of many. It is hidden while it plays, or it would take the focus and scroll the page to itself. */
  isTile?: boolean;
  /** It plays again for an edit, whose field must keep the focus. */
  isReplay?: boolean;
}

export function Stage({ story, view, look: { tokens, mode }, isTile, isReplay, ...props }: StageProps): ReactElement {
  const [log] = useState(() => props.log ?? new Log());
  const [routes] = useState(() => routesFor(story, view));
  const [rest, setRest] = useState<Rest>();
  const isReady = rest !== undefined;
  const [playedOn] = useState(view.playedOn);
  const network = networkOf(story, isReady || playedOn === 'same' ? view.network : playedOn);
  const delayMs = Number(view.delay);
  const fetch = useMemo(() => logged(serve(routes, { network, delayMs }), log), [routes, network, delayMs, log]);
  const wording = useMemo(() => toMessages(view.language, view.wording), [view.language, view.wording]);
  const demo = useMemo(() => {
    const logging = (name: string) => (value: unknown) =>
      void log.add({ kind: 'event', name, detail: describeArgument(value) });
    const handlers = Object.fromEntries((story.group.events ?? []).map((name) => [name, logging(name)]));
    return <story.Demo {...propsOf(story, view.props)} {...handlers} />;
  }, [story, view.props, log]);

  // The content security policy refuses a style attribute sent by the server, but not one set here.
  const stage = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    for (const [name, value] of Object.entries({ ...sharedProperties(tokens), ...tokens[mode] })) {
      stage.current?.style.setProperty(`--rc-${name}`, value);
    }
  }, [tokens, mode]);

  const isBusy = useLatest(() => {
    const looksBusy = stage.current?.querySelector(BUSY) !== null;
    const isAsking = log.read().some(({ outcome }) => outcome === 'pending');
    return network === 'hanging' ? looksBusy && !isAsking : looksBusy || isAsking;
  });
  useEffect(
    () => playToRest(stage.current!, story.moves ?? [], { isBusy: () => isBusy.current(), onRest: setRest }),
    [story, isBusy],
  );
  const isOverTools = view.tool !== 'none' && props.log !== undefined;
  const isThemed = view.tool === 'theme';
  useLayoutEffect(() => {
    if (isReady && (isTile || isThemed || (isOverTools && matchMedia(NARROW).matches))) pinLists(stage.current!);
  }, [isReady, isTile, isThemed, isOverTools]);
  useEffect(() => {
    if (isTile) return;
    const onPointerUp = ({ target }: Event): void => dismissLists(stage.current!, target as Element);
    document.addEventListener('pointerup', onPointerUp);
    return () => document.removeEventListener('pointerup', onPointerUp);
  }, [isTile]);

  return (
    <section
      ref={stage}
      className={styles.stage}
      aria-label={isTile ? story.title : 'Story'}
      data-rc-theme={view.mode === 'page' ? undefined : mode}
      data-story={story.id}
      data-ready={rest}
    >
      <div
        className={styles.frame}
        data-width={view.width}
        lang={view.language}
        dir={view.direction}
        hidden={isTile && !isReady}
        inert={isReplay && !isReady}
      >
        <RollcallProvider fetch={fetch} messages={LANGUAGES[view.language]}>
          <RollcallProvider messages={wording}>{demo}</RollcallProvider>
        </RollcallProvider>
      </div>
    </section>
  );
}
