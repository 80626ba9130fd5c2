import type { ReactElement } from 'react';
import type { ListedStory } from '../catalogue';
import styles from '../gallery.module.css';
import { controlValues, type ViewProps } from '../view';

interface PropControlsProps extends ViewProps {
  story: ListedStory;
  onRestart: () => void;
}

export function PropControls({ story, view, onChange, onRestart }: PropControlsProps): ReactElement {
  const controls = Object.entries(controlValues(story.controls, view.props));
  const set = (name: string, value: string): void => onChange({ ...view, props: { ...view.props, [name]: value } });
  return (
    <section className={styles.box} aria-labelledby="controls-title">
      <header>
        <h2 id="controls-title">Controls</h2>
        <button type="button" className="rc-button" data-variant="quiet" data-size="small" onClick={onRestart}>
          Restart story
        </button>
      </header>
      <div className={styles.controls}>
        {controls.length === 0 && <p className="rc-hint">This story has none.</p>}
        {controls.map(([name, value]) => (
          <label key={name}>
            <code>{name}</code>
            {typeof value === 'boolean' ? (
              <input type="checkbox" checked={value} onChange={(event) => set(name, String(event.target.checked))} />
            ) : (
              <input
                className="rc-input"
                type={typeof value === 'number' ? 'number' : 'text'}
                min={0}
                value={view.props[name] ?? value}
                onChange={(event) => set(name, event.target.value)}
              />
            )}
          </label>
        ))}
      </div>
    </section>
  );
}
