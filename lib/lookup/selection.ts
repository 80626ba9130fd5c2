import { COSTS } from './costs';
import { Tier } from './fit-name';

/** People who fit in the same way, and so cost the same. */
export interface Group {
  tier: Tier;
  cost: number;
  /** How many people on the roster have the spelling: a common name is likelier to be the one meant. */
  popularity: number;
  /** How many of them could be listed. */
  size: number;
}

function unlikeliness({ tier, cost, popularity }: Group): number {
  return tier === Tier.exact ? cost : cost - Math.log(popularity);
}

export function compareGroups(a: Group, b: Group): number {
  return a.tier - b.tier || unlikeliness(a) - unlikeliness(b);
}

/** Leaves out those that fit far worse than the best. */
export function withinWindow<G extends Group>(groups: G[]): G[] {
  const cheapest = groups.reduce((least, { cost }) => Math.min(least, cost), Infinity);
  const window = groups.some(({ tier }) => tier === Tier.exact) ? COSTS.windowAfterExact : COSTS.window;
  return groups.filter(({ tier, cost }) => tier !== Tier.inexact || cost <= cheapest + window);
}

/**
 * Shares out the places on a page, in the order of listing. Exact matches take all that they need; after them,
 * ten namesakes do not crowd out the next spelling.
 */
export function sharePlaces<G extends Group>(groups: G[], places: number): Map<G, number> {
  const priced = groups.map((group) => ({ group, price: unlikeliness(group) })).sort((a, b) => a.price - b.price);
  const likeliest = priced.map(({ group }) => group);
  const firstListed = likeliest.toSorted((a, b) => a.tier - b.tier).slice(0, places);
  const contenders = [...new Set([...firstListed, ...likeliest.slice(0, places)])].sort(compareGroups);
  const claims: { group: G; weakness: number }[] = [];
  contenders.forEach((group, rank) => {
    const crowding = group.tier === Tier.startsWith ? COSTS.crowding / 2 : COSTS.crowding;
    for (let namesakes = 0; namesakes < Math.min(group.size, places); namesakes++) {
      const isAssured = group.tier === Tier.exact || (rank === 0 && namesakes === 0);
      claims.push({
        group,
        weakness: isAssured ? rank - 1000 : unlikeliness(group) + crowding * Math.log(1 + namesakes),
      });
    }
  });
  const shares = new Map(contenders.map((group) => [group, 0]));
  for (const { group } of claims.sort((a, b) => a.weakness - b.weakness).slice(0, places))
    shares.set(group, shares.get(group)! + 1);
  return new Map([...shares].filter(([, share]) => share > 0));
}
