import { withPrefix } from './network';
import type { AnyRoute } from './route';
import { ROUTES } from '../routes';

export interface Destination {
  route: AnyRoute;
  url: URL;
  /** As browsers see it. */
  basePath: string;
  /** Still percent-encoded. */
  parameter: string;
}

/** A path that Rollcall has, asked by a method that has no route there. */
export interface OtherMethods {
  methods: string[];
}

export const NO_SUCH_ROUTE: OtherMethods = { methods: [] };

export type Found = Destination | OtherMethods;

// Longest first, for a base path that is not known: /signup/x must not be taken for /x below /signup.
const PATTERNS = ROUTES.toSorted((a, b) => b.path.length - a.path.length).map((route) => ({
  route,
  ending: new RegExp(
    `${route.path
      .replaceAll('.', '\\.')
      .replace('$', '(?:\\$|%24)')
      .replace(/\{\w+\}$/, '([^/]+)')}$`,
  ),
}));

/** Finds a route by the end of the path. The site's `prefix` may stand in the path, in `basePath`, in both or neither. */
export function findRoute(method: string, url: URL, basePath: string | undefined, prefix: string): Found | undefined {
  const wanted = method === 'HEAD' ? 'GET' : method;
  const methods: string[] = [];
  for (const { route, ending } of PATTERNS) {
    const found = ending.exec(url.pathname);
    if (!found) continue;
    const start = url.pathname.slice(0, found.index);
    if (basePath !== undefined && ![start, prefix + start].includes(basePath) && start !== prefix + basePath) continue;
    if (route.method === wanted) return { route, url, basePath: withPrefix(start, prefix), parameter: found[1] ?? '' };
    methods.push(route.method);
  }
  return methods.length > 0 ? { methods } : undefined;
}
