// However often and on however many instances a signup is sent, one is stored.
import type { Member } from '../../contract/member';
import type { Signup } from '../../contract/signup';
import { identityOf, isSamePerson } from '../../match/same-person';
import { digest } from '../../names/digest';
import type { Roster } from '../../store/roster';
import { unlessPurged } from '../purges';
import type { Rules } from '../rules';
import { isoTime } from '../time';
import { takeChangeNumber } from './change-numbers';
import { namedIn } from './likeness';
import { newReference } from './reference';
import { contentsKey, contentsTag, personIn, signupRecord, signupsOf, type Retry, type SignupRecord } from './signups';
import { tenantsOf } from './tenants';

export interface Stored {
  record: SignupRecord;
  /** This request made the signup. */
  isNew: boolean;
}

interface Draft {
  signup: Omit<Signup, 'id' | 'createdAt'>;
  /** Its member, or the likely owners of an unverified one. */
  people: Member[];
  /** Of someone who proved who they are, and has left the roster since. */
  formerId?: string;
  retry?: Retry;
}

/** The first signup under a key stands, however many requests race for it. */
async function storeOnce(roster: Roster, key: string, { people, formerId, retry, ...draft }: Draft): Promise<Stored> {
  // A repeat takes no number, for which every instance would wait in vain.
  const standing = await signupsOf(roster).get(key);
  if (standing) return { record: standing, isNew: false };
  const signup = { id: newReference(), createdAt: isoTime(), ...draft.signup };
  const named = await namedIn(roster, signup.dependants);
  const fresh = signupRecord({
    signup,
    person: signup.memberId === undefined ? undefined : identityOf(people[0]!),
    tenants: tenantsOf(roster, { signup, tenants: [] }, people, true),
    about: [...people.map(({ id }) => id), ...(formerId === undefined ? [] : [formerId])],
    named: named.length > 0 ? named : undefined,
    retry: retry && { ...retry, version: 0 },
    change: { number: await takeChangeNumber(roster.engine) },
    progress: { onSignup: { taken: 0 }, webhook: { taken: 0 } },
  });
  const record = (await unlessPurged(roster, signupsOf(roster)).update(key, (current) =>
    current ? undefined : fresh,
  ))!;
  return { record, isNew: record.value.signup.id === signup.id };
}

export async function storeVerified(roster: Roster, { nicknames }: Rules, draft: Draft): Promise<Stored> {
  const [member, { period }] = [draft.people[0]!, draft.signup];
  // Each holder of an ID takes the next key that is free.
  for (let holder = 0; ; holder++) {
    const key =
      holder === 0 && period === undefined ? `member ${member.id}` : JSON.stringify([member.id, period, holder]);
    const stored = await storeOnce(roster, digest(key), draft);
    if (stored.isNew || isSamePerson(personIn(stored.record.value), member, nicknames)) return stored;
  }
}

/** Keyed by its sender's secret or by its contents, so that it can neither block a member's own nor tell of one. */
export async function storeUnverified(roster: Roster, draft: Draft): Promise<Stored> {
  const signups = signupsOf(roster);
  const key = draft.retry?.key ?? contentsKey(draft.signup);
  const record =
    (await signups.get(key)) ?? (await signups.list({ anyTag: [contentsTag(draft.signup)], limit: 1 })).records[0];
  return record ? { record, isNew: false } : storeOnce(roster, key, draft);
}
