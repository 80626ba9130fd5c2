import type { FieldOutcome, Match, MatchGrade, MatchRequest } from '../contract/match';
import type { Member } from '../contract/member';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { standing } from '../store/terms';
import { findCandidates, findMoreCandidates } from './candidates';
import { discountCrowds } from './compare/crowds';
import type { Knowledge } from './compare/levels';
import { comparePair, type Pair } from './compare/pair';
import { factsOf, type Facts } from './decide/facts';
import { gradeOf } from './decide/grade';
import { readPerson } from './read/person';
import { knowledgeOf, rounded, scoreOf } from './weigh/scale';

export interface Assessment {
  /** With private fields. Send it only through `disclose`. */
  match: Match;
  facts: Facts;
}

/** Records with less evidence than this are not worth a look. */
const LEAST_SCORE = 6;
/** To beat a rival, a record needs this many more bits, and to fit some field more closely. */
const CLEAR_LEAD = 2;

const GRADE_ORDER: Record<MatchGrade, number> = { certain: 2, probable: 1, possible: 0 };
const CLOSENESS: Record<FieldOutcome, number> = { agrees: 4, swapped: 3, nickname: 2, slip: 2, missing: 1, differs: 0 };

/** The account of a pair that a caller is given. */
export function accountOf(pair: Pair, { weightOf }: Knowledge): Pick<Match, 'score' | 'fields' | 'foundBy'> {
  const compared = Object.entries(pair.fields).map(([field, comparison]) => [field, comparison!] as const);
  const fields = Object.fromEntries(
    compared.map(([field, one]) => [field, { outcome: one.outcome, weight: rounded(weightOf(one)) }]),
  );
  const found = compared.flatMap(([field, { foundBy }]) => (foundBy ? [[field, foundBy] as const] : []));
  return { score: scoreOf(fields), fields, ...(found.length > 0 && { foundBy: Object.fromEntries(found) }) };
}

function assessOne(member: Member, pair: Pair, knowledge: Knowledge): Assessment {
  const { score, ...account } = accountOf(pair, knowledge);
  const facts = factsOf(pair);
  const grade = gradeOf(facts, score - Math.log2(knowledge.holders.population));
  return { match: { member, score, grade, ...account }, facts };
}

/** A rarer name alone is no lead: Chris fits Christopher and his twin Christiana equally. */
export function beats(best: Match, rival: Match): boolean {
  const fitsCloser = (Object.keys(best.fields) as (keyof Match['fields'])[]).some(
    (field) => CLOSENESS[best.fields[field]!.outcome] > CLOSENESS[rival.fields[field]?.outcome ?? 'missing'],
  );
  return fitsCloser && rounded(best.score - rival.score) >= CLEAR_LEAD;
}

function bestFirst({ match: a }: Assessment, { match: b }: Assessment): number {
  const byFit = GRADE_ORDER[b.grade] - GRADE_ORDER[a.grade] || b.score - a.score;
  return byFit || standing(b.member) - standing(a.member) || (a.member.id < b.member.id ? -1 : 1);
}

/** Only one record can be the person: those that the best beats are `possible`, and with any other it is not `certain`. */
function settleRivals(matches: Match[], areComplete: boolean): void {
  const [best, ...rivals] = matches.filter(({ grade }) => grade !== 'possible');
  if (!best) return;
  for (const rival of rivals) rival.grade = beats(best, rival) ? 'possible' : 'probable';
  if (!areComplete || rivals.some(({ grade }) => grade === 'probable')) best.grade = 'probable';
}

export const isWorthALook = ({ match }: Assessment): boolean => match.score >= LEAST_SCORE;

/**
 * Every record that shares something with the request, best first. Those graded above `possible` fit equally well.
 * With `looksFurther`, a request that is left with none of those costs a second round trip.
 */
export async function assess(
  roster: Roster,
  request: MatchRequest,
  nicknames: Nicknames,
  { looksFurther = false, isOwnWord = false } = {},
): Promise<Assessment[]> {
  const person = readPerson(request, isOwnWord);
  const knowledge = knowledgeOf(roster, nicknames);
  const assessAll = (members: Member[]): Assessment[] => {
    const pairs = members.map((member) => ({ member, ...comparePair(person, member, knowledge) }));
    discountCrowds(pairs);
    return pairs.map((pair) => assessOne(pair.member, pair, knowledge));
  };
  const { members, areComplete } = await findCandidates(roster.withPrivate(), person, nicknames);
  const assessments = assessAll(members);
  if (looksFurther && assessments.every(({ match }) => match.grade === 'possible')) {
    assessments.push(...assessAll(await findMoreCandidates(roster.withPrivate(), person, nicknames, members)));
  }
  assessments.sort(bestFirst);
  settleRivals(
    assessments.map(({ match }) => match),
    areComplete,
  );
  return assessments.sort(bestFirst);
}
