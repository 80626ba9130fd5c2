import { NO_ROSTER } from '../runtime/core';
import { route } from '../http/route';

interface Health {
  ok: true;
  engine: 'embedded' | 'elasticsearch';
  /** Nobody is on the roster. */
  empty?: true;
  warning?: string;
}

export const healthRoute = route({
  method: 'GET',
  path: '/health',
  summary: 'Say whether the engine answers, and whether there is a roster',
  access: 'anyone',
  async handle(_, { store: { engine }, roster }): Promise<Health> {
    // The pinned roster may come from memory.
    await engine.rosters.pointers();
    // Still a 200: a load balancer must let through the requests that add the first members.
    return { ok: true, engine: engine.kind, ...(roster.info.count === 0 && { empty: true, warning: NO_ROSTER }) };
  },
});
