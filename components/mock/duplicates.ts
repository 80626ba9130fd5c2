import type { DuplicatePair, DuplicatesResponse, PairDecision, PairList } from '../../lib/contract/duplicates';
import type { Routes } from './network';
import { PEOPLE } from './people';

const DOUBTFUL = [
  ['GX6002', 'GX6417', 0.82],
  ['GX6002', 'GX6003', 0.41],
] as const;

export function duplicateRoutes(): Routes {
  const pairs = DOUBTFUL.map(([one, other, probability]): DuplicatePair => {
    const members = [one, other].map((id) => PEOPLE.find((member) => member.id === id)) as DuplicatePair['members'];
    return {
      members,
      probability,
      outcomes: members[0].firstName === members[1].firstName ? {} : { firstName: 'slip' },
    };
  });
  const search = { finishedAt: new Date().toISOString() };
  const listOf = ({ decided }: DuplicatePair): PairList =>
    !decided ? 'open' : decided.verdict === 'later' ? 'later' : 'decided';
  return {
    duplicates: ({ list }: { list: PairList }): DuplicatesResponse => ({
      pairs: pairs.filter((pair) => listOf(pair) === list),
      search,
    }),
    'duplicates/search': () => search,
    'duplicates/decide'({ memberIds, verdict }: PairDecision): void {
      const pair = pairs.find(({ members }) => members.every(({ id }) => memberIds.includes(id)));
      if (pair) pair.decided = verdict ? { verdict, by: 'Kim', at: new Date().toISOString() } : undefined;
    },
  };
}
