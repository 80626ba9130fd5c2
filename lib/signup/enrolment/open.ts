import type { Member } from '../../contract/member';
import type { AmendableSignup, Signup, SignupReceipt, VerifyResponse } from '../../contract/signup';
import { identityOf } from '../../match/same-person';
import type { Roster } from '../../store/roster';
import { holds, type Filled } from '../form/accept';
import { holdsConsent } from '../form/consent';
import { keyed, notYetNamed } from '../form/dependants';
import { prefill, shownAgain } from '../form/prefill';
import type { Grant } from '../proof/tokens';
import type { Rules } from '../rules';
import { signupOfMember } from './signups';

export const receiptOf = ({ id, createdAt }: SignupReceipt): SignupReceipt => ({ id, createdAt });

/** A stored signup as a form. `onRecord` is what the roster would fill that form with. */
export function amendableOf({ form, pageConsent }: Rules, signup: Signup, onRecord: Filled): AmendableSignup {
  const values = { ...onRecord.values, ...signup.values };
  const amendable = { values, version: signup.history?.length ?? 0, consent: holdsConsent(form, signup, pageConsent) };
  // A dependant sees nobody else, even in a signup that an agent linked to them.
  if (!form.dependants || !onRecord.dependants) return amendable;
  const { dependants: named = [] } = signup;
  const others = notYetNamed(onRecord.dependants, named);
  // Where the signup never asked for dependants, they are filled in as on a new one.
  const room = named.length > 0 || holds(form.dependants.showWhen, values) ? 0 : form.dependants.max;
  return { ...amendable, dependants: [...keyed(named), ...others.slice(0, room)], moreDependants: others.slice(room) };
}

/** The same for the member whom a grant is for. */
export const amendableBy = (roster: Roster, rules: Rules, signup: Signup, grant: Grant): AmendableSignup =>
  shownAgain(roster, rules, amendableOf(rules, signup, { values: grant.prefill, dependants: grant.dependants }));

/** What a proof or an agent's word opens: the grant for the token to hold, and the answer for the form. */
export async function openForm(
  roster: Roster,
  rules: Rules,
  member: Member,
  how: Pick<Grant, 'proof' | 'agent' | 'agentName' | 'session' | 'period' | 'override'>,
): Promise<{ grant: Grant; response: VerifyResponse }> {
  const { values, dependants } = await prefill(roster, rules, member, how.period);
  const grant = { ...how, memberId: member.id, person: identityOf(member), prefill: values, dependants };
  const filledIn = dependants?.slice(0, rules.form.dependants!.max);
  const response: VerifyResponse = { prefill: values, dependants: filledIn && keyed(filledIn) };
  if (filledIn && dependants!.length > filledIn.length) response.moreDependants = notYetNamed(dependants!, filledIn);

  const earlier = (await signupOfMember(roster, member, rules, how.period))?.value.signup;
  if (earlier) response.alreadySignedUp = receiptOf(earlier);
  if (earlier && rules.amendments && !how.agent) response.amendable = amendableBy(roster, rules, earlier, grant);
  return { grant, response };
}
