import { digest } from '../names/digest';
import type { Signup, SignupField, SignupValues, SubmitRequest, SubmitResponse } from '../contract/signup';
import type { StoredRecord } from '../engines/engine';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { acceptValues, changesFrom } from './form';
import { likelyOwners } from './likeness';
import { newReference } from './reference';
import { signupOfMember, signupRecord, signupsOf, type StoredSignup } from './signups';
import { readToken, type Grant } from './tokens';

type Draft = Omit<Signup, 'id' | 'createdAt'>;
type Stored = StoredRecord<StoredSignup>;

/** The first signup under a key stands, however many requests race for it. */
async function storeOnce(
  roster: Roster,
  key: string,
  draft: Draft,
  employers: (string | undefined)[],
  about: string[],
): Promise<Stored> {
  const signup = { id: newReference(), createdAt: new Date().toISOString(), ...draft };
  const tenants = employers.filter((employer): employer is string => Boolean(employer));
  const record = signupRecord({ signup, tenants, about, delivery: { attempts: 0, dueAt: 0 } });
  return (await signupsOf(roster).update(key, (current) => (current ? undefined : record)))!;
}

async function storeVerified(roster: Roster, grant: Grant, values: SignupValues, consent: boolean): Promise<Stored> {
  const { memberId, proof, agent, prefill, tenant } = grant;
  const changes = changesFrom(prefill, values);
  const draft: Draft = { status: 'verified', memberId, proof, agent, values, changes, consent };
  const earlier = await signupOfMember(roster, memberId);
  return earlier ?? storeOnce(roster, digest(`member ${memberId}`), draft, [tenant], [memberId]);
}

/** Keyed by its values alone, so that it can neither block a member's own signup nor tell of one. */
async function storeUnverified(
  roster: Roster,
  values: SignupValues,
  consent: boolean,
  nicknames?: Nicknames,
): Promise<Stored> {
  const owners = await likelyOwners(roster, values, nicknames);
  return storeOnce(
    roster,
    digest(JSON.stringify([values, consent])),
    { status: 'unverified', values, changes: {}, consent },
    [values.employer, ...owners.map(({ employer }) => employer)],
    owners.map(({ id }) => id),
  );
}

export async function submit(
  roster: Roster,
  fields: SignupField[],
  request: SubmitRequest,
  nicknames?: Nicknames,
): Promise<{ key: string; response: SubmitResponse }> {
  const grant = request.token ? (await readToken(roster, request.token))?.grant : undefined;
  const values = acceptValues(fields, request, grant?.prefill ?? {});
  const consent = request.consent === true;
  const { id: key, value } = grant
    ? await storeVerified(roster, grant, values, consent)
    : await storeUnverified(roster, values, consent, nicknames);
  const isAnother = Object.keys(changesFrom(value.signup.values, values)).length > 0;
  return { key, response: { id: value.signup.id, ...(isAnother && { alreadySignedUp: true }) } };
}
