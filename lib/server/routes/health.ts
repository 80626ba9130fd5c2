import * as z from 'zod';
import { NO_ROSTER } from '../runtime/core';
import { route } from '../http/route';

export const healthRoute = route({
  method: 'GET',
  path: '/health',
  summary: 'Say whether the engine answers, and whether there is a roster',
  access: 'anyone',
  output: z.object({
    ok: z.literal(true),
    engine: z.enum(['embedded', 'elasticsearch']),
    empty: z.literal(true).optional().describe('Nobody is on the roster'),
    warning: z.string().optional(),
  }),
  async handle(_, { store: { engine }, roster }) {
    // The pinned roster may come from memory.
    await engine.rosters.pointers();
    // Still a 200: a load balancer must let through the requests that add the first members.
    return { ok: true, engine: engine.kind, ...(roster.info.count === 0 && { empty: true, warning: NO_ROSTER }) };
  },
});
