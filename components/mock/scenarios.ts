import { BACKLOG, changingDeskRoutes, deskRoutes } from './desk';
import type { Routes } from './network';
import { MARGARET } from './people';
import { PREFILL, signupRoutes } from './signup';
import { DEPENDANTS, LARGE_FAMILY, OWN_FORM } from './signup-form';

const WITH_PLAN = { ...PREFILL, plan: MARGARET.plan };
const FAMILY = { ...WITH_PLAN, 'extra.Tier': 'family' };

/** The routes in which each server differs from the usual one. */
const SCENARIOS = {
  'own-proof': () => signupRoutes({ proofs: ['code'], ownProof: { label: 'Last four digits of your phone' } }),
  'own-form': () => signupRoutes(OWN_FORM, { prefill: WITH_PLAN, dependants: [] }),
  family: () => signupRoutes(OWN_FORM, { prefill: FAMILY, dependants: DEPENDANTS }),
  'large-family': () =>
    signupRoutes(OWN_FORM, {
      prefill: FAMILY,
      dependants: LARGE_FAMILY.slice(0, 3),
      moreDependants: LARGE_FAMILY.slice(3),
    }),
  closed: () => signupRoutes({ closed: { opens: '2030-11-01' } }),
  'proof-of-work': () => signupRoutes({ proofOfWork: true }),
  'changing-roster': changingDeskRoutes,
  undelivered: () => deskRoutes({ backlog: BACKLOG }),
  'no-roster': () => ({ ...deskRoutes({ session: { empty: true }, signups: [] }), lookup: () => ({ results: [] }) }),
  supervisor: () => deskRoutes({ session: { agent: { id: 'noor', name: 'Noor', supervisor: true } } }),
  'signed-out': () => deskRoutes({ session: { allowed: false, agent: undefined } }),
} satisfies Record<string, () => Routes>;

export type Scenario = keyof typeof SCENARIOS;

/** A new server, which shares nothing with any other. */
export function routesOf(scenario?: Scenario): Routes {
  if (scenario !== undefined && !Object.hasOwn(SCENARIOS, scenario)) {
    throw new TypeError(`The mock has no scenario "${scenario}". It has: ${Object.keys(SCENARIOS).join(', ')}.`);
  }
  return { ...deskRoutes(), ...signupRoutes(), ...(scenario && SCENARIOS[scenario]()) };
}
