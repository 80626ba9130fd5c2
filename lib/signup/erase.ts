import { setImmediate as giveWay } from 'node:timers/promises';
import type { Member } from '../contract/member';
import type { Signup, SignupDependant, SignupVersion } from '../contract/signup';
import { describes, isSamePerson, type Identity } from '../match/same-person';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import type { Store } from '../store/store';
import { memberTag } from '../store/terms';
import { findSignup } from './enrolment/filing';
import { bornTag, dependantBornTag, leadTags } from './enrolment/leads';
import { likelyOwners } from './enrolment/likeness';
import {
  areFullyTagged,
  changeSignup,
  listTags,
  NAMES_OTHERS,
  personIn,
  signedUpTag,
  signupsOf,
  versionsOf,
  type NamedMember,
  type SignupRecord,
  type StoredSignup,
} from './enrolment/signups';
import { removeMailTo } from './mail/outbox';
import { namesTag, whilePurging } from './purges';
import { eachRecord } from './records';
import { DAY } from './time';

export interface SignupErasure {
  /** Outbox mail, and mentions as a dependant. */
  count: number;
  /** The reference numbers of the signups that are erased. */
  references: string[];
  /** Those of someone who held the ID earlier, which stay. */
  kept: string[];
}

/** The person whom a purge is for. */
interface Subject {
  id: string;
  /** The latest holder of the ID. Absent where neither copy of the roster has it, and then all under the ID goes. */
  holder?: Member;
  /** The copies of the roster on which they are, to match against. */
  copies: Roster[];
  /** Everything by which they are known. */
  persons: (Identity | Member)[];
  nicknames?: Nicknames;
}

const MOST_OLD_ROWS = 100;

const birthDatesOf = ({ persons }: Subject): string[] => persons.flatMap(({ birthDate }) => birthDate ?? []);

async function subjectOf(id: string, rosters: Roster[], nicknames?: Nicknames): Promise<Subject> {
  const subject: Subject = { id, copies: [], persons: [], nicknames };
  for (const roster of rosters) {
    const [member] = await roster.withPrivate().get([id]);
    subject.holder ??= member;
    if (!member || !isSamePerson(member, subject.holder!, nicknames)) continue;
    subject.copies.push(roster);
    subject.persons.push(member);
  }
  // Someone who was deleted a short while ago still has rows.
  for (const { engine, info, revision } of subject.holder ? [] : rosters) {
    const rows = await engine.rosters.open(info.generation, revision).deadRows(MOST_OLD_ROWS, id);
    subject.persons.push(...rows.map(({ member }) => member));
  }
  return subject;
}

async function matches({ id, copies, nicknames }: Subject, signup: Signup): Promise<boolean> {
  for (const copy of copies)
    if ((await likelyOwners(copy, signup, nicknames)).some((owner) => owner.id === id)) return true;
  return false;
}

/** Of a signup that is filed under the ID. */
async function isTheirs(subject: Subject, stored: StoredSignup): Promise<boolean> {
  // An earlier holder's signup that one purge has spared is spared by its repeat too.
  if (!subject.holder) return stored.about.includes(subject.id);
  if (subject.persons.some((person) => isSamePerson(personIn(stored), person, subject.nicknames))) return true;
  return (
    stored.signup.status === 'unverified' && (Boolean(stored.signup.duplicateOf) || matches(subject, stored.signup))
  );
}

/** Of an unverified signup that is not, as when it was made before they were on the roster. */
async function looksTheirs(live: Roster, subject: Subject, { signup, about }: StoredSignup): Promise<boolean> {
  const isDescribed = subject.persons.some((person) => describes(signup.values, person, subject.nicknames));
  if (about.length > 0 && !isDescribed) return false;
  if (subject.holder) return matches(subject, signup);
  return isDescribed && about.length === 0 && (await likelyOwners(live, signup, subject.nicknames)).length === 0;
}

/** How other people's signups name them, which may be all that is left to know them by. */
async function personsNamed(live: Roster, { id, holder, nicknames }: Subject, anyTag: string[]): Promise<Identity[]> {
  const persons: Identity[] = [];
  for await (const { value } of eachRecord(signupsOf(live), { anyTag })) {
    const rows = holder ? [] : versionsOf(value.signup).flatMap(({ dependants = [] }) => dependants);
    persons.push(
      ...rows.flatMap(({ memberId, values }) => (memberId === id ? values : [])),
      ...(value.named ?? []).flatMap((one) => (one.id === id ? one.person : [])),
    );
  }
  return persons.filter((person) => !holder || isSamePerson(person, holder, nicknames));
}

/** Takes them out of other people's signups, and out of the history of those. */
async function eraseFromOthers(
  live: Roster,
  { id, holder, persons, nicknames }: Subject,
  anyTag: string[],
): Promise<number> {
  const isThem = ({ memberId, values }: SignupDependant): boolean =>
    memberId === id
      ? !holder || persons.some((person) => isSamePerson(values, person, nicknames))
      : memberId === undefined && persons.some((person) => describes(values, person, nicknames));
  const namesThem = (one: NamedMember): boolean =>
    one.id === id
      ? persons.some((person) => isSamePerson(one.person, person, nicknames))
      : persons.some((person) => describes(one.person, person, nicknames));
  const without = <Version extends SignupVersion>(version: Version, isUnlinked = false): Version => ({
    ...version,
    memberId: version.memberId === id && isUnlinked ? undefined : version.memberId,
    dependants: version.dependants?.filter((dependant) => !isThem(dependant)),
  });
  let count = 0;
  for await (const { id: key, value } of eachRecord(signupsOf(live), { anyTag })) {
    const versions = versionsOf(value.signup);
    const wasLinked = value.signup.memberId !== id && versions.some(({ memberId }) => memberId === id);
    const isNamed = value.named?.some(namesThem) || versions.some(({ dependants }) => dependants?.some(isThem));
    if (value.about.includes(id) || !(wasLinked || isNamed)) continue;
    await changeSignup(live, key, (stored) => {
      const history = stored.signup.history?.map((revision) => ({
        ...revision,
        before: without(revision.before, wasLinked),
      }));
      const named = stored.named?.filter((one) => !namesThem(one));
      return { ...stored, named, signup: { ...without(stored.signup), history } };
    });
    count++;
  }
  return count;
}

async function eraseSubject(live: Roster, subject: Subject, dataFolder: string): Promise<SignupErasure> {
  const { id } = subject;
  const [references, kept] = [new Set<string>(), new Set<string>()];
  async function file({ id: key, value }: SignupRecord, isErased: boolean): Promise<void> {
    (isErased ? references : kept).add(value.signup.id);
    if (value.about.includes(id) === isErased) return;
    await changeSignup(live, key, (stored) => {
      const others = stored.about.filter((other) => other !== id);
      return { ...stored, about: isErased ? [...others, id] : others };
    });
  }

  const named = subject.holder ? undefined : await findSignup(live, id);
  if (named) await file(named, true);
  for await (const record of eachRecord(signupsOf(live), { anyTag: [memberTag(id), signedUpTag(id)] })) {
    const isErased = await isTheirs(subject, record.value);
    await file(record, isErased);
    if (isErased && !subject.holder && record.value.signup.memberId === id)
      subject.persons.push(personIn(record.value));
  }
  // What an earlier release stored lacks the narrow tags, so all that could be theirs is read.
  const isNarrow = await areFullyTagged(live);
  subject.persons.push(...(await personsNamed(live, subject, [isNarrow ? namesTag(id) : NAMES_OTHERS])));
  const births = birthDatesOf(subject);
  const unverified = isNarrow
    ? [...births.map(bornTag), ...subject.persons.flatMap(leadTags)]
    : listTags('unverified', undefined);
  for await (const record of eachRecord(signupsOf(live), { anyTag: unverified })) {
    if (!record.value.about.includes(id) && (await looksTheirs(live, subject, record.value))) await file(record, true);
    await giveWay();
  }
  const naming = isNarrow ? [namesTag(id), ...births.map(dependantBornTag)] : [NAMES_OTHERS];
  const count = (await eraseFromOthers(live, subject, naming)) + (await removeMailTo(dataFolder, id));
  return { count, references: [...references], kept: [...kept] };
}

/**
 * Erases a member from the store and from signups. A reference number in place of an ID names that one signup.
 *
 * `store.purge` erases whatever carries the member's tag. So first, while they are still there to match against, this
 * gives the tag to every signup that is theirs, takes it from those of an earlier holder of the ID, and erases what no
 * tag can reach.
 */
export async function erasePerson(
  store: Store,
  dataFolder: string,
  id: string,
  nicknames?: Nicknames,
): Promise<SignupErasure & { rosters: number; records: number }> {
  const roster = await store.live();
  return whilePurging(store.engine, id, async () => {
    const signups = await store.frozen(async ({ live, previous }) => {
      const copies = [live, previous].filter((copy) => copy !== undefined);
      return eraseSubject(roster, await subjectOf(id, copies, nicknames), dataFolder);
    });
    return { ...signups, ...(await store.purge(id)) };
  });
}

export async function eraseOldSignups(roster: Roster, retentionDays: number): Promise<void> {
  const signups = signupsOf(roster);
  for (;;) {
    const { records } = await signups.list({ before: Date.now() - retentionDays * DAY, limit: 100 });
    if (records.length === 0) return;
    await signups.remove(records.map(({ id }) => id));
  }
}
