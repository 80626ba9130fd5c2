'use client';

import { useEffect, useState, type ReactElement, type RefObject } from 'react';
import { ExportButton } from '../parts/ExportButton';
import { ResetButton } from '../parts/ResetButton';
import styles from '../parts/tools.module.css';
import type { ViewProps } from '../view';
import { isSaidIn, messagesOf, toMessagesSource } from './wording';

function textOf(preview: HTMLElement): string {
  const named = [...preview.querySelectorAll('[data-story] :is([placeholder], [aria-label])')];
  return [
    ...[...preview.querySelectorAll('[data-story]')].map((stage) => stage.textContent),
    ...named.flatMap((element) => [element.getAttribute('placeholder'), element.getAttribute('aria-label')]),
  ].join('\n');
}

/** The keys of the messages that the preview has shown. None ever leaves, or its field would vanish on an edit. */
function useShownMessages(preview: RefObject<HTMLElement | null>, { language }: ViewProps['view']): string[] {
  const [keys, setKeys] = useState<string[]>([]);
  useEffect(() => {
    const root = preview.current!;
    function look(): void {
      const text = textOf(root);
      const shown = messagesOf(language).flatMap((message) => (isSaidIn(text, message) ? message.key : []));
      setKeys((before) => [...new Set([...before, ...shown])]);
    }
    const observer = new MutationObserver(look);
    observer.observe(root, { subtree: true, childList: true, characterData: true });
    queueMicrotask(look);
    return () => observer.disconnect();
  }, [preview, language]);
  return keys;
}

export function WordingControls(props: ViewProps & { preview: RefObject<HTMLElement | null> }): ReactElement {
  const { view, onChange, preview } = props;
  const { language, wording } = view;
  const [search, setSearch] = useState('');
  const shown = useShownMessages(preview, view);
  const sought = search.trim().toLowerCase();
  const listed = messagesOf(language).filter(({ key, text }) =>
    sought ? `${key} ${text}`.toLowerCase().includes(sought) : shown.includes(key) || key in wording,
  );
  return (
    <>
      <input
        type="search"
        className="rc-input"
        aria-label="Search all messages"
        placeholder="Search all messages"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      {listed.length === 0 && (
        <p className="rc-hint">{sought ? 'No message fits.' : 'The preview shows no message yet.'}</p>
      )}
      {listed.map(({ key, section, name, text }) => (
        <div key={key} className={styles.stacked}>
          <label htmlFor={key}>
            <code>{`${section}.${name}`}</code>
          </label>
          <textarea
            id={key}
            className="rc-input"
            lang={language}
            rows={1}
            placeholder={text}
            value={wording[key] ?? text}
            onChange={({ target }) => onChange({ ...view, wording: { ...wording, [key]: target.value } })}
          />
        </div>
      ))}
      <div className={styles.spread}>
        <ExportButton
          label="Export wording"
          note="It has your edits in every language. Give one language’s to RollcallProvider as its messages."
          fileName="messages.ts"
          syntax="typescript"
          write={() => toMessagesSource(wording)}
        />
        <ResetButton
          label="Reset wording"
          edits={wording}
          none={{}}
          onChange={(edits) => onChange({ ...view, wording: edits })}
        />
      </div>
    </>
  );
}
