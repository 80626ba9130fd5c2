import { isIP } from 'node:net';
import { RollcallError } from '../contract/errors';
import type { Settings } from './settings';

const forwarded = (request: Request, header: string): string[] =>
  request.headers
    .get(header)
    ?.split(',')
    .map((value) => value.trim()) ?? [];

/** The origin in the visitor's address bar. */
export function ownOrigin(request: Request, { publicOrigin, trustedProxies }: Settings): string {
  if (publicOrigin) return publicOrigin;
  const url = new URL(request.url);
  const [protocol] = trustedProxies ? forwarded(request, 'x-forwarded-proto') : [];
  const [host] = trustedProxies ? forwarded(request, 'x-forwarded-host') : [];
  return `${protocol ? `${protocol}:` : url.protocol}//${host ?? request.headers.get('host') ?? url.host}`;
}

/** Browsers say where a request comes from. Other clients say nothing, and carry nobody's cookies. */
export function refuseCrossSite(request: Request, settings: Settings): void {
  const site = request.headers.get('sec-fetch-site');
  const origin = request.headers.get('origin');
  // By host alone, since a proxy that ends TLS leaves the request here looking like plain HTTP.
  const hostOf = (address: string): string | undefined => URL.parse(address)?.host;
  const isOwn = site
    ? site === 'same-origin' || site === 'none'
    : !origin || [hostOf(ownOrigin(request, settings)), request.headers.get('host')].includes(hostOf(origin) ?? '');
  if (!isOwn) throw new RollcallError('forbidden', 'Requests from other sites are refused.');
}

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
