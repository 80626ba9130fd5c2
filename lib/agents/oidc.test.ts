import { expect, it } from 'vitest';
import { agentFromClaims } from './oidc';

const settings = (name: string, value: string, tenantsClaim?: string) => ({
  issuer: '',
  clientId: '',
  scope: '',
  agentClaim: { name, value },
  tenantsClaim,
});

it.each([
  ['groups', 'agents', { groups: ['staff', 'agents'] }, true],
  ['groups', 'agents', { groups: 'agents' }, true],
  ['groups', 'agents', { groups: 'former agents' }, false],
  ['groups', 'agents', {}, false],
  ['agent', 'true', { agent: true }, true],
  ['realm_access.roles', 'agent', { realm_access: { roles: ['agent'] } }, true],
  ['realm_access.roles', 'agent', { realm_access: null }, false],
  ['https://example.com/roles', 'agent', { 'https://example.com/roles': ['agent'] }, true],
])('with %s=%s, %j is an agent: %s', (name, value, claims, isAgent) => {
  expect(agentFromClaims({ sub: 'kim', ...claims }, settings(name, value)) !== undefined).toBe(isAgent);
});

it.each([
  [
    ['Acme, Inc.', 'Globex'],
    ['Acme, Inc.', 'Globex'],
  ],
  ['Acme', ['Acme']],
  ['*', undefined],
  [undefined, []],
])('takes the claim %j for the tenants %j', (employers, tenants) => {
  const claims = { sub: 'kim', email: 'kim@example.com', role: 'agent', employers };
  expect(agentFromClaims(claims, settings('role', 'agent', 'employers'))).toEqual({
    id: 'kim',
    name: 'kim@example.com',
    tenants,
  });
});
