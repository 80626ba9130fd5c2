// What supervisors have said of pairs of records. The records themselves are never changed.
import type { PairVerdict } from '../../contract/duplicates';
import type { Member } from '../../contract/member';
import type { Collection, StoredRecord } from '../../engines/engine';
import { BATCH_SIZE } from '../../flow/batches';
import { eachPage } from '../../flow/pages';
import { digest } from '../../names/digest';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { memberTag, tenantTag } from '../../store/terms';
import { identityOf, isSamePerson, type Identity } from '../same-person';

/** In the order of their IDs. */
export type Two<Item> = [Item, Item];

export interface Verdict {
  ids: Two<string>;
  /** Who held the IDs. The verdict lapses if one passes to someone else. */
  people: Two<Identity>;
  verdict: PairVerdict;
  /** The supervisor's name, or else their ID. */
  by: string;
}

export const verdictsOf = (roster: Roster): Collection<Verdict> => roster.collection('pair-verdicts');

export const pairKey = (ids: string[]): string => digest(JSON.stringify(ids.toSorted()));

/** The tags that put a pair on a list, for everyone and for the agents of one employer. */
export const listTags = (list: string, employer = ''): string[] => [list, `${list}:${tenantTag(employer)}`];

export const tagsToList = (list: string, { tenants }: Roster): string[] =>
  tenants?.map((tenant) => listTags(list, tenant)[1]!) ?? [list];

export function verdictRecord(
  members: Two<Member>,
  verdict: PairVerdict,
  by: string,
): Omit<StoredRecord<Verdict>, 'id'> {
  const ids = members.map(({ id }) => id) as Two<string>;
  const list = verdict === 'later' ? 'later' : 'decided';
  const tags = [...ids.map(memberTag), ...members.flatMap(({ employer }) => listTags(list, employer))];
  return {
    value: { ids, people: members.map(identityOf) as Two<Identity>, verdict, by },
    at: Date.now(),
    tags: [...new Set(tags)],
  };
}

/** Gives each record that has both its members on this roster, with them and their private fields. */
export async function withMembers<Value extends { ids: Two<string> }>(
  roster: Roster,
  records: StoredRecord<Value>[],
): Promise<{ record: StoredRecord<Value>; members: Two<Member> }[]> {
  const found = await roster.withPrivate().get([...new Set(records.flatMap(({ value }) => value.ids))]);
  const byId = new Map(found.map((member) => [member.id, member]));
  return records.flatMap((record) => {
    const [one, other] = record.value.ids.map((id) => byId.get(id));
    return one && other ? { record, members: [one, other] as Two<Member> } : [];
  });
}

export const stands = ({ people }: Verdict, members: Two<Member>, nicknames: Nicknames): boolean =>
  people.every((person, at) => isSamePerson(person, members[at]!, nicknames));

/** Every verdict of the same or not the same that still stands. */
export async function standingVerdicts(roster: Roster, nicknames: Nicknames): Promise<Verdict[]> {
  const standing: Verdict[] = [];
  for await (const { records } of eachPage((after) =>
    verdictsOf(roster).list({ anyTag: ['decided'], limit: BATCH_SIZE / 2, after }),
  )) {
    for (const { record, members } of await withMembers(roster, records)) {
      if (stands(record.value, members, nicknames)) standing.push(record.value);
    }
  }
  return standing;
}
