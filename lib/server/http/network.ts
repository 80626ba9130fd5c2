import { isIP } from 'node:net';
import type { RequestSettings } from '../settings/requests';

export const isRead = ({ method }: Request): boolean => method === 'GET' || method === 'HEAD';

const forwarded = (request: Request, header: string): string[] =>
  request.headers
    .get(header)
    ?.split(',')
    .map((value) => value.trim()) ?? [];

/** The origin in the visitor's address bar. */
export function ownOrigin(request: Request, { publicOrigin, trustedProxies }: RequestSettings): string {
  if (publicOrigin) return publicOrigin;
  const url = new URL(request.url);
  const [protocol] = trustedProxies ? forwarded(request, 'x-forwarded-proto') : [];
  const [host] = trustedProxies ? forwarded(request, 'x-forwarded-host') : [];
  return `${protocol ? `${protocol}:` : url.protocol}//${host ?? request.headers.get('host') ?? url.host}`;
}

/** A path of this site as browsers see it. A proxy or Next.js may have taken the prefix off, or left it on. */
export const withPrefix = (path: string, prefix: string): string =>
  `${path}/`.startsWith(`${prefix}/`) ? path : prefix + path;

/** One subscriber holds a whole IPv6 /64, so that is one caller. */
function network(address: string): string {
  const [head = '', tail] = address.toLowerCase().split('::');
  const groups = head ? head.split(':') : [];
  const rest = tail ? tail.split(':') : [];
  const whole = [...groups, ...Array<string>(8 - groups.length - rest.length).fill('0'), ...rest];
  return `${whole
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}

/** What a caller's requests are counted under, or nothing where that cannot be known. */
export function callerAddress(request: Request, peer: string | undefined, trustedProxies: number): string | undefined {
  // Each proxy appends the address that it saw. Anything further left is the caller's own claim.
  const hops = trustedProxies ? forwarded(request, 'x-forwarded-for') : [];
  const claimed = (hops.at(-trustedProxies) ?? hops[0])?.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  const address = (claimed && isIP(claimed) ? claimed : peer)?.replace(/^::ffff:(?=\d+\.)/i, '');
  if (!address) return undefined;
  return address.includes(':') && isIP(address) ? network(address) : address;
}
