// Finds signups by the name in them. A tag holds the start of a word, and the rest is checked as they are read.
import { setImmediate as giveWay } from 'node:timers/promises';
import type { Member } from '../../contract/member';
import type { Signup, SignupListRequest } from '../../contract/signup';
import type { RecordPage } from '../../engines/engine';
import { foldedWords } from '../../names/fold';
import type { Nicknames } from '../../names/nicknames';
import { soundAlike } from '../../names/sound';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { visible } from './filing';
import { bornTag } from './leads';
import { listTags, nameTag, nameWordsOf, signupsOf, type SignupRecord, type StoredSignup } from './signups';

/** A search that has read this many answers with what it has, and a `next`. */
const MOST_READ = 2000;
const MOST_WORDS = 6;
const MOST_WAITING = 20;

export const isWaitingForAgent = ({ status, duplicateOf }: Signup): boolean => status === 'unverified' && !duplicateOf;

export const hasStatus = (signup: Signup, status?: Signup['status']): boolean =>
  status === 'unverified' ? isWaitingForAgent(signup) : signup.status === (status ?? signup.status);

const hasWord = (signup: Signup, typed: string): boolean =>
  nameWordsOf(signup).some((word) => word.startsWith(typed) || soundAlike(word, typed));

/** A page of the list, as the roster's agent may see it. */
export async function pageOfSignups(
  roster: Roster,
  { status, q = '', limit = 20, after }: SignupListRequest,
  nicknames?: Nicknames,
): Promise<RecordPage<StoredSignup>> {
  const signups = signupsOf(roster);
  const words = foldedWords(q).slice(0, MOST_WORDS);
  if (q.trim() === '') {
    const { records, next } = await signups.list({ anyTag: listTags(status ?? 'any', roster.tenants), limit, after });
    return { records: await visible(roster, records, nicknames), next };
  }
  const anyTag = words.map(nameTag);
  const found: SignupRecord[] = [];
  let next = after;
  for (let read = 0; read === 0 || (next && found.length < limit && read < MOST_READ); read += 200) {
    if (read > 0) await giveWay();
    const page = await signups.list({ anyTag, limit: 200, after: next });
    const fits = page.records.filter(
      ({ value: { signup } }) => hasStatus(signup, status) && words.every((word) => hasWord(signup, word)),
    );
    const fitting = await visible(roster, fits, nicknames);
    const taken = fitting.slice(0, limit - found.length);
    found.push(...taken);
    // The next page starts after the last one that was taken, which only the engine can name.
    const upTo = page.records.findIndex(({ id }) => id === taken.at(-1)?.id) + 1;
    next = taken.length < fitting.length ? (await signups.list({ anyTag, limit: upTo, after: next })).next : page.next;
  }
  return { records: found, next };
}

/** The unverified signups that may be this member's: they match, or have the birth date and part of the name. */
export async function waitingFor(roster: Roster, member: Member, nicknames?: Nicknames): Promise<Signup[]> {
  const { birthDate, firstName, lastName } = roster.shown(member);
  const anyTag = [memberTag(member.id), ...(birthDate ? [bornTag(birthDate)] : [])];
  const { records } = await signupsOf(roster).list({ anyTag, limit: MOST_WAITING });
  const theirs = records.filter(
    ({ value: { signup, about } }) =>
      isWaitingForAgent(signup) &&
      (about.includes(member.id) || foldedWords(`${firstName} ${lastName}`).some((word) => hasWord(signup, word))),
  );
  return (await visible(roster, theirs, nicknames)).map(({ value }) => value.signup);
}
