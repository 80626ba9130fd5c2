import type { ReactElement } from 'react';
import { CodeBlock } from '../../shell/CodeBlock';
import type { ListedStory } from '../catalogue';
import type { Reference } from '../reference';
import { shownCode } from '../shown-code';
import type { ViewProps } from '../view';
import { PropsTable } from './PropsTable';
import styles from './reference.module.css';
import { Segments } from './Segments';

const PANELS = { source: 'Source', props: 'Props' };

interface ReferencePanelsProps extends ViewProps {
  story: ListedStory;
  reference: Reference;
}

export function ReferencePanels({ story, view, onChange, reference }: ReferencePanelsProps): ReactElement {
  return (
    <section className={styles.panels} aria-label="Reference">
      <Segments
        isTabs
        label="Panel"
        names={PANELS}
        value={view.panel}
        onChange={(panel) => onChange({ ...view, panel })}
      />
      {view.panel === 'source' && (
        <CodeBlock
          title="The story with your controls’ values, ready to paste into your app."
          code={shownCode(story, reference.sources[story.id]!, view)}
        />
      )}
      {view.panel === 'props' &&
        story.group.propTypes.map((name) => (
          <PropsTable key={name} name={name} rows={reference.propTables[name] ?? []} />
        ))}
    </section>
  );
}
