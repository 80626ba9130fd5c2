// An agent's word on whose an unverified signup is, and the way to take it back.
import type { Agent } from '../../contract/console';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { Eligibility, Signup } from '../../contract/signup';
import { isAhead } from '../../flow/clock';
import { identityOf } from '../../match/same-person';
import { digest } from '../../names/digest';
import type { Roster } from '../../store/roster';
import { changesFrom, entriesOf, prefillFrom } from '../form/values';
import { claim } from '../records';
import type { Rules } from '../rules';
import { MINUTE } from '../time';
import { noSuchSignup, revised, signedBy } from './history';
import { sizeUp } from './likeness';
import { periodOf } from './periods';
import { reviseSignup, signupOfMember, type SignupRecord, type StoredSignup } from './signups';
import { tenantsOf } from './tenants';

/** An agent's word for a member who is eligible, or whom the agent lets in all the same. */
export interface Admission {
  member: Member;
  agent: Agent;
  eligibility: Eligibility;
}

const conflict = (message: string): RollcallError => new RollcallError('conflict', message);

const signupBeside = (
  roster: Roster,
  rules: Rules,
  member: Member,
  signup: Signup,
): Promise<SignupRecord | undefined> => signupOfMember(roster, member, rules, periodOf(rules.periods, signup));

async function revise(
  roster: Roster,
  { id: key }: SignupRecord,
  change: (stored: StoredSignup) => StoredSignup | undefined,
): Promise<Signup> {
  const record = await reviseSignup(roster, key, change);
  if (!record) throw noSuchSignup();
  return record.value.signup;
}

/** Keeps two agents from linking two signups to one member at the same moment. */
async function alone(roster: Roster, member: Member, key: string, link: () => Promise<Signup>): Promise<Signup> {
  const [linking, id] = [roster.collection<string>('linking'), digest(member.id)];
  const mine = { value: key, at: Date.now(), expiresAt: Date.now() + MINUTE };
  if (!(await claim(linking, id, (held) => (held && held.value !== key && !isAhead(held.at) ? undefined : mine)))) {
    throw conflict('Another signup is being linked to this member.');
  }
  return link().finally(() => linking.remove([id]));
}

export function linkSignup(roster: Roster, rules: Rules, record: SignupRecord, admission: Admission): Promise<Signup> {
  const { member, agent, eligibility } = admission;
  function linked(stored: StoredSignup): StoredSignup | undefined {
    if (stored.signup.status !== 'unverified') return undefined;
    // On an empty form, a blank field is one that was skipped, not one that was cleared.
    const filled = entriesOf(stored.signup.values).filter(([, value]) => value);
    const fields = filled.map(([name]) => ({ name }));
    const changes = changesFrom(prefillFrom(roster.shown(member), fields), Object.fromEntries(filled));
    const link = { status: 'linked' as const, memberId: member.id, ...signedBy(agent), changes, eligibility };
    const signup = revised(stored.signup, 'linked', agent, {
      ...link,
      reviewReason: undefined,
      duplicateOf: undefined,
    });
    const tenants = tenantsOf(roster, { ...stored, signup }, [member]);
    return { ...stored, signup, person: identityOf(member), tenants, about: [member.id] };
  }
  return alone(roster, member, record.id, async () => {
    const other = await signupBeside(roster, rules, member, record.value.signup);
    if (other && other.id !== record.id && record.value.signup.status === 'unverified') {
      throw conflict(`This member has the signup ${other.value.signup.id} already. Set this one aside as a duplicate.`);
    }
    const signup = await revise(roster, record, linked);
    if (signup.memberId === member.id) return signup;
    throw new RollcallError('invalid_input', 'That signup already belongs to another member.');
  });
}

/** It stays unverified, and no longer waits for an agent. */
export async function setAside(
  roster: Roster,
  rules: Rules,
  record: SignupRecord,
  { member, agent }: Omit<Admission, 'eligibility'>,
): Promise<Signup> {
  const duplicateOf = (await signupBeside(roster, rules, member, record.value.signup))?.value.signup.id;
  if (!duplicateOf) throw conflict('This member has no signup that this one could repeat. Link it to them.');
  const signup = await revise(roster, record, (stored) => {
    if (stored.signup.status !== 'unverified' || stored.signup.duplicateOf === duplicateOf) return undefined;
    const about = [...new Set([...stored.about, member.id])];
    return { ...stored, about, signup: revised(stored.signup, 'setAside', agent, { duplicateOf }) };
  });
  if (signup.duplicateOf === duplicateOf) return signup;
  throw conflict('Only an unverified signup can be set aside.');
}

/** What the link brought in of the wrong member's record goes, from the history too. */
function unlinked(signup: Signup, agent: Agent): Signup {
  const { before } = signup.history?.findLast(({ before }) => before.status === 'unverified') ?? {};
  const { history, ...now } = revised(signup, 'unlinked', agent, {
    status: 'unverified',
    memberId: undefined,
    duplicateOf: undefined,
    agent: before?.agent,
    agentName: before?.agentName,
    dependants: signup.dependants?.map(({ values }) => ({ values })),
  });
  const ofNoRecord = { changes: {}, eligibility: undefined };
  return {
    ...now,
    ...ofNoRecord,
    history: history!.map((one) => ({ ...one, before: { ...one.before, ...ofNoRecord } })),
  };
}

/** Puts a signup that was linked or set aside back among those that wait. */
export async function unlinkSignup(roster: Roster, rules: Rules, record: SignupRecord, agent: Agent): Promise<Signup> {
  if (record.value.signup.status === 'verified') throw conflict('A verified signup has no link to undo.');
  const { owners, reviewReason } = await sizeUp(roster, rules, unlinked(record.value.signup, agent));
  return revise(roster, record, (stored) => {
    if (stored.signup.status !== 'linked' && !stored.signup.duplicateOf) return undefined;
    const signup = { ...unlinked(stored.signup, agent), reviewReason };
    const tenants = tenantsOf(roster, { signup, tenants: [] }, owners, true);
    return { ...stored, signup, person: undefined, tenants, about: owners.map(({ id }) => id) };
  });
}
