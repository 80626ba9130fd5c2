'use client';

import type { ReactElement } from 'react';
import { parse } from 'sugar-high/core';
import * as css from 'sugar-high/lang/css';
import * as typescript from 'sugar-high/lang/typescript';
import { useCopy } from '../../components/use-copy';
import styles from './code-block.module.css';

const SYNTAXES = { css, typescript };
const OUTCOMES = { copied: 'Copied', failed: 'Could not copy' };

interface CodeBlockProps {
  title: string;
  code: string;
  syntax?: keyof typeof SYNTAXES;
}

export function CodeBlock({ title, code, syntax = 'typescript' }: CodeBlockProps): ReactElement {
  const [outcome, copy] = useCopy();
  return (
    <figure className={styles.block}>
      <figcaption>
        {title}
        <button type="button" className="rc-button" data-size="small" aria-live="polite" onClick={() => copy(code)}>
          {outcome ? OUTCOMES[outcome] : 'Copy'}
        </button>
      </figcaption>
      <pre tabIndex={0}>
        {parse(code, SYNTAXES[syntax]).lines.map(({ index, tokens }) => (
          <span key={index}>
            {tokens.map(({ type, value }, place) =>
              styles[type] ? (
                <span key={place} className={styles[type]}>
                  {value}
                </span>
              ) : (
                value
              ),
            )}
            {'\n'}
          </span>
        ))}
      </pre>
    </figure>
  );
}
