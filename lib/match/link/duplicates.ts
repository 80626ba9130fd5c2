import { setImmediate } from 'node:timers/promises';
import type { Learnt } from '../../contract/match';
import type { Nicknames } from '../../names/nicknames';
import { Random } from '../../roster/demo/random';
import type { Roster } from '../../store/roster';
import type { Knowledge } from '../compare/levels';
import { judge } from '../decide/decision';
import { personOf } from '../read/person';
import { standingVerdicts } from '../review/verdicts';
import { chancesOf, defaultModel } from '../weigh/chances';
import { learn, type Sample } from '../weigh/learn';
import { knowledgeOf, weigh } from '../weigh/scale';
import { settleChains, type Edge } from './chains';
import { MemberTable } from './member-table';
import { comparable, compareWith, evidenceOf, learntIn, ROWS_A_TURN, SAMPLE_ROWS, type Candidate } from './weighing';

export interface FoundPair {
  /** In their order. */
  ids: [string, string];
  decision: Edge['decision'];
  probability: number;
  /** It rests on the two records alone. */
  isOwnFinding: boolean;
}

export interface Duplicates {
  pairs: FoundPair[];
  learnt: Learnt;
}

export type OnProgress = (stage: 'read' | 'compared', count: number) => void;

function candidatesOf(number: number, table: MemberTable, knowledge: Knowledge): Candidate[] {
  const person = personOf(comparable(table.member(number)));
  const others = table.candidates(person.request).filter((other) => other !== number);
  return compareWith(person, others, table, knowledge);
}

/** The pairs of records that are, or may be, one person's. What supervisors have decided overrules the rest. */
export async function findDuplicates(
  roster: Roster,
  nicknames: Nicknames,
  onProgress?: OnProgress,
): Promise<Duplicates> {
  const table = await MemberTable.of(roster, nicknames, (count) => onProgress?.('read', count));
  const knowledge = knowledgeOf(roster, nicknames);
  const sample: Sample = [];
  const random = new Random(1);
  for (let number = 0; number < table.size; number++) {
    if (!random.chance(SAMPLE_ROWS / table.size)) continue;
    sample.push(candidatesOf(number, table, knowledge).map(evidenceOf));
    if (sample.length % ROWS_A_TURN === 0) await setImmediate();
  }
  const model = learn(defaultModel(roster.info.count, knowledge.holders.population, false), sample);

  const edges = new Map<number, Edge>();
  for (let number = 0; number < table.size; number++) {
    const candidates = candidatesOf(number, table, knowledge);
    chancesOf(candidates.map(evidenceOf), model).forEach((chances, at) => {
      const candidate = candidates[at]!;
      const { decision, probability } = judge(candidate, chances, 'duplicates');
      if (decision === 'none') return;
      // Each record is read against the other, since Bob may be Robert's short name where Robert is not Bob's.
      const [a, b] = [Math.min(number, candidate.number), Math.max(number, candidate.number)];
      const other = edges.get(a * table.size + b);
      const isBetter = !other || (decision === other.decision ? probability > other.probability : decision === 'link');
      if (isBetter) edges.set(a * table.size + b, { a, b, decision, probability });
    });
    if (number % ROWS_A_TURN > 0) continue;
    onProgress?.('compared', number);
    await setImmediate();
  }

  const rulings = (await standingVerdicts(roster, nicknames)).map(({ ids, verdict }) => ({
    a: table.numberOf(ids[0])!,
    b: table.numberOf(ids[1])!,
    isSame: verdict === 'same',
  }));
  const informed: Knowledge = { ...knowledge, weightOf: (one) => weigh(one, model.frequencyOf, model.prices) };
  const pairs = settleChains([...edges.values()], rulings, table, informed).map(
    ({ a, b, decision, probability, isInferred }): FoundPair => ({
      ids: [table.member(a).id, table.member(b).id].sort() as FoundPair['ids'],
      decision,
      probability,
      isOwnFinding: !isInferred,
    }),
  );
  const order = (x: string, y: string): number => Number(x > y) - Number(x < y);
  pairs.sort((x, y) => order(x.ids[0], y.ids[0]) || order(x.ids[1], y.ids[1]));
  return { pairs, learnt: learntIn(model, sample.length) };
}
