'use client';

import { useState, type MouseEvent, type ReactElement } from 'react';
import { Autocomplete, Highlight } from '../../../components';
import { findStory, STORIES } from '../catalogue';
import { STORY_GROUPS } from '../stories';
import { withStory, writeView, type ViewProps } from '../view';
import styles from './sidebar.module.css';

export function Sidebar({ view, onChange }: ViewProps): ReactElement {
  const current = findStory(view.story);
  const [text, setText] = useState('');
  const [isUnfolded, setUnfolded] = useState(false);

  function open(id: string): void {
    setText('');
    setUnfolded(false);
    onChange(withStory(view, id));
  }

  function follow(event: MouseEvent, id: string): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    open(id);
    scrollTo({ top: 0 });
  }

  return (
    <nav className={styles.sidebar} aria-label="Stories" data-unfolded={isUnfolded ? '' : undefined}>
      <Autocomplete
        label="Find a story"
        placeholder="error, dialog…"
        source={STORIES}
        autoHighlight
        getLabel={(story) => `${story.title} ${story.group.title}`}
        getSection={(story) => story.group.title}
        renderItem={(story, { query }) => <Highlight text={story.title} query={query} />}
        value={text}
        onChange={setText}
        onSelect={(story) => story && open(story.id)}
      />
      <button
        type="button"
        className={`rc-button ${styles.unfold}`}
        aria-expanded={isUnfolded}
        onClick={() => setUnfolded(!isUnfolded)}
      >
        All stories
      </button>
      <div className={styles.groups}>
        {STORY_GROUPS.map((group) => (
          <details key={group.title} open={group === current.group}>
            <summary>
              {group.title} <span>{group.stories.length}</span>
            </summary>
            <ul>
              {group.stories.map(({ id, title }) => (
                <li key={id}>
                  <a
                    href={writeView(withStory(view, id))}
                    aria-current={id === current.id ? 'page' : undefined}
                    onClick={(event) => follow(event, id)}
                  >
                    {title}
                  </a>
                </li>
              ))}
            </ul>
          </details>
        ))}
      </div>
    </nav>
  );
}
