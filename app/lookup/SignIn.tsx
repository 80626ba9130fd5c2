import type { ReactElement } from 'react';
import type { SignInMethod } from '../../lib/contract/console';
import styles from './console.module.css';

const OUTCOMES = new Map([
  ['stale', 'That link no longer works. The server prints a new one each time it starts.'],
  ['failed', 'Signing in did not work. Try again; if it keeps failing, the server’s log has the cause.'],
  ['refused', 'You signed in, but that account is not an agent’s. Ask whoever manages access.'],
]);

const INSTRUCTIONS: Record<SignInMethod, string> = {
  link: 'Open the sign-in link that the server printed in its terminal when it started.',
  oidc: 'Use your work account.',
  host: 'Sign in to this site, then come back to this page.',
};

export function SignIn({ method, outcome = '' }: { method: SignInMethod; outcome?: string }): ReactElement {
  return (
    <section className={`rc-card ${styles.stack} ${styles.signIn}`}>
      <p className="eyebrow">For agents</p>
      <h1>Sign in to look people up</h1>
      {OUTCOMES.has(outcome) && (
        <p role="alert" className="rc-notice" data-tone="danger">
          {OUTCOMES.get(outcome)}
        </p>
      )}
      <p className="lede">The roster holds personal data. {INSTRUCTIONS[method]}</p>
      {method === 'oidc' && (
        <p>
          {/* A whole page load, since it leaves for the provider. */}
          <a className="rc-button" data-variant="primary" href="/api/auth/login">
            Sign in
          </a>
        </p>
      )}
      <p className="rc-hint">
        Are you a member? <a href="/signup">Sign up here</a>.
      </p>
    </section>
  );
}
