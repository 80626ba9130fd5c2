// Whose agents may see a signup. This is the one place that decides it.
import type { Member } from '../../contract/member';
import type { Signup } from '../../contract/signup';
import { digest } from '../../names/digest';
import { strictKey } from '../../names/fold';
import type { Roster } from '../../store/roster';
import { listedKey } from '../../store/terms';

export const isEmployerOn = ({ catalog }: Roster, employer = ''): boolean =>
  catalog.valueCount('employer', listedKey('employer', employer)) > 0;

/** One name for all of an agent's tenants. An agent who has only some of them does not have it. */
function jointly(tenants: string[]): string[] {
  const keys = [...new Set(tenants.map(strictKey))].sort();
  return keys.length > 1 ? [`jointly ${digest(keys.join('\n'))}`] : keys;
}

/** An agent with these tenants sees the signups that belong to any of the result. */
export const tenantsSeenBy = (tenants: string[]): string[] => [...tenants, ...jointly(tenants)];

interface Facts {
  signup: Signup;
  /** Whose it has been so far. */
  tenants: string[];
}

/**
 * `people` is the signup's member as the roster has them now, or the likely owners of an unverified one. With
 * `isWriting`, the roster is that of whoever is entering or amending it.
 */
export function tenantsOf(roster: Roster, { signup, tenants }: Facts, people: Member[], isWriting = false): string[] {
  const employers = people.map(({ employer }) => employer);
  const distinct = (all: (string | undefined)[]): string[] => [
    ...new Map(all.flatMap((tenant) => (tenant ? [[strictKey(tenant), tenant] as const] : []))).values(),
  ];
  // It follows its member, and stays where it was when they leave the roster.
  if (signup.status !== 'unverified') return people.length > 0 ? distinct(employers) : tenants;

  const { employer } = signup.values;
  const corrections = (signup.history ?? []).map(({ changes }) => changes.employer);
  if (corrections.some(Boolean) && isEmployerOn(roster, employer)) return [employer!];
  if (!isWriting) return distinct([...tenants, ...employers]);
  const kept = tenants.filter((tenant) => strictKey(tenant) !== strictKey(corrections.at(-1)?.from ?? ''));
  // An agent must find again what they entered, whatever it says of the employer.
  const own = roster.tenants && !roster.admits({ employer }) ? jointly(roster.tenants) : [];
  return distinct([employer, ...kept, ...own, ...employers]);
}
