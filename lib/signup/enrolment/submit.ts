import { isDeepStrictEqual } from 'node:util';
import type { Agent } from '../../contract/console';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import { FIELD_PROBLEMS, type Eligibility, type SubmitRequest, type SubmitResponse } from '../../contract/signup';
import { cleanText } from '../../names/clean';
import { digest } from '../../names/digest';
import type { Roster } from '../../store/roster';
import type { Before, Filled, Problems } from '../form/accept';
import { isContact } from '../form/checks';
import { acceptConsent, holdsConsent, type Consent } from '../form/consent';
import { review } from '../form/review';
import { changesFrom } from '../form/values';
import { provedBy, type Grant } from '../proof/tokens';
import type { Rules } from '../rules';
import { judge, needsOverride, notEligible } from './eligibility';
import { amend, mayCorrect, signedBy, versionOf, type Amendment } from './history';
import { sizeUp } from './likeness';
import { currentPeriod } from './periods';
import { signupOfMember, type Retry, type SignupRecord } from './signups';
import { storeUnverified, storeVerified, type Stored } from './store-once';

export interface Submitted extends Stored {
  response: SubmitResponse;
}

/** One request to store a signup, and all that it is judged by. */
interface Sending {
  roster: Roster;
  rules: Rules;
  request: SubmitRequest;
  /** On the agents' own route. */
  agent?: Agent;
}

interface Proved extends Sending {
  member: Member;
  grant: Grant;
}

export const mayNotAmend = (): RollcallError =>
  new RollcallError('forbidden', 'Only an agent can amend this signup, through /signups/amend.');

export const proofRequired = (): RollcallError =>
  new RollcallError('proof_required', 'The proof no longer holds. Start again, and give a proof.');

const retryOf = ({ retryKey, retryCount = 0 }: SubmitRequest): Retry | undefined =>
  retryKey ? { key: digest(`retry ${retryKey}`), count: retryCount } : undefined;

async function entryOf(
  { roster, rules, request, member }: Sending & { member?: Member },
  before: Before,
  found: Problems = {},
): Promise<Filled & Consent> {
  const { problems, ...consent } = acceptConsent(rules.form, request, rules.pageConsent);
  const filled = await review(roster, rules, { sent: request, before, member, problems: { ...found, ...problems } });
  return { ...filled, ...consent };
}

/** What a grant filled the form with. */
const filledBy = ({ form }: Rules, { prefill, dependants }: Grant): Before => ({
  values: prefill,
  dependants: dependants?.slice(0, form.dependants?.max),
  onRoster: dependants,
});

/** Judged again, since an import may have ended the coverage while the form was open. */
async function admitted(
  { roster, rules, request, agent, member, grant }: Proved,
  period?: string,
): Promise<Eligibility> {
  const eligibility = await judge(roster, rules, member, period);
  if (eligibility.eligible) return eligibility;
  const override = agent && request.override ? { agent: agent.id, reason: request.override } : grant.override;
  if (!override) throw agent ? needsOverride(eligibility) : notEligible(rules);
  return { ...eligibility, override };
}

function differs({ values, dependants = [] }: Filled, entry: Filled): boolean {
  const hasOtherRows = entry.dependants && !isDeepStrictEqual(dependants, entry.dependants);
  return hasOtherRows || Object.keys(changesFrom(values, entry.values)).length > 0;
}

/** The signup that was stored stands, unless this request corrects the very one that made it. */
async function answer({ roster, request, agent }: Sending, stored: Stored, entry: Amendment): Promise<Submitted> {
  const retry = retryOf(request);
  const isCorrection = retry && mayCorrect(stored.record.value, retry);
  const record = isCorrection ? await amend(roster, stored.record, { ...entry, agent, retry }) : stored.record;
  const { signup } = record.value;
  // Anyone can send what an unverified signup once held, and must not learn that it has changed since.
  const isOwn = entry.onRecord ?? retry;
  const isOther = differs(signup, entry) || (retry && signup.consent !== entry.consent);
  return { ...stored, record, response: { id: signup.id, ...(isOwn && isOther && { alreadySignedUp: true }) } };
}

async function submitAmendment(sending: Proved, earlier: SignupRecord, eligibility: Eligibility): Promise<Submitted> {
  const { roster, rules, request, member, grant } = sending;
  const { signup } = earlier.value;
  const { dependants: named = [] } = request.dependants ? versionOf(signup, request.version) : signup;
  const { prefill, dependants: onRoster } = grant;
  const before = { values: { ...prefill, ...signup.values }, dependants: onRoster && named, onRoster };
  // Like a value, a consent that is left out stays as it was.
  const isLeftOut = request.consent === undefined;
  const { problems, ...consent } = acceptConsent(rules.form, request, rules.pageConsent);
  const stands = isLeftOut && holdsConsent(rules.form, signup, rules.pageConsent);
  const entry = await review(roster, rules, { sent: request, before, member, problems: stands ? {} : problems });
  const agreed = isLeftOut ? {} : { consentGiven: undefined, ...consent };
  const record = await amend(roster, earlier, { ...entry, ...agreed, eligibility, onRecord: prefill, sent: request });
  return { record, isNew: false, response: { id: signup.id, amended: true } };
}

async function submitProved(sending: Proved): Promise<Submitted> {
  const { roster, rules, request, member, grant } = sending;
  const { proof, agent, agentName, prefill, period = currentPeriod(rules.periods) } = grant;
  const eligibility = await admitted(sending, period);
  const earlier = await signupOfMember(roster, member, rules, period);
  if (earlier && request.amend) return submitAmendment(sending, earlier, eligibility);

  const entry = { consentGiven: undefined, ...(await entryOf(sending, filledBy(rules, grant))), eligibility };
  const whose = { status: 'verified' as const, memberId: member.id, proof, agent, agentName, period };
  const signup = { ...whose, ...entry, changes: changesFrom(prefill, entry.values) };
  const stored = earlier
    ? { record: earlier, isNew: false }
    : await storeVerified(roster, rules, { signup, people: [member], retry: retryOf(request) });
  return answer(sending, stored, { ...entry, onRecord: prefill });
}

async function submitUnproved(sending: Sending, grant?: Grant): Promise<Submitted> {
  const { roster, rules, request, agent } = sending;
  const contact = cleanText(request.contact ?? '').trim() || undefined;
  const problems: Problems = contact && !isContact(contact) ? { contact: FIELD_PROBLEMS.contact } : {};
  const before = grant ? filledBy(rules, grant) : { values: {} };
  const filled = await entryOf(sending, { ...before, dependants: before.dependants ?? [] }, problems);
  const { owners, reviewReason } = await sizeUp(roster, rules, filled);
  const dependants = filled.dependants?.map(({ values }) => ({ values }));
  const entry = { consentGiven: undefined, ...filled, dependants, contact, reviewReason };
  const whose = { status: 'unverified' as const, ...signedBy(agent), period: currentPeriod(rules.periods) };
  // What a grant filled in is that member's record, which their purge must find though nobody matches it any more.
  const formerId = grant && (await roster.unlimited().get([grant.memberId])).length === 0 ? grant.memberId : undefined;
  const draft = { signup: { ...whose, ...entry, changes: {} }, people: owners, formerId, retry: retryOf(request) };
  return answer(sending, await storeUnverified(roster, draft), { ...entry, owners });
}

/** `guard` may refuse a request that turns out to have no live proof. */
export async function submit(
  roster: Roster,
  rules: Rules,
  request: SubmitRequest,
  { guard, agent }: { guard: () => Promise<void>; agent?: Agent },
): Promise<Submitted> {
  const sending = { roster, rules, request, agent };
  const { grant, member } = await provedBy(roster, request.token, rules.nicknames);
  if (request.amend && (!rules.amendments || grant?.agent)) throw mayNotAmend();
  if (grant && member) return submitProved({ ...sending, member, grant });
  if (request.requireProof) throw proofRequired();
  if (request.amend) throw new RollcallError('unauthorized', 'To amend a signup, start again and give a proof.');
  await guard();
  return submitUnproved(sending, grant);
}
