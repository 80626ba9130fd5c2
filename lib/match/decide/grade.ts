import type { MatchGrade } from '../../contract/match';
import { agrees, differs, fits } from '../compare/levels';
import type { Facts } from './facts';
import { ruleAgainst } from './household-rules';

/** Bits to spare after singling out one person: odds of 8 to 1, and of 1,000 to 1. */
const PROBABLE_MARGIN = 3;
const CERTAIN_MARGIN = 10;
/** An inexact name at another ZIP has many more ways to be a coincidence. */
const INEXACT_AND_MOVED_MARGIN = 7;

function leavesNoDoubt({ name, first, last, isBornThen, isAtHome, hasId, hasIdentifier, differsIn }: Facts): boolean {
  if (!fits(last) || differsIn('id', 'identifier', 'recordNumber', 'sex', 'middleName', 'extra')) return false;
  if (hasId || (hasIdentifier && isBornThen)) return fits(name) && !name.doubt;
  return (agrees(first) || first.outcome === 'swapped') && isBornThen && isAtHome;
}

/** The grade that a record earns alone, before it is set beside its rivals. */
export function gradeOf(facts: Facts, margin: number): MatchGrade {
  const isInexact = [facts.first, facts.last].some(({ outcome }) => outcome === 'slip' || outcome === 'nickname');
  const needed = isInexact && differs(facts.postalCode) ? INEXACT_AND_MOVED_MARGIN : PROBABLE_MARGIN;
  if (margin < needed || ruleAgainst(facts, 'match')) return 'possible';
  return margin >= CERTAIN_MARGIN && leavesNoDoubt(facts) ? 'certain' : 'probable';
}
