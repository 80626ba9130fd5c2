import type { ReactElement } from 'react';
import { CodeBlock } from '../../shell/CodeBlock';
import type { Tokens } from '../reference';
import { toCss } from '../themes';
import type { ViewProps } from '../view';
import styles from './reference.module.css';

const SIZE_RANGES: Record<string, { min: number; max: number }> = {
  radius: { min: 0, max: 24 },
  'control-height': { min: 32, max: 64 },
};

interface ThemeEditorProps extends ViewProps {
  tokens: Tokens;
  mode: 'light' | 'dark';
}

export function ThemeEditor({ view, onChange, tokens, mode }: ThemeEditorProps): ReactElement {
  const set = (name: string, value: string): void => onChange({ ...view, tokens: { ...view.tokens, [name]: value } });
  const colours = Object.entries(tokens[mode]).filter(([, value]) => value.startsWith('#'));
  return (
    <div className={styles.editor}>
      <div className={`rc-card ${styles.tokens}`}>
        <p className="rc-hint">These are the {mode} colours. Change the mode above to edit the others.</p>
        {colours.map(([name, value]) => (
          <label key={name}>
            <input type="color" value={value} onChange={(event) => set(`${mode}.${name}`, event.target.value)} />
            {name}
          </label>
        ))}
        {Object.entries(tokens.sizes).map(([name, value]) => (
          <label key={name} className={styles.size}>
            {name}: {value}
            <input
              type="range"
              {...SIZE_RANGES[name]}
              value={parseInt(value)}
              onChange={(event) => set(`sizes.${name}`, `${event.target.value}px`)}
            />
          </label>
        ))}
        <button type="button" className="rc-button" data-size="small" onClick={() => onChange({ ...view, tokens: {} })}>
          Undo my changes
        </button>
      </div>
      <CodeBlock title="Paste this into your stylesheet." code={toCss(tokens)} syntax="css" />
    </div>
  );
}
