import type { ReactElement } from 'react';
import { CodeBlock } from '../../shell/CodeBlock';
import type { ListedStory } from '../catalogue';
import type { Reference, Tokens } from '../reference';
import { CHOICES, type ViewProps } from '../view';
import { PropsTable } from './PropsTable';
import styles from './reference.module.css';
import { ThemeEditor } from './ThemeEditor';

const TITLES = { source: 'Source', props: 'Props', theme: 'Theme editor' };

interface ReferencePanelsProps extends ViewProps {
  story: ListedStory;
  reference: Reference;
  tokens: Tokens;
  mode: 'light' | 'dark';
}

export function ReferencePanels({
  story,
  view,
  onChange,
  reference,
  tokens,
  mode,
}: ReferencePanelsProps): ReactElement {
  return (
    <section className={styles.panels} aria-label="Reference">
      <div className={styles.tabs}>
        {CHOICES.panel.map((panel) => (
          <button
            key={panel}
            type="button"
            aria-pressed={panel === view.panel}
            onClick={() => onChange({ ...view, panel })}
          >
            {TITLES[panel]}
          </button>
        ))}
      </div>
      {view.panel === 'source' && (
        <CodeBlock
          title="The code that runs above. The controls arrive as its props."
          code={reference.sources[story.id] ?? ''}
        />
      )}
      {view.panel === 'props' &&
        story.group.propTypes.map((name) => (
          <PropsTable key={name} name={name} rows={reference.propTables[name] ?? []} />
        ))}
      {view.panel === 'theme' && <ThemeEditor view={view} onChange={onChange} tokens={tokens} mode={mode} />}
    </section>
  );
}
