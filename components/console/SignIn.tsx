import type { ReactElement } from 'react';
import type { SignInMethod } from '../../lib/contract/console';
import { useClassOf, useSettings } from '../provider';

/** The server takes no longer address to come back to. */
const LONGEST_RETURN = 500;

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

/** It shows only once the server has answered, so always in a browser. */
export function SignIn({ method, Heading }: { method: SignInMethod; Heading: 'h1' | 'h2' }): ReactElement {
  const { basePath } = useSettings();
  const classOf = useClassOf();
  const here = new URL(location.href);
  const outcome = OUTCOMES.get(here.searchParams.get('signIn') ?? '');
  here.searchParams.delete('signIn');
  const page = (basePath.startsWith('/') ? '' : here.origin) + here.pathname;
  const to = (page + here.search).length <= LONGEST_RETURN ? page + here.search : page;
  return (
    <section className={classOf('card', 'rc-console-stack rc-console-sign-in')}>
      <Heading>Sign in to look people up</Heading>
      {outcome && (
        <p role="alert" className={classOf('notice')} data-tone="danger">
          {outcome}
        </p>
      )}
      <p>{`The roster holds personal data, so this page is for agents. ${INSTRUCTIONS[method]}`}</p>
      {method === 'oidc' && (
        <p>
          {/* A whole page load, since it leaves for the provider. */}
          <a
            className={classOf('button')}
            data-variant="primary"
            href={`${basePath}/auth/login?to=${encodeURIComponent(to)}`}
          >
            Sign in
          </a>
        </p>
      )}
    </section>
  );
}
