import { RollcallError } from '../contract/errors';
import type { Member } from '../contract/member';
import type {
  ListedSignup,
  MemberSignupState,
  Signup,
  SignupField,
  SignupListRequest,
  SignupListResponse,
  SignupStart,
} from '../contract/signup';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { changesFrom, entriesOf, prefillFrom } from './form';
import { likenessOf } from './likeness';
import { clearAttempts, lockState } from './locks';
import { listTags, receiptOfMember, referenceTag, signupRecord, signupsOf } from './signups';
import { issueGrantedToken } from './tokens';

// What agents do with signups. Each function takes the roster as the agent may see it, and what lies outside their
// tenants reads as if it did not exist.

export async function memberOn(roster: Roster, memberId: string): Promise<Member> {
  const [member] = await roster.get([memberId]);
  if (!member) throw new RollcallError('not_found', 'No member has that ID.');
  return member;
}

/** Matched afresh each time, since the usual stranger is someone whom the next import brings. */
export async function withBestMatch(roster: Roster, signup: Signup, nicknames?: Nicknames): Promise<ListedSignup> {
  if (signup.status !== 'unverified') return signup;
  return { ...signup, bestMatch: (await likenessOf(roster, signup.values, nicknames)).closest };
}

export async function listSignups(
  roster: Roster,
  { status, limit = 20, after }: SignupListRequest,
  nicknames?: Nicknames,
): Promise<SignupListResponse> {
  const anyTag = listTags(status ?? 'any', roster.tenants);
  const { records, next } = await signupsOf(roster).list({ anyTag, limit, after });
  const signups: ListedSignup[] = [];
  for (const { value } of records) signups.push(await withBestMatch(roster, value.signup, nicknames));
  return { signups, next };
}

export async function linkSignup(roster: Roster, id: string, memberId: string, agent: string): Promise<Signup> {
  const signups = signupsOf(roster);
  const member = await memberOn(roster, memberId);
  const notFound = new RollcallError('not_found', 'No signup has that reference number.');
  const [found] = (await signups.list({ anyTag: [referenceTag(id.trim().toUpperCase())], limit: 1 })).records;
  if (!found || !listTags('any', roster.tenants).some((tag) => found.tags?.includes(tag))) throw notFound;

  const linked = await signups.update(found.id, (record) => {
    if (record?.value.signup.status !== 'unverified') return undefined;
    const { signup } = record.value;
    // On an empty form, a blank field is one that was skipped, not one that was cleared.
    const filled = entriesOf(signup.values).filter(([, value]) => value);
    const onRecord = prefillFrom(
      member,
      filled.map(([name]) => ({ name })),
    );
    const changes = changesFrom(onRecord, Object.fromEntries(filled));
    return signupRecord({
      signup: { ...signup, status: 'linked', memberId: member.id, agent, changes },
      tenants: member.employer ? [member.employer] : [],
      about: [member.id],
      delivery: { attempts: 0, dueAt: 0 },
    });
  });
  if (!linked) throw notFound;
  if (linked.value.signup.memberId === member.id) return linked.value.signup;
  throw new RollcallError('invalid_input', 'That signup already belongs to another member.');
}

export async function signupState(roster: Roster, memberId: string): Promise<MemberSignupState> {
  const { id } = await memberOn(roster, memberId);
  const [signup, lock] = await Promise.all([receiptOfMember(roster, id), lockState(roster, id)]);
  return { signup, ...lock };
}

export async function unlockPrefill(roster: Roster, memberId: string): Promise<MemberSignupState> {
  await clearAttempts(roster, (await memberOn(roster, memberId)).id);
  return signupState(roster, memberId);
}

/** The agent vouches for the caller, so no proof is asked and no lock applies. */
export async function startSignup(
  roster: Roster,
  memberId: string,
  fields: SignupField[],
  agent: string,
): Promise<SignupStart> {
  const member = await memberOn(roster, memberId);
  const prefill = prefillFrom(member, fields);
  const grant = { memberId: member.id, tenant: member.employer, proof: 'agent' as const, agent, prefill };
  const token = await issueGrantedToken(roster, grant);
  return { token, fields, prefill, alreadySignedUp: await receiptOfMember(roster, member.id) };
}
