'use client';

import { useId, useState, type ReactElement } from 'react';
import { ExportButton } from '../parts/ExportButton';
import { ResetButton } from '../parts/ResetButton';
import { Segments } from '../parts/Segments';
import styles from '../parts/tools.module.css';
import type { Tokens } from '../reference';
import type { ViewProps } from '../view';
import { ColourFields } from './ColourFields';
import { contrastFailures } from './contrast';
import { toCss, toDesignTokens } from './export';
import { FontField } from './FontField';
import type { Look } from './themes';

const MODES = { light: 'Light', dark: 'Dark' };
const FONTS = { font: 'Text font', 'heading-font': 'Heading font' };

const DENSITY_NAMES = { compact: 'Compact', regular: 'Regular', roomy: 'Roomy' };
const DENSITIES = {
  compact: { density: '0.6', height: '36px' },
  regular: { density: '1', height: '44px' },
  roomy: { density: '1.4', height: '52px' },
};

const SLIDERS = {
  density: { label: 'Spacing', unit: '', min: 0.5, max: 1.6, step: 0.05 },
  'control-height': { label: 'Field height', unit: 'px', min: 32, max: 64, step: 1 },
  radius: { label: 'Corner radius', unit: 'px', min: 0, max: 24, step: 1 },
};

/** Speaks for both modes, since the one that is out of sight is exported too. */
function describeContrast(tokens: Tokens): string | undefined {
  const counts = (['light', 'dark'] as const).flatMap((mode) => {
    const { length } = contrastFailures(tokens[mode]);
    return length > 0 ? `${length} in ${mode} mode` : [];
  });
  return counts.length > 0 ? `Contrast fails: ${counts.join(', ')}.` : undefined;
}

export function ThemeEditor({ view, onChange, look: { tokens, mode } }: ViewProps & { look: Look }): ReactElement {
  const id = useId();
  const [resets, setResets] = useState(0);
  const set = (edits: Record<string, string>): void => onChange({ ...view, tokens: { ...view.tokens, ...edits } });
  const warning = describeContrast(tokens);
  const densities = Object.keys(DENSITIES) as (keyof typeof DENSITIES)[];
  return (
    <>
      <div className={styles.body}>
        <section className={styles.group}>
          <div className={styles.spread}>
            <h2>Colours</h2>
            <Segments
              label="Colours to edit"
              names={MODES}
              value={mode}
              onChange={(mode) => onChange({ ...view, mode })}
            />
          </div>
          <p role="status" className={styles.verdict} data-tone={warning ? 'danger' : 'accent'}>
            {warning ?? 'Contrast meets WCAG AA in both modes.'}
          </p>
          <ColourFields
            key={`${mode} ${resets}`}
            colours={tokens[mode]}
            failures={contrastFailures(tokens[mode])}
            onChange={(name, value) => set({ [`${mode}.${name}`]: value })}
          />
        </section>
        <section className={styles.group}>
          <h2>Fonts</h2>
          {Object.entries(FONTS).map(([name, label]) => (
            <FontField
              key={`${name} ${resets}`}
              label={label}
              value={tokens.fonts[name] ?? ''}
              onChange={(value) => set({ [`fonts.${name}`]: value })}
            />
          ))}
        </section>
        <section className={styles.group}>
          <div className={styles.spread}>
            <h2>Density</h2>
            <Segments
              label="Density"
              names={DENSITY_NAMES}
              value={densities.find((name) => DENSITIES[name].density === tokens.sizes.density)}
              onChange={(name) =>
                set({ 'sizes.density': DENSITIES[name].density, 'sizes.control-height': DENSITIES[name].height })
              }
            />
          </div>
          {Object.entries(SLIDERS).map(([name, { label, unit, ...range }]) => (
            <div key={name} className={styles.slider}>
              <label htmlFor={id + name}>{label}</label>
              <input
                id={id + name}
                type="range"
                {...range}
                value={parseFloat(tokens.sizes[name] ?? '')}
                onChange={({ target }) => set({ [`sizes.${name}`]: target.value + unit })}
              />
              <code>{tokens.sizes[name]}</code>
            </div>
          ))}
        </section>
      </div>
      <div className={styles.foot}>
        <ExportButton
          label="Export CSS"
          note="Load it after the kit’s stylesheet, or name the file in ROLLCALL_THEME. For the dark colours, set data-rc-theme to “dark” or “auto” on the page."
          warning={warning}
          fileName="rollcall-theme.css"
          syntax="css"
          write={() => toCss(tokens)}
        />
        <ExportButton
          label="Export tokens"
          note="W3C design tokens, in the Design Tokens Format Module 2025.10."
          warning={warning}
          fileName="rollcall.tokens.json"
          syntax="json"
          write={() => toDesignTokens(tokens)}
        />
        <ResetButton
          label="Reset"
          edits={view.tokens}
          none={{}}
          onChange={(edits) => {
            setResets(resets + 1);
            onChange({ ...view, tokens: edits });
          }}
        />
      </div>
    </>
  );
}
