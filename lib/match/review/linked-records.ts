import type { LinkedRecord } from '../../contract/duplicates';
import type { Member } from '../../contract/member';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { memberTag } from '../../store/terms';
import { findingsOf, stampOf } from './findings';
import { stands, verdictsOf, withMembers, type Two } from './verdicts';

const MOST_RECORDS = 20;
const MOST_PAIRS = 500;

export interface Links {
  same: LinkedRecord[];
  /** The IDs of those whom a supervisor has said are someone else. */
  apart: Set<string>;
}

/** A person's other records, through any chain of links within the roster's tenants. */
export async function linksOf(
  roster: Roster,
  member: Member,
  nicknames: Nicknames,
  { byRules = true } = {},
): Promise<Links> {
  const same = new Map<string, LinkedRecord>([[member.id, { member, by: 'supervisor' }]]);
  const apart = new Set<string>();
  for (let newest = [member.id]; newest.length > 0 && same.size <= MOST_RECORDS;) {
    const query = { anyTag: newest.map(memberTag), limit: MOST_PAIRS };
    const [said, found] = await Promise.all([verdictsOf(roster).list(query), findingsOf(roster).list(query)]);
    const verdicts = (await withMembers(roster, said.records)).filter(({ record, members }) =>
      stands(record.value, members, nicknames),
    );
    const linking = found.records.filter(({ value }) => byRules && value.decision === 'link');
    const findings = (await withMembers(roster, linking)).filter(
      ({ record, members }) => record.value.stamp === stampOf(members),
    );

    const known = newest;
    newest = [];
    const follow = (members: Two<Member>, by: LinkedRecord['by']): void => {
      const [from, to] = known.includes(members[0].id) ? members : members.toReversed();
      if (same.has(to!.id) || apart.has(to!.id)) return;
      same.set(to!.id, { member: roster.shown(to!), by: same.get(from!.id)!.by === 'rule' ? 'rule' : by });
      newest.push(to!.id);
    };
    for (const { ids, verdict } of verdicts.map(({ record }) => record.value)) {
      if (verdict === 'different') apart.add(known.includes(ids[0]) ? ids[1] : ids[0]);
    }
    for (const { record, members } of verdicts) if (record.value.verdict === 'same') follow(members, 'supervisor');
    for (const { members } of findings) follow(members, 'rule');
  }
  return { same: [...same.values()].slice(1, MOST_RECORDS + 1), apart };
}
