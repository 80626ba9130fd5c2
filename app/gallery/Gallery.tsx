'use client';

import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { useVisit } from '../shell/visit';
import { findSubject, type Subject } from './catalogue';
import styles from './gallery.module.css';
import { Log } from './log';
import { AllStates } from './parts/AllStates';
import { Heading } from './parts/Heading';
import { ReferencePanels } from './parts/ReferencePanels';
import { Sidebar } from './parts/Sidebar';
import { Stage } from './parts/Stage';
import { Toolbar } from './parts/Toolbar';
import { Tools } from './parts/Tools';
import type { Reference } from './reference';
import { resolveTokens, type Look } from './theme/themes';
import { usePageMode } from './use-page-mode';
import { useView } from './use-view';
import type { View, ViewProps } from './view';

const REPLAY_AFTER_MS = 300;

/** A form is described to a story once, so the story must play again when an edit of its fields pauses. */
function useReplays({ fields }: View): number {
  const edited = JSON.stringify(fields);
  const [played, setPlayed] = useState({ edited, count: 0 });
  useEffect(() => {
    if (edited === played.edited) return;
    const timer = setTimeout(() => setPlayed({ edited, count: played.count + 1 }), REPLAY_AFTER_MS);
    return () => clearTimeout(timer);
  }, [edited, played]);
  return played.count;
}

const titleOf = ({ group, story }: Subject): string => `${group.title}: ${story?.title ?? 'All states'}`;

interface PageProps {
  subject: Subject;
  view: View;
  look: Look;
}

function Workbench({
  subject,
  view,
  look,
  onChange,
  reference,
}: PageProps & ViewProps & { reference: Reference }): ReactElement {
  const { group, story, unknown } = subject;
  const [log] = useState(() => new Log());
  const [restarts, setRestarts] = useState(0);
  const replays = useReplays(view);
  const preview = useRef<HTMLDivElement>(null);

  function restart(): void {
    onChange({ ...view, playedOn: 'same' });
    setRestarts(restarts + 1);
  }

  return (
    <div className={styles.workbench}>
      <div className={styles.main}>
        {unknown && <UnknownNotice name={unknown} />}
        <Heading subject={subject} view={view} mode={look.mode} onChange={onChange} onRestart={restart} />
        <div ref={preview} className={story ? styles.bench : undefined}>
          <Toolbar view={view} onChange={onChange} />
          {story ? (
            <Stage key={restarts + replays} story={story} view={view} look={look} log={log} isReplay={replays > 0} />
          ) : (
            <AllStates key={restarts} group={group} view={view} look={look} onChange={onChange} />
          )}
        </div>
      </div>
      {view.tool !== 'none' && (
        <Tools story={story} look={look} log={log} preview={preview} view={view} onChange={onChange} />
      )}
      {story && <ReferencePanels story={story} view={view} onChange={onChange} reference={reference} />}
    </div>
  );
}

function UnknownNotice({ name }: { name: string }): ReactElement {
  return (
    <p role="alert" className="rc-notice" data-tone="warning">
      {`The gallery has nothing called “${name}”.`}
    </p>
  );
}

/** A screenshot of another story would pass for the one that was asked for, so none stands in here. */
function Bare({ subject: { group, story, unknown }, view, look }: PageProps): ReactElement {
  if (unknown) return <UnknownNotice name={unknown} />;
  return (
    <div className={styles.bare}>
      <h1 className="rc-visually-hidden">{titleOf({ group, story })}</h1>
      {story ? <Stage story={story} view={view} look={look} /> : <AllStates group={group} view={view} look={look} />}
    </div>
  );
}

export function Gallery({ reference }: { reference: Reference }): ReactElement {
  const { isBare, name } = useVisit();
  const [view, show] = useView();
  const pageMode = usePageMode();
  const tokens = useMemo(
    () => resolveTokens(reference.tokens, view.theme, view.tokens),
    [reference, view.theme, view.tokens],
  );
  const subject = findSubject(view);
  const page = { subject, view, look: { tokens, mode: view.mode === 'page' ? pageMode : view.mode } };
  const title = [titleOf(subject), 'Gallery', name].filter(Boolean).join(' · ');
  useEffect(() => void (document.title = title), [title]);
  if (isBare) return <Bare {...page} />;
  return (
    <div className={`page ${styles.gallery}`}>
      <Sidebar subject={subject} view={view} onChange={show} />
      <Workbench key={`${view.story} ${view.states}`} {...page} onChange={show} reference={reference} />
    </div>
  );
}
