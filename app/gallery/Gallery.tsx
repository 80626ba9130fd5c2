'use client';

import { useState, type ReactElement } from 'react';
import { findStory } from './catalogue';
import styles from './gallery.module.css';
import { Log } from './log';
import { LogPanel } from './parts/LogPanel';
import { PropControls } from './parts/PropControls';
import { ReferencePanels } from './parts/ReferencePanels';
import { Sidebar } from './parts/Sidebar';
import { Stage } from './parts/Stage';
import { Toolbar } from './parts/Toolbar';
import type { Reference } from './reference';
import { resolveTokens } from './themes';
import { usePageMode } from './use-page-mode';
import { useView } from './use-view';
import type { ViewProps } from './view';

function StoryPage({ view, onChange, reference }: ViewProps & { reference: Reference }): ReactElement {
  const story = findStory(view.story);
  const [log] = useState(() => new Log());
  const [run, setRun] = useState(0);
  const pageMode = usePageMode();
  const mode = view.mode === 'page' ? pageMode : view.mode;
  const tokens = resolveTokens(reference.tokens, view.theme, view.tokens);
  return (
    <div className={styles.story}>
      <header className={styles.heading}>
        <p className="eyebrow">{story.group.title}</p>
        <h1>{story.title}</h1>
        <p className="lede">{story.description}</p>
      </header>
      <div className={styles.bench}>
        <Toolbar view={view} onChange={onChange} />
        <Stage key={run} story={story} view={view} tokens={tokens} mode={mode} log={log} />
      </div>
      <div className={styles.rail}>
        <PropControls story={story} view={view} onChange={onChange} onRestart={() => setRun(run + 1)} />
        <LogPanel log={log} />
      </div>
      <ReferencePanels
        story={story}
        view={view}
        onChange={onChange}
        reference={reference}
        tokens={tokens}
        mode={mode}
      />
    </div>
  );
}

export function Gallery({ reference }: { reference: Reference }): ReactElement {
  const [view, show] = useView();
  return (
    <div className={`page ${styles.gallery}`}>
      <Sidebar view={view} onChange={show} />
      <StoryPage key={view.story} view={view} onChange={show} reference={reference} />
    </div>
  );
}
