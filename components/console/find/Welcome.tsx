import type { ReactElement } from 'react';
import type { SessionResponse } from '../../../lib/contract/console';
import { useClassOf } from '../../provider';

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
  const classOf = useClassOf();
  return (
    <>
      {session.samples && (
        <section className={classOf('card', 'rc-console-panel')}>
          <h2>Callers to try</h2>
          <ul className="rc-console-rows">
            {session.samples.map(({ note, query }) => (
              <li key={query}>
                <button type="button" onClick={() => onTry(query)}>
                  <strong translate="no">{query}</strong> <span>{note}</span>
                </button>
              </li>
            ))}
          </ul>
        </section>
      )}
      <section className={classOf('card', 'rc-console-panel')}>
        <h2>Keys</h2>
        <dl className="rc-console-keys">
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
