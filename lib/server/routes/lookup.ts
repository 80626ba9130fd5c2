import * as z from 'zod';
import { FACET_FIELDS, LOOKUP_LIMITS, type LookupRequest, type LookupResponse } from '../../contract/lookup';
import { shownIds } from '../../lookup/lookup';
import { route, type Context } from '../http/route';

const MOST_FILTER_VALUES = 100;

const q = z.string().max(LOOKUP_LIMITS.characters, `must be at most ${LOOKUP_LIMITS.characters} characters`);
const limit = z.int().min(1).max(LOOKUP_LIMITS.results).optional();
const facets = z.array(z.enum(FACET_FIELDS)).max(FACET_FIELDS.length);
const filterValues = z.array(z.string().max(1000)).max(MOST_FILTER_VALUES);
const filters = z.partialRecord(z.enum(FACET_FIELDS), filterValues);

const lookupBody = z.object({ q, limit, filters: filters.optional(), facets: facets.optional() });

function jsonOrText(text: unknown): unknown {
  try {
    return JSON.parse(String(text));
  } catch {
    return text;
  }
}

const asList = (value: unknown): unknown[] => [value].flat();
const repeatable = z.preprocess(asList, filterValues).optional().describe('A filter. Repeat it for several values');

const lookupQuery = z
  .object({
    q,
    limit: z.preprocess(jsonOrText, limit).optional(),
    facets: z
      .preprocess((value) => asList(jsonOrText(value)).flatMap((names) => String(names).split(',')), facets)
      .optional(),
    filters: z.preprocess(jsonOrText, filters).optional().describe('As JSON'),
    employer: repeatable,
    plan: repeatable,
    state: repeatable,
    status: repeatable,
  })
  .transform(({ q, limit, facets, filters, ...single }) => ({ q, limit, facets, filters: { ...filters, ...single } }));

async function handle(request: LookupRequest, { roster, find, audit, metrics }: Context): Promise<LookupResponse> {
  const response = await find('lookup', roster, request);
  await audit('search', shownIds(response));
  metrics.countLookup(response);
  return response;
}

const common = { path: '/lookup', access: 'agent', handle } as const;

export const lookupRoutes = [
  route({ ...common, method: 'POST', summary: 'Find people from whatever was typed', input: lookupBody }),
  route({ ...common, method: 'GET', summary: 'The same, with the text in the address', input: lookupQuery }),
];
