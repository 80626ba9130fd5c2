import type { DuplicatePair, DuplicatesResponse, PairDecision, PairList } from '../../contract/duplicates';
import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { Collection, StoredRecord } from '../../engines/engine';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { accountOf } from '../assess';
import { comparePair } from '../compare/pair';
import { disclose } from '../disclose';
import { comparable } from '../link/weighing';
import { personOf } from '../read/person';
import { knowledgeOf } from '../weigh/scale';
import { findingsOf, stampOf, type Finding } from './findings';
import { linksOf } from './linked-records';
import {
  pairKey,
  stands,
  tagsToList,
  verdictRecord,
  verdictsOf,
  withMembers,
  type Two,
  type Verdict,
} from './verdicts';

const PAGE = 10;
/** A request reads at most so many pages of pairs that turn out to be settled, and then answers with a `next`. */
const MOST_PAGES = 100;

const isOfFindings = (list: PairList): boolean => list === 'open' || list === 'linked';

function describe(
  roster: Roster,
  members: Two<Member>,
  nicknames: Nicknames,
  finding?: Finding,
  said?: StoredRecord<Verdict>,
): DuplicatePair {
  const knowledge = knowledgeOf(roster, nicknames);
  const pair = comparePair(personOf(comparable(roster.shown(members[0]))), roster.shown(members[1]), knowledge);
  const { fields } = disclose(roster, { member: members[1], grade: 'possible', ...accountOf(pair, knowledge) });
  const outcomes = Object.entries(fields).flatMap(([field, account]) =>
    account!.outcome === 'missing' ? [] : [[field, account!.outcome] as const],
  );
  return {
    members: members.map((member) => roster.shown(member)) as Two<Member>,
    probability: finding?.probability,
    outcomes: Object.fromEntries(outcomes),
    decided: said && { verdict: said.value.verdict, by: said.value.by, at: new Date(said.at).toISOString() },
  };
}

const byId = <Value>(records: StoredRecord<Value>[]): Map<string, StoredRecord<Value>> =>
  new Map(records.map((record) => [record.id, record]));

/** Those of these pairs that are on the list now, for someone with the roster's tenants. */
async function stillOn(
  list: PairList,
  roster: Roster,
  records: StoredRecord<Finding | Verdict>[],
  nicknames: Nicknames,
): Promise<DuplicatePair[]> {
  const keys = records.map(({ id }) => id);
  const [findings, verdicts] = [
    byId(await findingsOf(roster).getMany(keys)),
    byId(await verdictsOf(roster).getMany(keys)),
  ];
  return (await withMembers(roster, records)).flatMap(({ record: { id }, members }) => {
    const [found, said] = [findings.get(id)?.value, verdicts.get(id)];
    const finding = found?.stamp === stampOf(members) ? found : undefined;
    const verdict = said && stands(said.value, members, nicknames) ? said : undefined;
    return (isOfFindings(list) ? finding && !verdict : verdict)
      ? describe(roster, members, nicknames, finding, verdict)
      : [];
  });
}

export async function listPairs(
  roster: Roster,
  list: PairList,
  nicknames: Nicknames,
  after?: string,
): Promise<Omit<DuplicatesResponse, 'search'>> {
  const collection: Pick<Collection<Finding | Verdict>, 'list'> = isOfFindings(list)
    ? findingsOf(roster)
    : verdictsOf(roster);
  const pairs: DuplicatePair[] = [];
  let next = after;
  for (let page = 0; page < MOST_PAGES && pairs.length < PAGE && (page === 0 || next); page++) {
    const read = await collection.list({ anyTag: tagsToList(list, roster), limit: PAGE, after: next });
    pairs.push(...(await stillOn(list, roster, read.records, nicknames)));
    next = read.next;
  }
  return { pairs, next };
}

async function refuseContradiction(roster: Roster, [one, other]: Two<Member>, nicknames: Nicknames): Promise<void> {
  const whole = roster.unlimited();
  const [ours, theirs] = await Promise.all(
    [one, other].map((member) => linksOf(whole, member, nicknames, { byRules: false })),
  );
  const theirIds = [other.id, ...theirs!.same.map(({ member }) => member.id)];
  // Their own earlier verdict is the one that is being replaced.
  const isApart =
    theirIds.some((id) => id !== other.id && ours!.apart.has(id)) ||
    ours!.same.some(({ member }) => theirs!.apart.has(member.id));
  if (isApart)
    throw new RollcallError(
      'conflict',
      'That would join two records that a supervisor has said are of different people.',
    );
}

export interface Decider {
  name: string;
  /** Stores through this, so that the caller can guard the write. */
  verdicts: Pick<Collection<Verdict>, 'update'>;
  /** Called once the decision is known to be about two members whom the caller may see. */
  audit: (memberIds: string[]) => Promise<void>;
}

export async function decidePair(
  roster: Roster,
  { memberIds, verdict, was }: PairDecision,
  decider: Decider,
  nicknames: Nicknames,
): Promise<void> {
  if (memberIds[0] === memberIds[1]) throw new RollcallError('invalid_input', 'Give the IDs of two different records.');
  const ids = memberIds.toSorted() as Two<string>;
  const [pair] = await withMembers(roster, [{ id: pairKey(ids), at: 0, value: { ids } }]);
  if (!pair) throw new RollcallError('not_found', 'No member has that ID.');
  const { record, members } = pair;
  const standing = (stored?: StoredRecord<Verdict>): PairDecision['verdict'] => {
    const current = stored && stands(stored.value, members, nicknames) ? stored.value.verdict : null;
    if (was === undefined || current === was || current === verdict) return current;
    throw new RollcallError(
      'conflict',
      `${stored?.value.by ?? 'Someone'} has changed the decision on this pair meanwhile.`,
    );
  };
  // The same decision, sent again after a lost answer, changes nothing.
  if (standing(await verdictsOf(roster).get(record.id)) === verdict) return;
  if (verdict === 'same') await refuseContradiction(roster, members, nicknames);
  await decider.audit(ids);
  await decider.verdicts.update(record.id, (stored) =>
    standing(stored) === verdict ? undefined : verdict && verdictRecord(members, verdict, decider.name),
  );
}
