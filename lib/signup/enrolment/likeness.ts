import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { ReviewReason, Signup, SignupDependant, SignupValues } from '../../contract/signup';
import { identify, type Identification } from '../../match/identify';
import { describes, identityOf } from '../../match/same-person';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { entriesOf, EXTRA } from '../form/values';
import type { Rules } from '../rules';
import { judge } from './eligibility';
import { currentPeriod } from './periods';
import type { NamedMember, StoredSignup } from './signups';
import { isEmployerOn } from './tenants';

const NOBODY: Identification = { best: [], anotherName: false, provable: [] };

/** Whom some typed values could be. Values that are too little to match on are nobody's, and no error. */
export async function likenessOf(roster: Roster, values: SignupValues, nicknames?: Nicknames): Promise<Identification> {
  const fields = entriesOf(values).filter(([name, value]) => value && !name.startsWith(EXTRA));
  try {
    return await identify(roster, Object.fromEntries(fields), nicknames);
  } catch (error) {
    if (error instanceof RollcallError && error.code === 'invalid_input') return NOBODY;
    throw error;
  }
}

type Unverified = Pick<Signup, 'values' | 'history'>;

/** Whom an agent has said that it is not. */
const disownedBy = ({ history = [] }: Unverified): (string | undefined)[] =>
  history.flatMap(({ kind, before }) => (kind === 'unlinked' ? before.memberId : []));

/** The members that an unverified signup is taken to be about, where a purge or a tenant needs an answer. */
export async function likelyOwners(roster: Roster, signup: Unverified, nicknames?: Nicknames): Promise<Member[]> {
  const { best, anotherName } = await likenessOf(roster, signup.values, nicknames);
  return anotherName ? [] : best.map(({ member }) => member).filter(({ id }) => !disownedBy(signup).includes(id));
}

/** The members whom those rows describe that have no ID. */
export async function namedIn(
  roster: Roster,
  dependants: SignupDependant[] = [],
  nicknames?: Nicknames,
): Promise<NamedMember[]> {
  const named: NamedMember[] = [];
  for (const { memberId, values } of dependants) {
    if (memberId !== undefined || !values.birthDate) continue;
    const { provable } = await likenessOf(roster.unlimited(), values, nicknames);
    const described = provable.filter((member) => describes(values, member, nicknames));
    named.push(...described.map(({ id }) => ({ id, person: identityOf(values) })));
  }
  return named;
}

/** Those who were named before stay so, as they do in the history. */
export function withNamed(stored: StoredSignup, named: NamedMember[]): StoredSignup {
  const fresh = named.filter(({ id }) => !stored.named?.some((known) => known.id === id));
  return fresh.length > 0 ? { ...stored, named: [...(stored.named ?? []), ...fresh] } : stored;
}

/** Whose an unverified signup may be, and why it needs an agent. */
export async function sizeUp(
  roster: Roster,
  rules: Rules,
  signup: Unverified,
): Promise<{ owners: Member[]; reviewReason: ReviewReason }> {
  const fitting = await likelyOwners(roster, { values: signup.values }, rules.nicknames);
  const owners = fitting.filter(({ id }) => !disownedBy(signup).includes(id));
  // The agents of the employer that it names must not learn that another one has this person.
  const { employer } = signup.values;
  const told = isEmployerOn(roster, employer) ? roster.within([employer!]) : roster;
  const owner = fitting.find((member) => told.admits(member));
  if (!owner) return { owners, reviewReason: 'noMatch' };
  const { eligible } = await judge(roster, rules, owner, currentPeriod(rules.periods));
  return { owners, reviewReason: eligible ? 'notProved' : 'notEligible' };
}
