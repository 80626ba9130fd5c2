import { z } from 'zod';
import { route } from '../route';

export const healthRoute = route({
  method: 'GET',
  path: '/health',
  summary: 'Say whether the engine answers',
  access: 'anyone',
  output: z.object({ ok: z.literal(true), engine: z.enum(['embedded', 'elasticsearch']) }),
  async handle(_, { store: { engine } }) {
    // The pinned roster may come from memory.
    await engine.rosters.pointers();
    return { ok: true, engine: engine.kind };
  },
});
