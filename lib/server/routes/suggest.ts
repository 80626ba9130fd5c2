import * as z from 'zod';
import { SUGGEST_LIMITS, type SuggestRequest, type SuggestResponse } from '../../contract/suggest';
import { recordPick } from '../../suggest/picks';
import { suggest } from '../../suggest/suggest';
import { route, type Context } from '../http/route';

const text = z.string().max(SUGGEST_LIMITS.characters, `must be at most ${SUGGEST_LIMITS.characters} characters`);

const suggestRequest = z.object({
  field: text,
  q: text,
  limit: z.coerce.number().int().min(1).max(SUGGEST_LIMITS.results).optional(),
  context: text.optional(),
  mode: z.enum(['complete', 'longestPrefix']).optional(),
});

const common = {
  path: '/suggest',
  access: 'anyone',
  input: suggestRequest,
  handle: (request: SuggestRequest, { roster, settings }: Context): Promise<SuggestResponse> =>
    suggest(roster, request, settings.suggestionFloor),
} as const;

export const suggestRoutes = [
  route({ ...common, method: 'GET', summary: 'Complete a text from a vocabulary' }),
  route({ ...common, method: 'POST', summary: 'The same, for a text that should stay out of access logs' }),
  route({
    method: 'POST',
    path: '/suggest/pick',
    summary: 'Tell which suggestion was chosen, so that it rises',
    access: 'anyone',
    input: z.object({ field: text, text }),
    status: 204,
    handle: (pick, { roster, caller, settings }) => recordPick(roster, pick, caller, settings.suggestionFloor),
  }),
];
