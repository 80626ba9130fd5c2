import { refusal, type Reply } from './reply';
import type { Route } from './route';
import { ROUTES } from './routes';

export interface Destination {
  route: Route;
  url: URL;
  basePath: string;
  /** Still percent-encoded. */
  parameter: string;
}

export const NO_SUCH_ROUTE = refusal(404, { code: 'not_found', message: 'There is no such route.' });

// Longest first, for a base path that is not known: /signup/x must not be taken for /x below /signup.
const PATTERNS = ROUTES.toSorted((a, b) => b.path.length - a.path.length).map((route) => ({
  route,
  ending: new RegExp(`${route.path.replaceAll('.', '\\.').replace(/\{\w+\}$/, '([^/]+)')}$`),
}));

/** Finds a route by the end of the path. Gives a 405 for a path without this method, and nothing for an unknown one. */
export function findRoute(request: Request, basePath?: string): Destination | Reply | undefined {
  const url = new URL(request.url);
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  const allowed: string[] = [];
  for (const { route, ending } of PATTERNS) {
    const found = ending.exec(url.pathname);
    if (!found) continue;
    const start = url.pathname.slice(0, found.index);
    if (basePath !== undefined && start !== basePath) continue;
    if (route.method === method) return { route, url, basePath: start, parameter: found[1] ?? '' };
    allowed.push(route.method);
  }
  if (allowed.length === 0) return undefined;
  const error = { code: 'method_not_allowed', message: `This route takes ${allowed.join(' or ')}.` };
  return refusal(405, error, { allow: allowed.join(', ') });
}
