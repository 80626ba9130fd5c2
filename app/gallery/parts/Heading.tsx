'use client';

import type { ReactElement } from 'react';
import { useCopy } from '../../../components/use-copy';
import type { Subject } from '../catalogue';
import styles from '../gallery.module.css';
import type { Look } from '../theme/themes';
import { writeView, type ViewProps } from '../view';

const COPY_LABELS = { copied: 'Link copied', failed: 'Could not copy' };
const SMALL_BUTTON = { className: 'rc-button', 'data-variant': 'quiet', 'data-size': 'small' };

interface HeadingProps extends ViewProps {
  subject: Subject;
  /** The one on show, which may come from the header's switch or the visitor's system. */
  mode: Look['mode'];
  onRestart: () => void;
}

export function Heading({ subject: { group, story }, view, mode, onChange, onRestart }: HeadingProps): ReactElement {
  const [copyOutcome, copy] = useCopy();
  const hasTools = view.tool !== 'none';
  const address = writeView({ ...view, mode });
  const bare = writeView({ ...view, mode, story: story?.id ?? '', tool: 'controls', panel: 'source' });
  return (
    <header className={styles.heading}>
      <div>
        <p className="eyebrow">{group.title}</p>
        <h1>{story?.title ?? 'All states'}</h1>
      </div>
      <div className={styles.actions}>
        <button type="button" {...SMALL_BUTTON} onClick={onRestart}>
          Restart
        </button>
        <button
          type="button"
          {...SMALL_BUTTON}
          aria-live="polite"
          onClick={() => copy(new URL(address, location.href).href)}
        >
          {copyOutcome ? COPY_LABELS[copyOutcome] : 'Copy link'}
        </button>
        <a
          {...SMALL_BUTTON}
          href={`${bare}&bare`}
          target="_blank"
          title="With nothing round it, for screenshots and embedding"
        >
          Open bare
        </a>
        <button
          type="button"
          {...SMALL_BUTTON}
          onClick={() => onChange({ ...view, tool: hasTools ? 'none' : 'controls' })}
        >
          {hasTools ? 'Hide tools' : 'Show tools'}
        </button>
      </div>
      <p className="lede">
        {story?.description ?? 'Every story of this group at once. Each one works, and its title opens it.'}
      </p>
    </header>
  );
}
