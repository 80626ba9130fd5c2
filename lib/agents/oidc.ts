import type { ClientAuth, Configuration, IDToken, ServerMetadata } from 'openid-client';
import type { Agent } from '../contract/console';
import { RollcallError } from '../contract/errors';
import { claimValues, personOf, refusalOf, type ClaimRefusal, type ClaimRules, type Claims } from './claims';
import { newSecret } from './secrets';

/** The ways to send the client's secret. In the body comes first: providers disagree on how HTTP Basic is encoded. */
export const CLIENT_AUTH_METHODS = ['client_secret_post', 'client_secret_basic'] as const;
type ClientAuthMethod = (typeof CLIENT_AUTH_METHODS)[number];

export interface OidcSettings extends ClaimRules {
  issuer: string;
  clientId: string;
  /** Absent for a public client. */
  clientSecret?: string;
  /** By default whichever the provider lists and accepts. */
  clientAuth?: ClientAuthMethod;
  scope: string;
}

/** What a browser keeps between leaving for the provider and coming back. */
export interface OidcAttempt {
  state: string;
  nonce: string;
  verifier: string;
  /** When the provider was told not to reuse its session, if it was. */
  askedAgainAt?: number;
}

/** With a refusal, the person signed in at the provider but is no agent. */
export interface OidcOutcome {
  agent: Agent;
  refusal?: ClaimRefusal;
}

type Advise = (advice: string) => void;
type Tokens = Awaited<ReturnType<(typeof import('openid-client'))['authorizationCodeGrant']>>;

const TIMEOUT_SECONDS = 10;
/** It has no `prompt=login`. Its account chooser is the nearest thing. */
const GOOGLE = 'https://accounts.google.com';

/** OAuth's own code, such as `invalid_client`, which is what tells an operator the cause. */
export function oauthCodeOf(error: unknown): string | undefined {
  const { error: code, status } = error as { error?: unknown; status?: number };
  return /^[a-z]+_[a-z_]{1,40}$/.exec(String(code))?.[0] ?? (status === 401 ? 'invalid_client' : undefined);
}

/** Form-encoded as OAuth asks, but with `-`, `.` and `_` left alone, which suits providers that do not decode too. */
function basicAuth(secret: string): ClientAuth {
  const encoded = (text: string): string => new URLSearchParams({ '': text }).toString().slice(1);
  return (_server, { client_id: id }, _body, headers) =>
    headers.set('authorization', `Basic ${btoa(`${encoded(id)}:${encoded(secret)}`)}`);
}

function methodsOf({ token_endpoint_auth_methods_supported: listed }: ServerMetadata): ClientAuthMethod[] {
  const methods = CLIENT_AUTH_METHODS.filter((method) => listed?.includes(method));
  return methods.length > 0 ? methods : ['client_secret_basic'];
}

/** Throws unless the person proved who they are after Rollcall asked, where the provider is one that tells. */
function checkFreshness({ iat, auth_time }: IDToken, askedAt: number, provider: ServerMetadata, advise: Advise): void {
  if (auth_time === undefined) {
    const problem = 'The provider sent no auth_time';
    if (provider.claims_supported?.includes('auth_time')) {
      throw new RollcallError(
        'unauthorized',
        `${problem}, though it was asked for a fresh sign-in and lists that claim.`,
      );
    }
    return advise(`${problem}, so after a sign-out it may let the same person back in without asking.`);
  }
  // Each span is on one clock, so the provider's need not agree with ours.
  if (iat - auth_time <= Math.ceil((Date.now() - askedAt) / 1000) + 1) return;
  throw new RollcallError('unauthorized', 'The provider reused an earlier sign-in: its auth_time ignores max_age.');
}

/** The authorization code flow with PKCE. openid-client is loaded at the first sign-in. */
export class OidcClient {
  private readonly configurations = new Map<ClientAuthMethod | undefined, Configuration>();
  private acceptedMethod?: ClientAuthMethod;

  constructor(private readonly settings: OidcSettings) {}

  /** With `askAgain`, the provider may not reuse the session that it has with this browser. */
  async begin(redirectUri: string, askAgain: boolean): Promise<{ location: string; attempt: OidcAttempt }> {
    const client = await import('openid-client');
    const attempt = { state: newSecret(), nonce: newSecret(), verifier: newSecret() };
    const location = client.buildAuthorizationUrl(await this.configure(), {
      redirect_uri: redirectUri,
      scope: this.settings.scope,
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
      ...(askAgain && { prompt: this.settings.issuer.startsWith(GOOGLE) ? 'select_account' : 'login', max_age: '0' }),
    });
    return { location: location.href, attempt: askAgain ? { ...attempt, askedAgainAt: Date.now() } : attempt };
  }

  async finish(callback: URL, attempt: OidcAttempt, advise: Advise): Promise<OidcOutcome> {
    const tokens = await this.redeem(callback, attempt);
    if (attempt.askedAgainAt) checkFreshness(tokens.claims()!, attempt.askedAgainAt, await this.discover(), advise);
    const claims = await this.allClaims(tokens);
    const outcome = { agent: personOf(claims, this.settings), refusal: refusalOf(claims, this.settings) };
    if (!outcome.refusal && outcome.agent.tenants?.length === 0) {
      advise(`An agent signed in without the claim "${this.settings.tenantsClaim}", and so sees nobody.`);
    }
    return outcome;
  }

  /** Metadata lists what the provider can do, but it may hold each client to one method. A refusal spares the code. */
  private async redeem(callback: URL, { state, nonce, verifier }: OidcAttempt): Promise<Tokens> {
    const client = await import('openid-client');
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const redeemBy = async (method?: ClientAuthMethod): Promise<Tokens> => {
      const tokens = await client.authorizationCodeGrant(await this.configure(method), callback, checks);
      this.acceptedMethod = method;
      return tokens;
    };
    if (!this.settings.clientSecret) return redeemBy();
    const known = this.settings.clientAuth ?? this.acceptedMethod;
    const [first, second] = known ? [known] : methodsOf(await this.discover());
    return redeemBy(first).catch((error: unknown) => {
      if (!second || !['invalid_client', 'unauthorized_client'].includes(oauthCodeOf(error) ?? '')) throw error;
      return redeemBy(second);
    });
  }

  /** Many providers keep all but the subject out of the ID token. */
  private async allClaims(tokens: Tokens): Promise<Claims> {
    const client = await import('openid-client');
    const claims = tokens.claims()!;
    const { agentClaim, supervisorClaim, tenantsClaim } = this.settings;
    const needed = [agentClaim.name, supervisorClaim?.name, tenantsClaim];
    const isComplete = needed.every((name) => !name || claimValues(claims, name).length > 0);
    if (isComplete || !(await this.discover()).userinfo_endpoint) return claims;
    return { ...(await client.fetchUserInfo(await this.configure(), tokens.access_token, claims.sub)), ...claims };
  }

  /** One for each method, since a configuration holds its way of sending the secret. */
  private async configure(method?: ClientAuthMethod): Promise<Configuration> {
    const known = this.configurations.get(method);
    if (known) return known;
    const client = await import('openid-client');
    const { issuer, clientId, clientSecret } = this.settings;
    const url = new URL(issuer);
    const withSecret = method === 'client_secret_post' ? client.ClientSecretPost : basicAuth;
    const authentication = method && clientSecret ? withSecret(clientSecret) : client.None();
    const configuration = await client.discovery(url, clientId, undefined, authentication, {
      timeout: TIMEOUT_SECONDS,
      // The settings allow plain HTTP on loopback only.
      execute: url.protocol === 'http:' ? [client.allowInsecureRequests] : [],
    });
    this.configurations.set(method, configuration);
    return configuration;
  }

  private async discover(): Promise<ServerMetadata> {
    return (await this.configure()).serverMetadata();
  }
}
