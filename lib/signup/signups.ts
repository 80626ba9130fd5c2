import type { Signup, SignupReceipt } from '../contract/signup';
import type { Collection, StoredRecord } from '../engines/engine';
import type { Roster } from '../store/roster';
import { memberTag, tenantTag } from '../store/terms';

export interface StoredSignup {
  signup: Signup;
  /** The employers whose agents may see it. */
  tenants: string[];
  /** The members whose purge erases it. */
  about: string[];
  /** Present until `onSignup` has taken it. It is written with the signup, so that no crash can part the two. */
  delivery?: { attempts: number; dueAt: number };
}

export const UNDELIVERED = 'undelivered';

export const signupsOf = (roster: Roster): Collection<StoredSignup> => roster.collection('signups');

export const referenceTag = (reference: string): string => `reference:${reference}`;

const signedUpTag = (memberId: string): string => `signed-up:${memberTag(memberId)}`;

/** Lists can only ask for any of several tags, so there is a tag for each pair of status and tenant. */
export function listTags(status: Signup['status'] | 'any', tenants: string[] | undefined): string[] {
  return tenants ? tenants.map((tenant) => `${status}:${tenantTag(tenant)}`) : [`status:${status}`];
}

export function signupRecord(value: StoredSignup): Omit<StoredRecord<StoredSignup>, 'id'> {
  const { signup, tenants, about, delivery } = value;
  const tags = [
    referenceTag(signup.id),
    ...(['any', signup.status] as const).flatMap((status) => [
      ...listTags(status, undefined),
      ...listTags(status, tenants),
    ]),
    ...about.map(memberTag),
    ...(signup.memberId === undefined ? [] : [signedUpTag(signup.memberId)]),
    ...(delivery ? [UNDELIVERED] : []),
  ];
  return { value, at: Date.parse(signup.createdAt), tags: [...new Set(tags)] };
}

/** The member's first signup that is verified or linked. */
export async function signupOfMember(
  roster: Roster,
  memberId: string,
): Promise<StoredRecord<StoredSignup> | undefined> {
  return (await signupsOf(roster).list({ anyTag: [signedUpTag(memberId)], oldestFirst: true, limit: 1 })).records[0];
}

export async function receiptOfMember(roster: Roster, memberId: string): Promise<SignupReceipt | undefined> {
  const signup = (await signupOfMember(roster, memberId))?.value.signup;
  return signup && { id: signup.id, createdAt: signup.createdAt };
}
