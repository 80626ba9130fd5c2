import * as z from 'zod';
import { PAIR_LISTS, PAIR_VERDICTS, type DuplicateSearch, type DuplicatesResponse } from '../../../contract/duplicates';
import { beginSearch, lastSearch } from '../../../match/review/findings';
import { decidePair, listPairs, type Decider } from '../../../match/review/pairs';
import { verdictsOf } from '../../../match/review/verdicts';
import { IMPORT_LIMITS } from '../../../roster/limits';
import { unlessPurged } from '../../../signup/purges';
import { route } from '../../http/route';

const memberId = z.string().min(1).max(IMPORT_LIMITS.idCharacters);
const verdict = z.enum(PAIR_VERDICTS).nullable();

export const duplicateRoutes = [
  route({
    method: 'GET',
    path: '/duplicates',
    summary: "Page through the pairs of records that may be one person's",
    access: 'agent',
    forSupervisors: true,
    input: z.object({
      list: z.enum(PAIR_LISTS).default('open'),
      after: z.string().max(2000).optional().describe('The `next` of the page before'),
    }),
    async handle({ list, after }, { roster, nicknames, audit }): Promise<DuplicatesResponse> {
      const [page, search] = await Promise.all([listPairs(roster, list, nicknames, after), lastSearch(roster)]);
      const ids = page.pairs.flatMap(({ members }) => members.map(({ id }) => id));
      if (ids.length > 0) await audit('duplicates', ids);
      return { ...page, search };
    },
  }),

  route({
    method: 'GET',
    path: '/duplicates/search',
    summary: 'Tell how far the search for duplicates is',
    access: 'agent',
    forSupervisors: true,
    handle: (_, { roster }): Promise<DuplicateSearch> => lastSearch(roster),
  }),

  route({
    method: 'POST',
    path: '/duplicates/search',
    summary: 'Begin a search for duplicates, unless one is running',
    access: 'agent',
    forSupervisors: true,
    async handle(_, { store, roster, nicknames, audit, log, waitUntil }): Promise<DuplicateSearch> {
      await audit('duplicates', []);
      const { done } = await beginSearch(store, roster, nicknames);
      const logged = done.catch((error: unknown) => log.error({ error }, 'The search for duplicates failed'));
      waitUntil?.(logged);
      return lastSearch(roster);
    },
  }),

  route({
    method: 'POST',
    path: '/duplicates/decide',
    summary: "Say whether two records are one person's, or undo that",
    access: 'agent',
    forSupervisors: true,
    status: 204,
    input: z.object({
      memberIds: z.tuple([memberId, memberId]),
      verdict: verdict.describe('`null` undoes a decision'),
      was: verdict
        .optional()
        .describe('What the caller saw. If someone has decided otherwise meanwhile, the answer is 409'),
    }),
    async handle(decision, { roster, nicknames, agent, audit }): Promise<void> {
      const decider: Decider = {
        name: agent!.name ?? agent!.id,
        verdicts: unlessPurged(roster, verdictsOf(roster)),
        audit: (ids) => audit(`pair-${decision.verdict ?? 'undo'}`, ids),
      };
      await decidePair(roster, decision, decider, nicknames);
    },
  }),
];
