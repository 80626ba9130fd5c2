// The first step asks only for what the roster can check.
import type { IdentifyingField, SignupOptions } from '../../contract/signup';
import type { Roster } from '../../store/roster';

const USUAL: IdentifyingField[] = ['firstName', 'lastName', 'birthDate', 'postalCode'];
/** The catalog does not count emails. A roster that has them has some among its first members. */
const MEMBERS_LOOKED_AT = 200;

export async function identifyingFields(roster: Roster): Promise<IdentifyingField[]> {
  const { catalog, info } = roster;
  if (info.count === 0) return USUAL;
  const hasBirths = catalog.hasValues('birthDate') || catalog.hasValues('birthYear');
  const lacking = [!hasBirths && 'birthDate', !catalog.hasValues('postalCode') && 'postalCode'];
  const fields = USUAL.filter((field) => !lacking.includes(field));
  if (hasBirths) return fields;
  const { members } = await roster.unlimited().withPrivate().scan(undefined, MEMBERS_LOOKED_AT);
  return members.some(({ email }) => email) ? [...fields, 'email'] : fields;
}

/** For the operator of a roster on which signup is weaker than usual. */
export async function signupCaution(roster: Roster, { proofs }: SignupOptions): Promise<string | undefined> {
  const fields = await identifyingFields(roster);
  if (fields.includes('birthDate') || proofs?.includes('memberId') === false) return undefined;
  const remedy = fields.includes('email') ? ', or set ROLLCALL_SIGNUP_PROOFS=code' : '';
  return (
    "This roster has no birth dates, so signup cannot ask for one. A member's name and ID alone open their form, " +
    `for anyone who has seen their card and for a relative of the same name. Add birth dates${remedy}.`
  );
}
