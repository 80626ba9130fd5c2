import type { LinkDecision } from '../../contract/match';
import type { Pair } from '../compare/pair';
import type { Chances } from '../weigh/chances';
import { factsOf } from './facts';
import { ruleAgainst, type Job } from './household-rules';

const LINK_FROM = 0.9;
const REVIEW_FROM = 0.1;
/** No rule guards against a stranger of the same name, so less of the doubt may be that it is one. */
const MOST_CHANCE_OF_A_STRANGER = 0.02;

export interface Judgement {
  decision: LinkDecision;
  probability: number;
}

/** Rounded down, so that nothing short of certain reads as 1. */
const shown = (chance: number): number => Math.min(9999, Math.floor(chance * 10_000)) / 10_000;

/**
 * A pair that a household rule holds back is never linked. Without labels, no file can show how many such pairs are
 * relatives, so its probability is halved.
 */
export function judge(pair: Pair, { same, twin, junior, relative, housemate }: Chances, job: Job): Judgement {
  if (same < REVIEW_FROM) return { decision: 'none', probability: shown(same) };
  if (ruleAgainst(factsOf(pair), job)) return { decision: 'review', probability: shown(same / 2) };
  const isLikely = same >= LINK_FROM && 1 - (same + twin + junior + relative + housemate) <= MOST_CHANCE_OF_A_STRANGER;
  return { decision: isLikely ? 'link' : 'review', probability: shown(same) };
}
