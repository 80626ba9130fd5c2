'use client';

import { useEffect, useRef, useState, type ReactElement } from 'react';
import { Autocomplete, Highlight } from '../../../components';
import { groupId, STORIES, type Subject } from '../catalogue';
import { STORY_GROUPS } from '../stories';
import { withStates, withStory, type View, type ViewProps } from '../view';
import styles from './sidebar.module.css';
import { ViewLink } from './ViewLink';

export function Sidebar({ subject, view, onChange }: ViewProps & { subject: Subject }): ReactElement {
  const [text, setText] = useState('');
  const [isUnfolded, setUnfolded] = useState(false);

  // Not `scrollIntoView`, which would move the page as well.
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const { top, bottom, height } = list.current!.getBoundingClientRect();
    const current = list.current!.querySelector('[aria-current]')!.getBoundingClientRect();
    if (current.top < top || current.bottom > bottom) list.current!.scrollBy(0, current.top - top - height / 2);
  }, [view.story, view.states]);

  function open(next: View): void {
    setText('');
    setUnfolded(false);
    // Opening a story afresh would drop the edits of its controls.
    const isShown = next.states ? next.states === view.states : next.story === subject.story?.id && !subject.unknown;
    if (!isShown) onChange(next);
  }

  const item = (title: string, to: View, isCurrent: boolean): ReactElement => (
    <li key={to.story}>
      <ViewLink view={to} onChange={open} aria-current={isCurrent ? 'page' : undefined}>
        {title}
      </ViewLink>
    </li>
  );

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
        onSelect={(story) => story && open(withStory(view, story.id))}
      />
      <button
        type="button"
        className={`rc-button ${styles.unfold}`}
        aria-expanded={isUnfolded}
        onClick={() => setUnfolded(!isUnfolded)}
      >
        All stories
      </button>
      <div ref={list} className={styles.groups}>
        {STORY_GROUPS.map((group) => (
          <details key={group.title} open={group === subject.group}>
            <summary>
              {group.title} <span>{group.stories.length}</span>
            </summary>
            <ul>
              {item('All states', withStates(view, groupId(group)), group === subject.group && !subject.story)}
              {group.stories.map(({ id, title }) => item(title, withStory(view, id), id === subject.story?.id))}
            </ul>
          </details>
        ))}
      </div>
    </nav>
  );
}
