import { RollcallError } from '../../contract/errors';
import type { AnyRoute } from '../http/route';
import type { SitePart } from '../settings/site';

function partOf({ part, path, access }: AnyRoute): SitePart | undefined {
  if (path.startsWith('/signup/')) return 'signup';
  return part ?? (access === 'agent' ? 'console' : undefined);
}

/** Without the console no person is an agent, but other services still match and look up with the API token. */
export function isServed(route: AnyRoute, parts: SitePart[], { toToken }: { toToken: boolean }): boolean {
  const part = partOf(route);
  return !part || parts.includes(part) || (toToken && route.access === 'agent');
}

export const notServed = (route: AnyRoute): RollcallError =>
  new RollcallError(
    'not_found',
    `This server does not serve ${partOf(route) === 'signup' ? 'signup' : 'the console'}.`,
  );
