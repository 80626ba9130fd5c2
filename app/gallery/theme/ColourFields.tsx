'use client';

import { useId, useState, type ReactElement } from 'react';
import { hex, readColour } from '../../../lib/server/pages/colour-theme';
import type { ContrastFailure } from './contrast';
import styles from './theme.module.css';

interface ColourFieldProps {
  name: string;
  value: string;
  isFailing: boolean;
  onChange: (value: string) => void;
}

function ColourField({ name, value, isFailing, onChange }: ColourFieldProps): ReactElement {
  const id = useId();
  // `gives` is the colour that the text stands for, and `kept` the one from before it was half typed.
  const [draft, setDraft] = useState<{ text: string; gives: string; kept: string }>();
  const typed = draft?.gives === value ? draft : undefined;
  const isInvalid = typed !== undefined && !readColour(typed.text.trim());
  function type(text: string): void {
    const colour = readColour(text.trim());
    const kept = typed?.kept ?? value;
    // Three digits are a colour too, and every longer text passes through them.
    const gives = colour ? hex(colour) : kept;
    setDraft({ text, gives, kept: text.trim().length >= 6 ? gives : kept });
    if (gives !== value) onChange(gives);
  }
  return (
    <div className={styles.colour} data-failing={isFailing ? '' : undefined}>
      <input type="color" aria-label={`Pick ${name}`} value={value} onChange={({ target }) => onChange(target.value)} />
      <label htmlFor={id}>{name}</label>
      <input
        id={id}
        className="rc-input"
        autoComplete="off"
        spellCheck={false}
        aria-invalid={isInvalid}
        aria-describedby={isInvalid ? `${id}error` : undefined}
        value={typed?.text ?? value}
        onChange={({ target }) => type(target.value)}
        onBlur={() => isInvalid || setDraft(undefined)}
      />
      {isInvalid && <small id={`${id}error`}>{`Needs six hex digits. It is still ${value}.`}</small>}
    </div>
  );
}

function Sample({ ink, paper }: { ink?: string; paper?: string }): ReactElement {
  return (
    <svg width="32" height="32" viewBox="0 0 32 32" aria-hidden="true">
      <rect width="32" height="32" rx="6" fill={paper} />
      <path d="M10 23l6-14 6 14M12 18.5h8" fill="none" stroke={ink} strokeWidth="2" />
    </svg>
  );
}

interface ColourFieldsProps {
  colours: Record<string, string>;
  failures: ContrastFailure[];
  onChange: (name: string, value: string) => void;
}

/** The warnings follow the fields, so that none moves a field while it is in use. */
export function ColourFields({ colours, failures, onChange }: ColourFieldsProps): ReactElement {
  return (
    <>
      <div className={styles.colours}>
        {Object.entries(colours)
          .filter(([, value]) => value.startsWith('#'))
          .map(([name, value]) => (
            <ColourField
              key={name}
              name={name}
              value={value}
              isFailing={failures.some(({ colour }) => colour === name)}
              onChange={(chosen) => onChange(name, chosen)}
            />
          ))}
      </div>
      {failures.length > 0 && (
        <ul className={styles.failures} aria-label="Contrast warnings">
          {failures.map(({ colour, background, ratio, least, remedy }) => (
            <li key={colour}>
              <Sample ink={colours[colour]} paper={colours[background]} />
              <p>
                <strong>{`${colour} on ${background}`}</strong> <span>{`is ${ratio}:1, and needs ${least}:1.`}</span>
              </p>
              {remedy && (
                <button
                  type="button"
                  className="rc-button"
                  data-size="small"
                  aria-label={`Fix ${colour}`}
                  title={`Change ${colour} to ${remedy}`}
                  onClick={() => onChange(colour, remedy)}
                >
                  Fix
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
