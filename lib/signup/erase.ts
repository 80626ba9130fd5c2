import type { Member } from '../contract/member';
import type { Signup, SignupDependant, SignupVersion } from '../contract/signup';
import { describes, isSamePerson, type Identity } from '../match/same-person';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import type { Store } from '../store/store';
import { memberTag } from '../store/terms';
import { findSignup } from './enrolment/filing';
import { likelyOwners } from './enrolment/likeness';
import {
  changeSignup,
  listTags,
  NAMES_OTHERS,
  personIn,
  signedUpTag,
  signupsOf,
  type SignupRecord,
  type StoredSignup,
} from './enrolment/signups';
import { removeMailTo } from './mail/outbox';
import { eachRecord } from './records';
import { DAY } from './time';

export interface SignupErasure {
  /** What was erased here: outbox mail, and mentions as a dependant. The purge that follows counts the signups. */
  count: number;
  /** The reference numbers of the signups that the purge will erase. */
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
  persons: Identity[];
  nicknames?: Nicknames;
}

const UNVERIFIED = { anyTag: listTags('unverified', undefined) };

async function subjectOf(id: string, rosters: Roster[], nicknames?: Nicknames): Promise<Subject> {
  const subject: Subject = { id, copies: [], persons: [], nicknames };
  for (const roster of rosters) {
    const [member] = await roster.withPrivate().get([id]);
    subject.holder ??= member;
    if (!member || !isSamePerson(member, subject.holder!, nicknames)) continue;
    subject.copies.push(roster);
    subject.persons.push(member);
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

/** Takes them out of other people's signups, and out of the history of those. */
async function eraseFromOthers(live: Roster, { id, holder, persons, nicknames }: Subject): Promise<number> {
  const isThem = ({ memberId, values }: SignupDependant): boolean =>
    memberId === id
      ? !holder || persons.some((person) => isSamePerson(values, person, nicknames))
      : memberId === undefined && persons.some((person) => describes(values, person, nicknames));
  const without = <Version extends SignupVersion>(version: Version, isUnlinked = false): Version => ({
    ...version,
    memberId: version.memberId === id && isUnlinked ? undefined : version.memberId,
    dependants: version.dependants?.filter((dependant) => !isThem(dependant)),
  });
  let count = 0;
  for await (const { id: key, value } of eachRecord(signupsOf(live), { anyTag: [NAMES_OTHERS] })) {
    const versions = [value.signup, ...(value.signup.history ?? []).map(({ before }) => before)];
    const wasLinked = value.signup.memberId !== id && versions.some(({ memberId }) => memberId === id);
    if (value.about.includes(id) || !(wasLinked || versions.some(({ dependants }) => dependants?.some(isThem))))
      continue;
    await changeSignup(live, key, (stored) => {
      const history = stored.signup.history?.map((revision) => ({
        ...revision,
        before: without(revision.before, wasLinked),
      }));
      return { ...stored, signup: { ...without(stored.signup), history } };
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
  for await (const record of eachRecord(signupsOf(live), UNVERIFIED)) {
    if (!record.value.about.includes(id) && (await looksTheirs(live, subject, record.value))) await file(record, true);
  }
  const count = (await eraseFromOthers(live, subject)) + (await removeMailTo(dataFolder, id));
  return { count, references: [...references], kept: [...kept] };
}

/**
 * Call it before `store.purge(id)`, while the member is still there to match against. That erases whatever carries the
 * member's tag, so this gives the tag to every signup that is theirs and takes it from those of an earlier holder of
 * the ID. It erases by itself only what no tag can reach. A reference number in place of an ID names that one signup.
 */
export async function eraseFromSignups(
  store: Store,
  dataFolder: string,
  id: string,
  nicknames?: Nicknames,
): Promise<SignupErasure> {
  const roster = await store.live();
  return store.frozen(async ({ live, previous }) => {
    const copies = [live, previous].filter((copy) => copy !== undefined);
    return eraseSubject(roster, await subjectOf(id, copies, nicknames), dataFolder);
  });
}

export async function eraseOldSignups(roster: Roster, retentionDays: number): Promise<void> {
  const signups = signupsOf(roster);
  for (;;) {
    const { records } = await signups.list({ before: Date.now() - retentionDays * DAY, limit: 500 });
    if (records.length === 0) return;
    await signups.remove(records.map(({ id }) => id));
  }
}
