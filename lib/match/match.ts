import { MATCH_LIMITS, type MatchRequest, type MatchResponse } from '../contract/match';
import { BUILT_IN_NICKNAMES, type Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { assess, isWorthALook } from './assess';
import { disclose } from './disclose';

/** The members whom these fields may describe, graded, best first. */
export async function match(
  roster: Roster,
  request: MatchRequest,
  nicknames: Nicknames = BUILT_IN_NICKNAMES,
): Promise<MatchResponse> {
  const assessments = (await assess(roster, request, nicknames, { looksFurther: true })).filter(isWorthALook);
  return {
    matches: assessments.slice(0, MATCH_LIMITS.results).map((assessment) => disclose(roster, assessment.match)),
  };
}
