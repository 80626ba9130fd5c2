import { readFollowRecord, type Hold } from '../../sources/follow-state';
import { lackOfRoom } from '../../store/room';
import { NO_ROSTER } from '../runtime/core';
import { route } from '../http/route';

interface Health {
  ok: true;
  engine: 'embedded' | 'elasticsearch';
  /** Nobody is on the roster. */
  empty?: true;
  /** Why a follower keeps the roster as it was. */
  held?: Hold['reason'];
  warning?: string;
}

const HELD = 'The follower holds, so the roster is not kept in step. "rollcall status" says why.';
const FULL = "The cluster's disk is full. Lookups go on, but no signup or change can be stored.";

export const healthRoute = route({
  method: 'GET',
  path: '/health',
  summary: 'Say whether the engine answers, whether there is a roster, and whether its follower holds',
  access: 'anyone',
  async handle(_, { store: { engine }, roster, settings }): Promise<Health> {
    // The pinned roster may come from memory.
    const [following] = await Promise.all([readFollowRecord(engine), engine.rosters.pointers()]);
    const held = following?.hold && { held: following.hold.reason, warning: HELD };
    const lacksRoom = roster.info.generation ? await lackOfRoom(engine) : undefined;
    // A lookup needs its entry in the audit log, which only a journal beside a cluster can still take.
    if (lacksRoom && (engine.kind === 'embedded' || !settings.audit.journalPath)) throw lacksRoom;
    // Still a 200: a load balancer must let through the requests that add the first members.
    return {
      ok: true,
      engine: engine.kind,
      ...held,
      ...(lacksRoom && { warning: FULL }),
      ...(roster.info.count === 0 && { empty: true, warning: NO_ROSTER }),
    };
  },
});
