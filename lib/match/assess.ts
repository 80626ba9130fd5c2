import type { FieldOutcome, Match, MatchGrade, MatchRequest } from '../contract/match';
import type { Member } from '../contract/member';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { standing } from '../store/terms';
import { findCandidates } from './candidates';
import { compareDetails } from './compare-details';
import { compareNames, type NamesEvidence } from './compare-names';
import { rounded, scoreOf, type Evidence, type Knowledge } from './evidence';
import { gradeOf } from './grade';
import { readPerson, type Person } from './person';
import { Rarity } from './rarity';

export interface Assessment {
  /** With private fields. Send it only through `disclose`. */
  match: Match;
  names: NamesEvidence;
}

/** Records with less evidence than this are not worth a look. */
const LEAST_SCORE = 6;
/** To beat a rival, a record needs this many more bits, and to fit some field more closely. */
const CLEAR_LEAD = 2;

const GRADE_ORDER: Record<MatchGrade, number> = { certain: 2, probable: 1, possible: 0 };
const CLOSENESS: Record<FieldOutcome, number> = { agrees: 4, swapped: 3, nickname: 2, slip: 2, missing: 1, differs: 0 };

function assessOne(person: Person, member: Member, knowledge: Knowledge): Assessment {
  const names = compareNames(person, member, knowledge);
  const evidence = Object.entries({
    firstName: names.first,
    ...(person.middle.whole && { middleName: names.middle }),
    lastName: names.last,
    ...(person.suffix && { suffix: names.suffix }),
    ...compareDetails(person, member, knowledge.rarity),
  } as Record<string, Evidence>);
  const fields = Object.fromEntries(
    evidence.map(([field, { outcome, weight }]) => [field, { outcome, weight: rounded(weight) }]),
  );
  const found = evidence.flatMap(([field, { foundBy }]) => (foundBy ? [[field, foundBy] as const] : []));
  const score = scoreOf(fields);
  const grade = gradeOf(names, fields, score - knowledge.rarity.bitsToSingleOut);
  return {
    match: { member, score, grade, fields, ...(found.length > 0 && { foundBy: Object.fromEntries(found) }) },
    names,
  };
}

/** A rarer name alone is no lead: Chris fits Christopher and his twin Christiana equally. */
export function beats(best: Match, rival: Match): boolean {
  const fitsCloser = (Object.keys(best.fields) as (keyof Match['fields'])[]).some(
    (field) => CLOSENESS[best.fields[field]!.outcome] > CLOSENESS[rival.fields[field]!.outcome],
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

/** Every record that shares something with the request, best first. Those graded above `possible` fit equally well. */
export async function assess(roster: Roster, request: MatchRequest, nicknames: Nicknames): Promise<Assessment[]> {
  const person = readPerson(request);
  const knowledge = { rarity: new Rarity(roster), nicknames };
  const { members, areComplete } = await findCandidates(roster.withPrivate(), person, nicknames);
  const assessments = members.map((member) => assessOne(person, member, knowledge)).sort(bestFirst);
  settleRivals(
    assessments.map(({ match }) => match),
    areComplete,
  );
  return assessments.sort(bestFirst);
}
