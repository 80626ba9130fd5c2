import type { Configuration } from 'openid-client';
import type { Agent } from '../contract/console';
import { newSecret } from './secrets';

export interface OidcSettings {
  issuer: string;
  clientId: string;
  /** Absent for a public client. */
  clientSecret?: string;
  scope: string;
  /** Someone is an agent when this claim is, or lists, this value. */
  agentClaim: { name: string; value: string };
  /** The claim that lists an agent's employers, or `*` for all. */
  tenantsClaim?: string;
}

/** What a browser keeps between leaving for the provider and coming back. */
export interface OidcAttempt {
  state: string;
  nonce: string;
  verifier: string;
}

type Claims = Record<string, unknown> & { sub: string };

const TIMEOUT_SECONDS = 10;

/** A claim's name may hold dots (a URL), or be a path through objects (realm_access.roles). */
function claimValues(claims: Claims, name: string): string[] {
  const step = (value: unknown, key: string): unknown => (value as Record<string, unknown> | null)?.[key];
  const values = [claims[name] ?? name.split('.').reduce(step, claims)].flat();
  return values.filter((value) => ['string', 'number', 'boolean'].includes(typeof value)).map(String);
}

export function agentFromClaims(claims: Claims, { agentClaim, tenantsClaim }: OidcSettings): Agent | undefined {
  if (!claimValues(claims, agentClaim.name).includes(agentClaim.value)) return undefined;
  const [name] = ['email', 'preferred_username', 'name'].flatMap((claim) => claimValues(claims, claim));
  const tenants = tenantsClaim ? claimValues(claims, tenantsClaim) : ['*'];
  return { id: claims.sub, name, tenants: tenants.includes('*') ? undefined : tenants };
}

/** The authorization code flow with PKCE. openid-client is loaded at the first sign-in. */
export class OidcClient {
  private configuration?: Configuration;

  constructor(private readonly settings: OidcSettings) {}

  /** With `askAgain`, the provider may not reuse the session that it has with this browser. */
  async begin(redirectUri: string, askAgain: boolean): Promise<{ location: string; attempt: OidcAttempt }> {
    const client = await import('openid-client');
    const attempt = { state: newSecret(), nonce: newSecret(), verifier: newSecret() };
    const location = client.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: redirectUri,
      scope: this.settings.scope,
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
      ...(askAgain && { prompt: 'login' }),
    });
    return { location: location.href, attempt };
  }

  /** Resolves to nothing for someone who signed in but is no agent. */
  async finish(callback: URL, attempt: OidcAttempt): Promise<Agent | undefined> {
    const client = await import('openid-client');
    const configuration = await this.discover();
    const tokens = await client.authorizationCodeGrant(configuration, callback, {
      expectedState: attempt.state,
      expectedNonce: attempt.nonce,
      pkceCodeVerifier: attempt.verifier,
    });
    const claims = tokens.claims()!;
    const { agentClaim, tenantsClaim = agentClaim.name } = this.settings;
    const isComplete = [agentClaim.name, tenantsClaim].every((name) => claimValues(claims, name).length > 0);
    if (isComplete || !configuration.serverMetadata().userinfo_endpoint) return agentFromClaims(claims, this.settings);
    // Many providers keep all but the subject out of the ID token.
    const userInfo = await client.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    return agentFromClaims({ ...userInfo, ...claims }, this.settings);
  }

  private async discover(): Promise<Configuration> {
    const client = await import('openid-client');
    const { issuer, clientId, clientSecret } = this.settings;
    const url = new URL(issuer);
    const authentication = clientSecret ? client.ClientSecretBasic(clientSecret) : client.None();
    return (this.configuration ??= await client.discovery(url, clientId, undefined, authentication, {
      timeout: TIMEOUT_SECONDS,
      // The settings allow plain HTTP on loopback only.
      execute: url.protocol === 'http:' ? [client.allowInsecureRequests] : [],
    }));
  }
}
