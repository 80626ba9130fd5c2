// One way to ask for TLS in any source's URL: PostgreSQL's, with the spellings of MySQL and RabbitMQ as synonyms.
import { readFileSync } from 'node:fs';
import type { Address } from './address';

const MODES = {
  disable: /^(disabled?|false|0)$/,
  prefer: /^(allow|prefer(red)?)$/,
  require: /^(required?|no-verify|accept_invalid_certs|\{"rejectunauthorized": ?false\})$/,
  'verify-ca': /^verify[-_]ca$/,
  'verify-full': /^(verify[-_](full|identity)|true|1|strict|\{"rejectunauthorized": ?true\})$/,
};
const PARAMETERS = {
  mode: ['sslmode', 'ssl-mode', 'sslaccept', 'ssl'],
  ca: ['sslrootcert', 'ssl-ca', 'cacertfile'],
  cert: ['sslcert', 'ssl-cert', 'certfile'],
  key: ['sslkey', 'ssl-key', 'keyfile'],
};

export const TLS_PARAMETERS = Object.values(PARAMETERS).flat();

export interface Tls {
  /** Where the server offers no TLS, the connection goes on without. */
  isOptional: boolean;
  checksName: boolean;
  options: { rejectUnauthorized: boolean; ca?: string; cert?: string; key?: string; checkServerIdentity?(): undefined };
}

/** Nothing where TLS is turned off. `defaults` stand in for parameters that the URL lacks. */
export function tlsOf(
  address: Address,
  defaults: Partial<Record<keyof typeof PARAMETERS, string>> = {},
): Tls | undefined {
  const { searchParams } = address.url;
  const given = (part: keyof typeof PARAMETERS): string | undefined =>
    PARAMETERS[part].map((name) => searchParams.get(name)).find(Boolean) ?? (defaults[part] || undefined);
  const read = (part: 'ca' | 'cert' | 'key'): string | undefined => {
    const file = given(part);
    try {
      return file && file !== 'system' ? readFileSync(file, 'utf8') : undefined;
    } catch (error) {
      throw address.refusal(`the file ${file} cannot be read (${(error as NodeJS.ErrnoException).code})`);
    }
  };
  const asked = given('mode')?.toLowerCase() ?? (given('ca') ? 'verify-full' : 'prefer');
  const mode = Object.entries(MODES).find(([, spellings]) => spellings.test(asked))?.[0];
  if (!mode) throw address.refusal(`sslmode must be one of ${Object.keys(MODES).join(', ')}`);
  if (mode === 'disable') return undefined;
  const checksName = mode === 'verify-full';
  const options = {
    rejectUnauthorized: mode.startsWith('verify') || given('ca') !== undefined,
    ca: read('ca'),
    cert: read('cert'),
    key: read('key'),
    ...(!checksName && { checkServerIdentity: () => undefined }),
  };
  return { isOptional: mode === 'prefer', checksName, options };
}
