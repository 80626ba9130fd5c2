import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import Provider, { type Configuration } from 'oidc-provider';
import { freePort } from '../../test/support/free-port';

export const CLIENT = { client_id: 'rollcall', client_secret: 'a secret for tests' };

interface Quirks {
  configuration?: Configuration;
  client?: object;
  /** Sees each request first, for faults that a correct provider cannot be set up to have. Return true to end it. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => boolean | void;
}

/** A real provider on loopback. Its page asks only which of the accounts is signing in. */
export async function startProvider(redirectUri: string, accounts: Record<string, object>, quirks: Quirks = {}) {
  const port = await freePort();
  const issuer = `http://localhost:${port}`;
  const provider = new Provider(issuer, {
    clients: [{ ...CLIENT, redirect_uris: [redirectUri], ...quirks.client }],
    pkce: { required: () => true },
    claims: { email: ['email'], profile: ['groups', 'employers', 'hasgroups', 'rank'] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
    features: { devInteractions: { enabled: false } },
    jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['a key for tests'] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    ...quirks.configuration,
  });

  const server = createServer(async (request, response) => {
    if (quirks.intercept?.(request, response)) return;
    const url = new URL(request.url, issuer);
    if (!url.pathname.startsWith('/interaction/')) return provider.callback()(request, response);
    const accountId = url.searchParams.get('account');
    if (!accountId) {
      return response.setHeader('content-type', 'text/html').end('<form><label>Account <input name="account">');
    }
    const grant = new provider.Grant({
      accountId,
      clientId: (await provider.interactionDetails(request, response)).params.client_id as string,
    });
    grant.addOIDCScope('openid profile email');
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { issuer, stop: () => server.close().closeAllConnections() };
}
