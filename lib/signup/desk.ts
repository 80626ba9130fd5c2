// What agents do with signups. Each function takes the roster as the agent may see it, and what lies outside their
// tenants reads as if it did not exist.
import type { Agent, SignupRefreshRequest, SignupRefreshResponse } from '../contract/console';
import { RollcallError } from '../contract/errors';
import type { Member } from '../contract/member';
import type {
  AmendableSignup,
  AmendRequest,
  ListedSignup,
  MemberSignupRequest,
  MemberSignupState,
  Signup,
  SignupListRequest,
  SignupListResponse,
  SignupReceipt,
  SignupStart,
} from '../contract/signup';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { attemptsBy } from './attempts/attempts';
import { judge, needsOverride } from './enrolment/eligibility';
import { findSignup, visible } from './enrolment/filing';
import { amend, noSuchSignup, signedBy, versionOf } from './enrolment/history';
import { likenessOf, sizeUp } from './enrolment/likeness';
import type { Admission } from './enrolment/link';
import { amendableOf, openForm, receiptOf } from './enrolment/open';
import { currentPeriod } from './enrolment/periods';
import { hasStatus, pageOfSignups, waitingFor } from './enrolment/search';
import { personIn, signupOfMember, type SignupRecord } from './enrolment/signups';
import type { Filled } from './form/accept';
import { prefill } from './form/prefill';
import { review } from './form/review';
import { clearAttempts, lockState } from './proof/locks';
import { issueGrantedToken, membersIn, membersOf } from './proof/tokens';
import type { Rules } from './rules';

/** With their private fields. */
export async function memberOn(roster: Roster, memberId: string): Promise<Member> {
  const [member] = await roster.withPrivate().get([memberId]);
  if (!member) throw new RollcallError('not_found', 'No member has that ID.');
  return member;
}

export async function signupOn(roster: Roster, reference: string, nicknames?: Nicknames): Promise<SignupRecord> {
  const record = await findSignup(roster, reference, nicknames);
  if (!record) throw noSuchSignup();
  return record;
}

/** Matched afresh each time, since the usual stranger is someone whom the next import brings. */
export async function withBestMatch(roster: Roster, signup: Signup, nicknames?: Nicknames): Promise<ListedSignup> {
  if (signup.status !== 'unverified') return signup;
  return { ...signup, bestMatch: (await likenessOf(roster, signup.values, nicknames)).closest };
}

/** A page of the list, in which `signups` leaves out those that are `known` as they stand. */
export async function refreshSignups(
  roster: Roster,
  { id, known = {}, ...request }: SignupRefreshRequest,
  nicknames?: Nicknames,
): Promise<SignupRefreshResponse> {
  const { records, next } = id
    ? { records: [await findSignup(roster, id, nicknames)] }
    : await pageOfSignups(roster, request, nicknames);
  const listed = records
    .flatMap((record) => record?.value.signup ?? [])
    .filter((signup) => hasStatus(signup, request.status));
  const signups: ListedSignup[] = [];
  for (const signup of listed) {
    if (known[signup.id] !== (signup.history?.length ?? 0))
      signups.push(await withBestMatch(roster, signup, nicknames));
  }
  return { ids: listed.map((signup) => signup.id), signups, next };
}

export async function listSignups(
  roster: Roster,
  request: SignupListRequest,
  nicknames?: Nicknames,
): Promise<SignupListResponse> {
  const { signups, next } = await refreshSignups(roster, request, nicknames);
  return { signups, next };
}

export async function admit(
  roster: Roster,
  rules: Rules,
  request: MemberSignupRequest,
  agent: Agent,
): Promise<Admission> {
  const member = await memberOn(roster, request.memberId);
  const eligibility = await judge(roster, rules, member, currentPeriod(rules.periods));
  if (eligibility.eligible) return { member, agent, eligibility };
  if (!request.override) throw needsOverride(eligibility);
  return { member, agent, eligibility: { ...eligibility, override: { agent: agent.id, reason: request.override } } };
}

/** The signup's member, and the form as the roster would fill it for them. */
async function recordBehind(
  roster: Roster,
  rules: Rules,
  { value }: SignupRecord,
): Promise<Filled & { member?: Member }> {
  const { memberId: id, period } = value.signup;
  const [member] = await membersOf(roster, id ? [{ id, person: personIn(value) }] : [], rules.nicknames);
  return { member, values: {}, ...(member && (await prefill(roster, rules, member, period))) };
}

/** `shown` is everyone whose record it draws on. */
export async function reopenSignup(
  roster: Roster,
  rules: Rules,
  record: SignupRecord,
): Promise<{ amendable: AmendableSignup; shown: string[] }> {
  const { dependants = [] } = await recordBehind(roster, rules, record);
  const amendable = amendableOf(rules, record.value.signup, { values: {}, dependants });
  return { amendable, shown: dependants.map(({ memberId }) => memberId!) };
}

/** The consent and the verdict stay as they were: the agent corrects an entry, and agrees to nothing. */
export async function amendSignup(
  roster: Roster,
  rules: Rules,
  record: SignupRecord,
  sent: AmendRequest,
  agent: Agent,
): Promise<Signup> {
  const { signup } = record.value;
  const { member, ...onRecord } = await recordBehind(roster, rules, record);
  const { dependants = [] } = sent.dependants ? versionOf(signup, sent.version) : signup;
  const before = { values: signup.values, dependants, onRoster: onRecord.dependants };
  const filled = await review(roster, rules, { sent, before, member });
  const sized = signup.status === 'unverified' && (await sizeUp(roster, rules, { ...signup, ...filled }));
  const amendment = { ...filled, ...sized, agent, sent, onRecord: member && onRecord.values };
  return (await amend(roster, record, amendment)).value.signup;
}

async function subscribersSignup(
  roster: Roster,
  rules: Rules,
  { id, subscriberId = id }: Member,
  period?: string,
): Promise<SignupReceipt | undefined> {
  const [subscriber] = await roster.withPrivate().get(subscriberId === id ? [] : [subscriberId]);
  const record = subscriber && (await signupOfMember(roster, subscriber, rules, period));
  const namesThem = record?.value.signup.dependants?.some(({ memberId }) => memberId === id);
  const [shown] = await visible(roster, namesThem ? [record!] : [], rules.nicknames);
  return shown && receiptOf(shown.value.signup);
}

export async function signupState(roster: Roster, memberId: string, rules: Rules): Promise<MemberSignupState> {
  const member = await memberOn(roster, memberId);
  const period = currentPeriod(rules.periods);
  const [own, waiting, attempts, lock, eligibility] = await Promise.all([
    signupOfMember(roster, member, rules, period),
    waitingFor(roster, member, rules.nicknames),
    attemptsBy(roster, member.id),
    lockState(roster, member.id),
    judge(roster, rules, member, period),
  ]);
  const [record] = await visible(roster, own ? [own] : [], rules.nicknames);
  return {
    signup: record && receiptOf(record.value.signup),
    dependantIn: await subscribersSignup(roster, rules, member, period),
    waiting: waiting.length > 0 ? waiting.map(receiptOf) : undefined,
    attempts: attempts.length > 0 ? attempts : undefined,
    notEligible: eligibility.eligible ? undefined : eligibility,
    ...lock,
  };
}

export async function unlockPrefill(roster: Roster, memberId: string, rules: Rules): Promise<MemberSignupState> {
  await clearAttempts(roster, (await memberOn(roster, memberId)).id);
  return signupState(roster, memberId, rules);
}

/** The agent vouches for the caller, so no proof is asked and no lock applies. `shown` is everyone in the prefill. */
export async function startSignup(
  roster: Roster,
  rules: Rules,
  { member, agent, eligibility: { override } }: Admission,
  session?: string,
): Promise<{ start: SignupStart; shown: string[] }> {
  const period = currentPeriod(rules.periods);
  const how = { proof: 'agent' as const, ...signedBy(agent), session, period, override };
  const { grant, response } = await openForm(roster, rules, member, how);
  const token = await issueGrantedToken(roster, grant);
  return { start: { token, memberId: member.id, fields: rules.form.fields, ...response }, shown: membersIn(grant) };
}
