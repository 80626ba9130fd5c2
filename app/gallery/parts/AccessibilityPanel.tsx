'use client';

import type { NodeResult, Result } from 'axe-core';
import { useEffect, useState, type ReactElement, type RefObject } from 'react';
import { asError } from '../../../components/request';
import { audit, type Audit } from '../audit';
import { findStory } from '../catalogue';
import { Fold } from './Fold';
import styles from './tools.module.css';

const CHECK_AFTER_MS = 200;

type Preview = RefObject<HTMLElement | null>;
type Outcome = (Audit & { storyCount: number }) | Error | undefined;

const WATCHED: MutationObserverInit = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ['data-ready', 'open', 'hidden', 'value', 'aria-selected', 'aria-invalid', 'aria-expanded'],
};

/** A stage, with the frames and shadow roots in it. */
function rootsIn(stage: Element): (Element | ShadowRoot)[] {
  const inner = [...stage.querySelectorAll('*')].map(
    (element) => element.shadowRoot ?? (element as HTMLIFrameElement).contentDocument?.body,
  );
  return [stage, ...inner.filter((root) => root !== null && root !== undefined)];
}

/** Less what changes by itself and matters to no rule: where a list floats, and what a live region last said. */
const markupOf = (roots: (Element | ShadowRoot)[]): string =>
  roots.map(({ innerHTML }) => innerHTML.replace(/ style="[^"]*"|(?<=role="status"[^>]*>)[^<]+/g, '')).join();

/** Checks once the stories have played, and again whenever they change. An outcome is never of an earlier state. */
function useAudit(preview: Preview): Outcome {
  const [outcome, setOutcome] = useState<Outcome>();
  useEffect(() => {
    const observer = new MutationObserver(checkSoon);
    let controller: AbortController | undefined;
    let timer: ReturnType<typeof setTimeout>;
    let checked: string | undefined;
    function check(): void {
      const stages = [...preview.current!.querySelectorAll('[data-story]')];
      const roots = stages.flatMap(rootsIn);
      const markup = stages.every((stage) => stage.hasAttribute('data-ready')) ? markupOf(roots) : undefined;
      if (markup === checked) return;
      checked = markup;
      controller?.abort();
      setOutcome(undefined);
      if (markup === undefined) return;
      for (const root of roots) observer.observe(root, WATCHED);
      const { signal } = (controller = new AbortController());
      audit(stages, signal).then(
        (found) => signal.aborted || setOutcome(found && { ...found, storyCount: stages.length }),
        (cause) => signal.aborted || setOutcome(asError(cause)),
      );
    }
    function checkSoon(): void {
      clearTimeout(timer);
      timer = setTimeout(check, CHECK_AFTER_MS);
    }
    observer.observe(preview.current!, WATCHED);
    checkSoon();
    return () => {
      clearTimeout(timer);
      observer.disconnect();
      controller?.abort();
    };
  }, [preview]);
  return outcome;
}

function pointAt(element: HTMLElement): void {
  element.scrollIntoView({ block: 'center' });
  const ring = { outline: '3px solid #e0218a', outlineOffset: '2px' };
  element.animate([ring, ring], 2000);
}

function Finding({ node, namesStory }: { node: NodeResult; namesStory: boolean }): ReactElement {
  const { element, html, any, all, none } = node;
  const story = namesStory && element?.closest<HTMLElement>('[data-story]')?.dataset.story;
  return (
    <li>
      {story && <strong>{findStory(story).title}</strong>}
      <p>{[...any, ...all, ...none].map(({ message }) => message).join('. ')}</p>
      <code>{html}</code>
      {element && (
        <button type="button" className="rc-button" data-size="small" onClick={() => pointAt(element)}>
          Show me
        </button>
      )}
    </li>
  );
}

function Rules({ rules, namesStory }: { rules: Result[]; namesStory: boolean }): ReactElement {
  return (
    <div>
      {rules.map(({ id, help, helpUrl, impact, nodes }, at) => (
        <Fold
          key={`${id} ${at}`}
          className={styles.item}
          startsOpen={at === 0}
          summary={
            <>
              <span>{help}</span>
              <small>{`${impact}, ${nodes.length}`}</small>
            </>
          }
        >
          <a href={helpUrl} target="_blank" rel="noreferrer">{`About the rule ${id}`}</a>
          <ul className={styles.findings}>
            {nodes.map((node, place) => (
              <Finding key={place} node={node} namesStory={namesStory} />
            ))}
          </ul>
        </Fold>
      ))}
    </div>
  );
}

const countOf = (rules: Result[]): number => rules.flatMap(({ nodes }) => nodes).length;

function verdictOf(outcome: Outcome): [text: string, tone?: string] {
  if (!outcome) return ['Checking with axe…'];
  if (outcome instanceof Error) return [`axe could not run: ${outcome.message}`, 'danger'];
  const [count, unsure] = [countOf(outcome.violations), countOf(outcome.incomplete)];
  const place = outcome.storyCount === 1 ? 'this story' : `these ${outcome.storyCount} stories`;
  if (count > 0) return [`${count} ${count === 1 ? 'violation' : 'violations'} in ${place}.`, 'danger'];
  if (unsure === 0) return [`No violations in ${place}.`, 'accent'];
  return [
    `axe could not check ${unsure} ${unsure === 1 ? 'thing' : 'things'} in ${place}. The rest passed.`,
    'warning',
  ];
}

/** Give it a new `key` whenever the preview's settings change. */
export function AccessibilityPanel({ preview }: { preview: Preview }): ReactElement {
  const outcome = useAudit(preview);
  const [verdict, tone] = verdictOf(outcome);
  const found = outcome instanceof Error ? undefined : outcome;
  const namesStory = found?.storyCount !== 1;
  return (
    <section className={styles.body} aria-label="Accessibility">
      <div className={styles.group}>
        <p role="status" className={styles.verdict} data-tone={tone}>
          {verdict}
        </p>
        {found && found.violations.length > 0 && <Rules rules={found.violations} namesStory={namesStory} />}
        <p className="rc-hint">axe finds only some faults. Try the keyboard and a screen reader too.</p>
      </div>
      {found && found.incomplete.length > 0 && (
        <Fold className={styles.fold} summary={`To check by hand (${countOf(found.incomplete)})`}>
          <Rules rules={found.incomplete} namesStory={namesStory} />
        </Fold>
      )}
      {found && (
        <Fold className={styles.fold} summary={`Rules passed (${found.passes.length})`}>
          <ul className={styles.passes}>
            {found.passes.map(({ id, help }) => (
              <li key={id}>{help}</li>
            ))}
          </ul>
        </Fold>
      )}
    </section>
  );
}
