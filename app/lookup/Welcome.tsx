import type { ReactElement } from 'react';
import type { SessionResponse } from '../../lib/contract/console';
import styles from './console.module.css';

const KEYS = [
  [['/'], 'Go to the box'],
  [['↓', '↑'], 'Move through the people'],
  [['Enter'], 'Open the record'],
  [['Esc'], 'Clear everything for the next call'],
] as const;

/** What stands beside the empty box. */
export function Welcome({
  session,
  onTry,
}: {
  session: SessionResponse;
  onTry: (query: string) => void;
}): ReactElement {
  return (
    <>
      {session.empty && (
        <p className="rc-notice" data-tone="warning">
          The roster is empty. Load one with <code>rollcall import FILE</code>.
        </p>
      )}
      {session.samples && (
        <section className={`rc-card ${styles.panel}`}>
          <h2>Callers to try</h2>
          <ul className={styles.rows}>
            {session.samples.map(({ note, query }) => (
              <li key={query}>
                <button type="button" onClick={() => onTry(query)}>
                  <strong>{query}</strong> <span>{note}</span>
                </button>
              </li>
            ))}
          </ul>
        </section>
      )}
      <section className={`rc-card ${styles.panel}`}>
        <h2>Keys</h2>
        <dl className={styles.keys}>
          {KEYS.map(([keys, effect]) => (
            <div key={effect}>
              <dt>
                {keys.map((key) => (
                  <kbd key={key} className="rc-kbd">
                    {key}
                  </kbd>
                ))}
              </dt>
              <dd>{effect}</dd>
            </div>
          ))}
        </dl>
      </section>
    </>
  );
}
