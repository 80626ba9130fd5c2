import * as z from 'zod';
import type { ClaimTest } from '../../agents/claims';
import { CLIENT_AUTH_METHODS, type OidcSettings } from '../../agents/oidc';
import { invalid, text, webAddress } from './values';

export interface SignInSettings {
  sessionHours: number;
  oidc?: OidcSettings;
}

const claimRule = (example: string): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .regex(/^[^=]+=.+$/, `must be CLAIM=VALUE, such as ${example}`)
    .optional();

function claimTest(rule: string): ClaimTest {
  const equals = rule.indexOf('=');
  return { name: rule.slice(0, equals).trim(), value: rule.slice(equals + 1).trim() };
}

export const signInVariables = z.object({
  ROLLCALL_SESSION_HOURS: z.coerce
    .number('must be a number of hours')
    .positive('must be more than 0')
    .max(8760, 'must be at most 8,760')
    .default(12),
  ROLLCALL_OIDC_ISSUER: webAddress,
  ROLLCALL_OIDC_CLIENT_ID: text,
  ROLLCALL_OIDC_CLIENT_SECRET: text,
  ROLLCALL_OIDC_CLIENT_AUTH: z.enum(CLIENT_AUTH_METHODS, `must be ${CLIENT_AUTH_METHODS.join(' or ')}`).optional(),
  ROLLCALL_OIDC_SCOPE: z.string().default('openid profile email'),
  ROLLCALL_OIDC_AGENT_CLAIM: claimRule('groups=agents'),
  ROLLCALL_OIDC_SUPERVISOR_CLAIM: claimRule('groups=supervisors'),
  ROLLCALL_OIDC_TENANTS_CLAIM: text,
});
type Variables = z.infer<typeof signInVariables>;

function oidcSettings(given: Variables): OidcSettings | undefined {
  const { ROLLCALL_OIDC_ISSUER: issuer, ROLLCALL_OIDC_CLIENT_ID: clientId, ROLLCALL_OIDC_AGENT_CLAIM: rule } = given;
  const supervisorRule = given.ROLLCALL_OIDC_SUPERVISOR_CLAIM;
  if (!issuer && !clientId && !rule && !supervisorRule) return undefined;
  const needed = 'must be set too, for OpenID Connect';
  if (!issuer) throw invalid('ROLLCALL_OIDC_ISSUER', needed);
  if (!clientId) throw invalid('ROLLCALL_OIDC_CLIENT_ID', needed);
  if (!rule) throw invalid('ROLLCALL_OIDC_AGENT_CLAIM', `${needed}: it says who is an agent, such as groups=agents`);
  const { protocol, hostname } = new URL(issuer);
  if (protocol === 'http:' && !['localhost', '127.0.0.1', '[::1]'].includes(hostname)) {
    throw invalid('ROLLCALL_OIDC_ISSUER', 'must be an https:// address, unless it is on this machine');
  }
  return {
    issuer,
    clientId,
    clientSecret: given.ROLLCALL_OIDC_CLIENT_SECRET,
    clientAuth: given.ROLLCALL_OIDC_CLIENT_AUTH,
    scope: given.ROLLCALL_OIDC_SCOPE,
    agentClaim: claimTest(rule),
    supervisorClaim: supervisorRule ? claimTest(supervisorRule) : undefined,
    tenantsClaim: given.ROLLCALL_OIDC_TENANTS_CLAIM,
  };
}

export function signInSettings(given: Variables): SignInSettings {
  return { sessionHours: given.ROLLCALL_SESSION_HOURS, oidc: oidcSettings(given) };
}
