import type { Member } from '../../contract/member';
import type { AmendableSignup, DependantEntry, SignupDependant, SignupValues } from '../../contract/signup';
import type { Roster } from '../../store/roster';
import { subscriberQuery } from '../../store/terms';
import { judge } from '../enrolment/eligibility';
import type { Rules } from '../rules';
import type { Filled } from './accept';
import { entriesOf, prefillFrom } from './values';

/** Room for those who are no longer covered, and for IDs that differ only in punctuation. */
const MOST_ROWS_READ = 200;

const eldestFirst = (a: Member, b: Member): number =>
  (a.birthDate ?? '9').localeCompare(b.birthDate ?? '9') || a.id.localeCompare(b.id);

/** The eligible members whose rows name this one as their subscriber. An address in common counts for nothing. */
async function dependantsOf(roster: Roster, rules: Rules, { id }: Member, period?: string): Promise<SignupDependant[]> {
  const { fields } = rules.form.dependants!;
  const { members } = await roster.withPrivate().scan(subscriberQuery(id), MOST_ROWS_READ);
  const dependants: SignupDependant[] = [];
  for (const member of members.filter((one) => one.subscriberId === id && one.id !== id).sort(eldestFirst)) {
    if (!(await judge(roster, rules, member, period)).eligible) continue;
    dependants.push({ memberId: member.id, values: prefillFrom(roster.shown(member), fields) });
  }
  return dependants;
}

/** The form as the roster fills it, with all its dependants. `member` has their private fields, and the result has none. */
export async function prefill(roster: Roster, rules: Rules, member: Member, period?: string): Promise<Filled> {
  const values = prefillFrom(roster.shown(member), rules.form.fields);
  const isSubscriber = !member.subscriberId || member.subscriberId === member.id;
  if (!rules.form.dependants || !isSubscriber) return { values };
  return { values, dependants: await dependantsOf(roster, rules, member, period) };
}

/** A stored signup as its member may see it again: only the form's fields, and none that is private. */
export function shownAgain(roster: Roster, { form }: Rules, amendable: AmendableSignup): AmendableSignup {
  const only = (all: SignupValues, fields = form.fields): SignupValues => {
    const names = fields.map(({ name }) => name).filter((name) => !roster.info.privateFields?.includes(name));
    return Object.fromEntries(entriesOf(all).filter(([name]) => names.includes(name)));
  };
  const row = ({ key, values }: DependantEntry): DependantEntry => ({
    key,
    values: only(values, form.dependants!.fields),
  });
  return { ...amendable, values: only(amendable.values), dependants: amendable.dependants?.map(row) };
}
