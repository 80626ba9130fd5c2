// Lists find signups by their tags, which the roster can leave behind. These bring them up to date.
import { setImmediate as giveWay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Member } from '../../contract/member';
import type { Collection } from '../../engines/engine';
import { isRunning } from '../../flow/clock';
import { isSamePerson } from '../../match/same-person';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { pagesOf } from '../records';
import { MINUTE } from '../time';
import { likelyOwners, namedIn, withNamed } from './likeness';
import { readReference } from './reference';
import {
  areFullyTagged,
  changeSignup,
  isFiledWithin,
  personIn,
  referenceTag,
  reviseSignup,
  signupRecord,
  signupsOf,
  versionsOf,
  type NamedMember,
  type SignupRecord,
  type StoredSignup,
} from './signups';
import { tenantsOf } from './tenants';

/** A roster that follows its source changes all day, and each round reads every signup. */
const REST_FOR_EACH_MS = 30;
const LONGEST_REST = 10 * MINUTE;
const LAST_ROUND = 'last round';

function withPeople(roster: Roster, stored: StoredSignup, people: Member[]): StoredSignup {
  const about = [...new Set([...stored.about, ...(stored.signup.memberId ? [] : people.map(({ id }) => id))])];
  return { ...stored, about, tenants: tenantsOf(roster, stored, people) };
}

async function refile(
  roster: Roster,
  record: SignupRecord,
  people: Member[],
  named: NamedMember[] = [],
): Promise<SignupRecord | undefined> {
  const { id: key, value } = record;
  const filed = withPeople(roster, withNamed(value, named), people);
  const change = (stored: StoredSignup): StoredSignup | undefined =>
    stored.signup.memberId === value.signup.memberId ? withPeople(roster, withNamed(stored, named), people) : undefined;
  if (!isDeepStrictEqual(filed, value)) return reviseSignup(roster, key, change);
  // An earlier release gave it fewer tags.
  return isDeepStrictEqual(signupRecord(filed).tags, record.tags) ? record : changeSignup(roster, key, change);
}

/** Finds each signup's member, if they are still on the roster. */
async function holdersIn(
  roster: Roster,
  records: SignupRecord[],
  nicknames?: Nicknames,
): Promise<(stored: StoredSignup) => Member[]> {
  const ids = new Set(records.flatMap(({ value }) => value.signup.memberId ?? []));
  const members = await roster
    .unlimited()
    .withPrivate()
    .get([...ids]);
  return (stored) =>
    members.filter((one) => one.id === stored.signup.memberId && isSamePerson(personIn(stored), one, nicknames));
}

/** Those that lie within the roster's tenants as things are now. Whatever shows an agent a signup gets it from here. */
export async function visible(roster: Roster, records: SignupRecord[], nicknames?: Nicknames): Promise<SignupRecord[]> {
  const holderOf = await holdersIn(roster, records, nicknames);
  const current = await Promise.all(records.map((record) => refile(roster, record, holderOf(record.value))));
  return current.flatMap((record) => (record && isFiledWithin(roster, record) ? record : []));
}

/** One that lies outside the roster's tenants reads as absent. */
export async function findSignup(
  roster: Roster,
  reference: string,
  nicknames?: Nicknames,
): Promise<SignupRecord | undefined> {
  const { records } = await signupsOf(roster).list({ anyTag: [referenceTag(readReference(reference))], limit: 1 });
  return (await visible(roster, records, nicknames))[0];
}

const roundsOf = (roster: Roster): Collection<{ generation: string; revision?: number; rest: number }> =>
  roster.collection('signup-owners');

/** Whether the last round still serves. */
export async function isRefiled(roster: Roster): Promise<boolean> {
  const last = await roundsOf(roster).get(LAST_ROUND);
  if (last?.value.generation !== roster.info.generation) return false;
  const { revision, rest } = last.value;
  return revision === roster.revision?.number ? areFullyTagged(roster) : isRunning(last.at + rest, rest);
}

/**
 * After an import or changes, moves signups to their members' new employers, and files the unverified ones that were
 * nobody's under the members who have come, and typed dependants likewise. A purge then finds those however long ago the member left again.
 */
export async function refileSignups(
  roster: Roster,
  nicknames: Nicknames | undefined,
  isStopped: () => boolean,
): Promise<void> {
  const state = { generation: roster.info.generation, revision: roster.revision?.number };
  if (!state.generation || (await isRefiled(roster))) return;

  const startedAt = performance.now();
  for await (const page of pagesOf(signupsOf(roster), {})) {
    const holderOf = await holdersIn(roster, page.records, nicknames);
    for (const record of page.records) {
      if (isStopped()) return;
      const { signup, about } = record.value;
      const isNobodys = signup.status === 'unverified' && about.length === 0;
      const people = isNobodys ? await likelyOwners(roster, signup, nicknames) : holderOf(record.value);
      const rows = versionsOf(signup).flatMap(({ dependants = [] }) => dependants);
      const distinct = [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
      await refile(roster, record, people, await namedIn(roster, distinct, nicknames));
      await giveWay();
    }
  }
  const rest = Math.min(REST_FOR_EACH_MS * (performance.now() - startedAt), LONGEST_REST);
  await roundsOf(roster).put([{ id: LAST_ROUND, value: { ...state, rest }, at: Date.now() }]);
}
