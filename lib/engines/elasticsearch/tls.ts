import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { connect, type DetailedPeerCertificate } from 'node:tls';
import { RollcallError } from '../../contract/errors';
import { NoReply } from './transport';

const FINGERPRINT = /^([\da-f]{2}:?){32}$/i;

/** The certificates that a port offers, unchecked. Nothing is sent to it but the handshake. */
export async function certificatesAt(url: URL, signal: AbortSignal): Promise<X509Certificate[]> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  const socket = connect({ host, port, servername: isIP(host) ? undefined : host, rejectUnauthorized: false });
  try {
    await once(socket, 'secureConnect', { signal });
    const chain = new Set<DetailedPeerCertificate>();
    for (let one = socket.getPeerCertificate(true); one?.raw && !chain.has(one); one = one.issuerCertificate)
      chain.add(one);
    return [...chain].map(({ raw }) => new X509Certificate(raw));
  } catch (error) {
    throw NoReply.after(error as Error);
  } finally {
    socket.on('error', () => undefined).destroy();
  }
}

/**
 * The PEM text that ELASTICSEARCH_CA stands for. A fingerprint only picks the authority out of the node's chain, and
 * connections are then verified against it: anyone can append a public certificate to a chain of their own.
 */
export async function readAuthority(ca: string, url: URL, signal: AbortSignal): Promise<string> {
  if (FINGERPRINT.test(ca)) {
    if (url.protocol !== 'https:') throw new NoReply('unsent', 'ELASTICSEARCH_CA needs an address with https://');
    const plain = (fingerprint: string): string => fingerprint.replaceAll(':', '').toLowerCase();
    const found = (await certificatesAt(url, signal)).find((one) => plain(one.fingerprint256) === plain(ca));
    if (found) return found.toString();
    throw new NoReply('unsent', 'it shows no authority with the fingerprint in ELASTICSEARCH_CA');
  }
  try {
    return ca.includes('-----BEGIN') ? ca : readFileSync(ca, 'utf8');
  } catch (cause) {
    throw new RollcallError('invalid_input', `ELASTICSEARCH_CA names a file that cannot be read: ${ca}`, { cause });
  }
}
