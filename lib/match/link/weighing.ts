// What linking a file and finding duplicates have in common.
import type { Learnt, MatchRequest } from '../../contract/match';
import type { Member } from '../../contract/member';
import { discountCrowds } from '../compare/crowds';
import type { Comparison, Kind, Knowledge, Level } from '../compare/levels';
import { comparePair, type Pair } from '../compare/pair';
import { typeOfColumn } from '../read/marks';
import type { Person } from '../read/person';
import type { Model } from '../weigh/chances';
import { isTelling } from '../weigh/learn';
import { DEFAULT_PRICES } from '../weigh/prices';
import { rounded } from '../weigh/scale';
import type { MemberTable } from './member-table';

/** So many rows are learnt from. */
export const SAMPLE_ROWS = 4000;

/** A server goes on answering between so many rows. */
export const ROWS_A_TURN = 25;

export interface Candidate extends Pair {
  /** In the table. */
  number: number;
  member: Member;
}

/** Two records of one person have two IDs, and are often of two employers or plans. */
export function comparable(member: Member): MatchRequest {
  const { id, employer, plan, status, relationship, coverageStart, coverageEnd, extra, ...own } = member;
  return { extra: telling(extra), ...own };
}

/** Extra columns repeat one another and the fields, so a probability rests only on those that are understood. */
export const telling = (extra: Member['extra'] = {}): Member['extra'] =>
  Object.fromEntries(Object.entries(extra).filter(([header]) => typeOfColumn(header)));

export function compareWith(person: Person, numbers: number[], table: MemberTable, knowledge: Knowledge): Candidate[] {
  const candidates = numbers.map((number) => {
    const member = table.member(number);
    return { number, member, ...comparePair(person, member, knowledge) };
  });
  discountCrowds(candidates);
  return candidates;
}

export const evidenceOf = ({ fields }: Pair): Comparison[] => (Object.values(fields) as Comparison[]).filter(isTelling);

export function learntIn({ prices, expected }: Model, rows: number): Learnt {
  const kinds = (Object.keys(prices) as Kind[]).filter((kind) => prices[kind] !== DEFAULT_PRICES[kind]);
  const learnt = kinds.flatMap((kind) =>
    Object.entries(prices[kind]).flatMap(([level, [bits, share]]) =>
      level === 'implied'
        ? []
        : { kind, level, share, bits: rounded(bits), defaultBits: DEFAULT_PRICES[kind][level as Level]![0] },
    ),
  );
  return { rows, matchesPerRow: expected.same, prices: learnt };
}
