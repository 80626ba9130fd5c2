import { RequestError } from '../../request';
import type { Post } from '../../use-api';

const PATIENCE_MS = 20_000;

/** A request that hangs fails, so that the form can be sent again. */
export function patiently(post: Post): Post {
  return <Answer>(route: string, body: unknown) =>
    new Promise<Answer>((resolve, reject) => {
      const giveUp = new AbortController();
      const timer = setTimeout(() => {
        // A host's own `fetch` may not heed the signal.
        reject(new RequestError(0));
        giveUp.abort();
      }, PATIENCE_MS);
      post<Answer>(route, body, giveUp.signal)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
}

/** Posts to the agents' own routes. A host may have handed its `start` to a browser that is not signed in. */
export function asAgent(post: Post, needsSignIn = false): Post {
  return <Answer>(route: string, body: unknown) =>
    post<Answer>(route.replace('signup/', 'signups/'), body).catch((error: unknown) => {
      const isShutOut = error instanceof RequestError && [401, 404].includes(error.status);
      if (needsSignIn || !isShutOut || !route.startsWith('signup/')) throw error;
      return post<Answer>(route, body);
    });
}
