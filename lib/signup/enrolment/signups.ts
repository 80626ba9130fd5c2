// How a signup is stored, and how it is found again.
import type { Member } from '../../contract/member';
import { DESTINATIONS, type Destination, type Signup, type SignupVersion } from '../../contract/signup';
import type { Collection, StoredRecord } from '../../engines/engine';
import { isSamePerson, type Identity } from '../../match/same-person';
import { digest } from '../../names/digest';
import { foldedWords } from '../../names/fold';
import type { Roster } from '../../store/roster';
import { memberTag, tenantTag } from '../../store/terms';
import { withoutChanges } from '../form/values';
import { namesTag, unlessPurged } from '../purges';
import { eachRecord } from '../records';
import type { Rules } from '../rules';
import { takeChangeNumber } from './change-numbers';
import { bornTag, dependantBornTag, leadTags } from './leads';
import { periodOf } from './periods';
import { tenantsSeenBy } from './tenants';

/** How far one destination has come with a signup's events. Times are in milliseconds. */
export interface Progress {
  /** How many it has taken. */
  taken: number;
  /** Tries at the next one. */
  attempts?: number;
  dueAt?: number;
  /** Until then, an instance is delivering it and the others keep off. */
  heldUntil?: number;
  lastError?: { at: number; message: string };
}

export interface Retry {
  /** A digest of the request's `retryKey`. */
  key: string;
  count: number;
}

/** A member whom a dependant's row describes, though it lacks their ID. */
export interface NamedMember {
  id: string;
  /** As it was typed. */
  person: Identity;
}

export interface StoredSignup {
  signup: Signup;
  /** Who held the member ID when the signup became theirs. Format 1 lacks it. */
  person?: Identity;
  /** The employers whose agents may see it, as `tenantsOf` last gave them. */
  tenants: string[];
  /** The members whose purge erases it. */
  about: string[];
  /** So that their purge finds them here after they have left the roster. */
  named?: NamedMember[];
  /** The latest request by which its sender may still correct it, and the length of the history that it left. */
  retry?: Retry & { version: number };
  /** Its latest change that agents would see, by which other instances find it. */
  change?: { number: number; tenantsBefore?: string[] };
  /** The delivery queue. It is written with the signup, so that no crash can part the two. */
  progress?: Record<Destination, Progress>;
  /** Format 1 has this in place of `progress`, for as long as the signup is undelivered. */
  delivery?: { attempts: number; dueAt: number };
}

export type SignupRecord = StoredRecord<StoredSignup>;

export const signupsOf = (roster: Roster): Collection<StoredSignup> => roster.collection('signups');

/** It names dependants, or a member whom it was wrongly linked to. */
export const NAMES_OTHERS = 'with-dependants';

/** It has every tag that this release gives. */
const FULLY_TAGGED = 'tags:2';

const LETTERS_IN_A_TAG = 3;

export const nameWordsOf = ({ values }: Signup): string[] =>
  foldedWords([values.firstName, values.preferredName, values.lastName].join(' '));

export const nameTag = (word: string): string => `name:${word.slice(0, LETTERS_IN_A_TAG)}`;

type Contents = Pick<Signup, 'values' | 'consent' | 'period' | 'dependants' | 'contact'>;

/** Two unverified signups with one key are the same, sent twice. */
export function contentsKey({ values, consent, period, dependants, contact }: Contents): string {
  const further = period || dependants?.length ? [period, dependants] : [];
  return digest(JSON.stringify([values, consent, ...further, ...(contact ? [contact] : [])]));
}

export const contentsTag = (contents: Contents): string => `contents:${contentsKey(contents)}`;

export const referenceTag = (reference: string): string => `reference:${reference}`;

const changeTag = (number: number): string => `change:${number}`;

export const signedUpTag = (memberId: string): string => `signed-up:${memberTag(memberId)}`;

const undeliveredTag = (destination: Destination): string => `undelivered:${destination}`;

/** The first is the tag of format 1, which waits for every destination. */
export const undeliveredTags = (destinations: Destination[]): string[] => [
  'undelivered',
  ...destinations.map(undeliveredTag),
];

/** Only for signups that are fully tagged. */
export const undeliveredTagsWithin = (destinations: Destination[], tenants: string[]): string[] =>
  destinations.flatMap((destination) => tenants.map((tenant) => `${undeliveredTag(destination)}:${tenantTag(tenant)}`));

/** Lists can only ask for any of several tags, so there is a tag for each pair of status and tenant. */
function statusTags(status: Signup['status'] | 'any', tenants?: string[]): string[] {
  return tenants ? tenants.map((tenant) => `${status}:${tenantTag(tenant)}`) : [`status:${status}`];
}

/** For the list of an agent with these tenants. */
export const listTags = (status: Signup['status'] | 'any', tenants: string[] | undefined): string[] =>
  statusTags(status, tenants && tenantsSeenBy(tenants));

/** Enough for a count. To show a signup, ask `visible`. */
export const isFiledWithin = (roster: Roster, { tags }: SignupRecord): boolean =>
  listTags('any', roster.tenants).some((tag) => tags?.includes(tag));

export function progressOf({ progress, delivery }: StoredSignup): Record<Destination, Progress> {
  const shared = delivery ? { taken: 0, ...delivery } : { taken: 1 };
  return progress ?? { onSignup: shared, webhook: shared };
}

/** A signup has one event for its making, and one for each entry of its history. */
export const isWaiting = (stored: StoredSignup, destination: Destination): boolean =>
  progressOf(stored)[destination].taken <= (stored.signup.history?.length ?? 0);

/** Where it was not recorded, the record's own values in the signup tell. */
export const personIn = ({ person, signup }: StoredSignup): Identity =>
  person ?? withoutChanges(signup.values, signup.changes);

/** An unverified signup is personal data of its own, so it is logged and budgeted under its reference. */
export const peopleIn = ({ id, memberId, dependants = [] }: Signup): string[] => [
  memberId ?? `signup ${id}`,
  ...dependants.flatMap((dependant) => dependant.memberId ?? []),
];

export const versionsOf = (signup: Signup): SignupVersion[] => [
  signup,
  ...(signup.history ?? []).map(({ before }) => before),
];

function tagsOfOthers({ signup, named = [] }: StoredSignup): string[] {
  const rows = versionsOf(signup).flatMap(({ dependants = [] }) => dependants);
  const ids = [
    ...versionsOf(signup).flatMap(({ memberId }) => (memberId === signup.memberId ? [] : (memberId ?? []))),
    ...rows.flatMap(({ memberId }) => memberId ?? []),
    ...named.map(({ id }) => id),
  ];
  const births = rows.flatMap(({ memberId, values }) => (memberId === undefined && values.birthDate) || []);
  return rows.length + ids.length > 0 ? [NAMES_OTHERS, ...ids.map(namesTag), ...births.map(dependantBornTag)] : [];
}

export function signupRecord(stored: StoredSignup): Omit<SignupRecord, 'id'> {
  const { signup, person, tenants, about, named, retry, change } = stored;
  const { status, values, duplicateOf } = signup;
  const waiting = DESTINATIONS.filter((destination) => isWaiting(stored, destination));
  const tags = [
    FULLY_TAGGED,
    referenceTag(signup.id),
    ...['any' as const, ...(duplicateOf ? [] : [status])].flatMap((one) => [
      ...statusTags(one),
      ...statusTags(one, tenants),
    ]),
    ...nameWordsOf(signup).map(nameTag),
    ...(status === 'unverified' ? [contentsTag(signup), ...(values.birthDate ? [bornTag(values.birthDate)] : [])] : []),
    ...(status === 'unverified' && about.length === 0 ? leadTags(values) : []),
    ...about.map(memberTag),
    ...(change ? [changeTag(change.number)] : []),
    ...(signup.memberId === undefined ? [] : [signedUpTag(signup.memberId)]),
    ...tagsOfOthers(stored),
    ...waiting.map(undeliveredTag),
    ...undeliveredTagsWithin(waiting, tenants),
  ];
  const value = { signup, person, tenants, about, named, retry, change, progress: progressOf(stored) };
  return { value, at: Date.parse(signup.createdAt), tags: [...new Set(tags)] };
}

/** Changes a signup atomically, if it is still there and `change` returns something. */
export function changeSignup(
  roster: Roster,
  key: string,
  change: (stored: StoredSignup) => StoredSignup | undefined,
  signups: Pick<Collection<StoredSignup>, 'update'> = signupsOf(roster),
): Promise<SignupRecord | undefined> {
  return signups.update(key, (record) => {
    const changed = record && change(record.value);
    return changed && signupRecord(changed);
  });
}

/** As `changeSignup`, for a change that agents are told of. */
export async function reviseSignup(
  roster: Roster,
  key: string,
  revise: (stored: StoredSignup) => StoredSignup | undefined,
): Promise<SignupRecord | undefined> {
  const number = await takeChangeNumber(roster.engine);
  const numbered = (stored: StoredSignup): StoredSignup | undefined => {
    const revised = revise(stored);
    return revised && { ...revised, change: { number, tenantsBefore: stored.tenants } };
  };
  return changeSignup(roster, key, numbered, unlessPurged(roster, signupsOf(roster)));
}

type ChangedSignup = StoredSignup & Required<Pick<StoredSignup, 'change'>>;

/** The signups whose latest change has one of these numbers, in the order of the changes. */
export async function signupsChangedAs(roster: Roster, numbers: number[]): Promise<ChangedSignup[]> {
  if (numbers.length === 0) return [];
  const { records } = await signupsOf(roster).list({ anyTag: numbers.map(changeTag), limit: numbers.length });
  return records.map(({ value }) => value as ChangedSignup).sort((a, b) => a.change.number - b.change.number);
}

/** Limited to the roster's tenants. */
export const countSignups = (roster: Roster, status?: Signup['status']): Promise<number> =>
  signupsOf(roster).count(status || roster.tenants ? { anyTag: listTags(status ?? 'any', roster.tenants) } : {});

/** False from an upgrade until `refileSignups` has been through what the earlier release stored. */
export async function areFullyTagged(roster: Roster): Promise<boolean> {
  const signups = signupsOf(roster);
  const areAsMany = async (): Promise<boolean> =>
    (await signups.count({ anyTag: [FULLY_TAGGED] })) === (await signups.count());
  // A signup may come between the two counts.
  return (await areAsMany()) || areAsMany();
}

/** This person's first verified or linked signup of a period. Those of others who held the ID do not count. */
export async function signupOfMember(
  roster: Roster,
  member: Member,
  { periods, nicknames }: Rules,
  period: string | undefined,
): Promise<SignupRecord | undefined> {
  for await (const record of eachRecord(signupsOf(roster), { anyTag: [signedUpTag(member.id)], oldestFirst: true })) {
    const isOfPeriod = period === undefined || periodOf(periods, record.value.signup) === period;
    if (isOfPeriod && isSamePerson(personIn(record.value), member, nicknames)) return record;
  }
  return undefined;
}
