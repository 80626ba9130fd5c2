import type { Agent } from '../contract/console';

export type Claims = Record<string, unknown> & { sub: string };

/** Holds when the claim is, or lists, the value. */
export interface ClaimTest {
  name: string;
  value: string;
}

export interface ClaimRules {
  agentClaim: ClaimTest;
  /** Which of the agents are supervisors. Without it, none is. */
  supervisorClaim?: ClaimTest;
  /** The claim that lists an agent's employers, or `*` for all. */
  tenantsClaim?: string;
}

export interface ClaimRefusal {
  claim: string;
  reason: 'absent' | 'different' | 'too_many_groups';
  /** For the log. It quotes none of the person's own values. */
  message: string;
}

/** A claim's name may hold dots (a URL), or be a path through objects (realm_access.roles). */
function claimOf(claims: Claims, name: string): unknown {
  const step = (value: unknown, key: string): unknown => (value as Record<string, unknown> | null)?.[key];
  return claims[name] ?? name.split('.').reduce(step, claims) ?? undefined;
}

export function claimValues(claims: Claims, name: string): string[] {
  const values = [claimOf(claims, name)].flat();
  return values.filter((value) => ['string', 'number', 'boolean'].includes(typeof value)).map(String);
}

const holds = (claims: Claims, { name, value }: ClaimTest): boolean => claimValues(claims, name).includes(value);

/** Who this is, whether or not they may come in. */
export function personOf(claims: Claims, { tenantsClaim, supervisorClaim }: ClaimRules): Agent {
  const [name] = ['email', 'preferred_username', 'name'].flatMap((claim) => claimValues(claims, claim));
  const tenants = tenantsClaim ? claimValues(claims, tenantsClaim) : ['*'];
  const supervisor = supervisorClaim && holds(claims, supervisorClaim);
  return { id: claims.sub, name, tenants: tenants.includes('*') ? undefined : tenants, supervisor };
}

/** Why this person is no agent. Nothing, if they are one. */
export function refusalOf(claims: Claims, { agentClaim: { name, value } }: ClaimRules): ClaimRefusal | undefined {
  if (holds(claims, { name, value })) return undefined;
  const refusal = (reason: ClaimRefusal['reason'], problem: string): ClaimRefusal => ({
    claim: name,
    reason,
    message: `A sign-in was refused: the claim "${name}" ${problem}`,
  });
  if (claimOf(claims, name) !== undefined) return refusal('different', `is different: it does not hold "${value}"`);
  // Entra ID sends one of these markers in place of a long list of groups.
  const isLeftOut = claimOf(claims, `_claim_names.${name}`) !== undefined || (name === 'groups' && claims.hasgroups);
  if (isLeftOut)
    return refusal('too_many_groups', 'was left out, as this person is in too many groups. Use an app role');
  return refusal('absent', `is absent. The provider sent only ${Object.keys(claims).sort().join(', ')}`);
}
