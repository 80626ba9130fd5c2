import type { AuditAction } from '../../agents/audit';
import type { Agent } from '../../contract/console';
import type { Roster } from '../../store/roster';
import type { Context } from '../http/route';
import type { Services } from '../runtime/services';

/** These show nobody. */
const CHANGES: AuditAction[] = ['put', 'delete', 'import', 'signup'];

/** Audits as this agent, or as a member. With `hasBudget`, what they see counts against their hourly budget. */
export function auditAs(
  { auditLog, budgets, store, waitUntil }: Services,
  live: Roster,
  agent: Agent | undefined,
  { hasBudget }: { hasBudget: boolean },
): Context['audit'] {
  return async (action, memberIds) => {
    const distinct = [...new Set(memberIds)];
    if (agent && hasBudget && !CHANGES.includes(action)) await budgets.spend(agent.id, distinct);
    // The first change ends a demo, whose own log is then gone.
    const roster = live.info.demo && CHANGES.includes(action) ? await store.live() : live;
    await auditLog.add(roster, { agent: agent?.id ?? 'member', agentName: agent?.name, action, memberIds: distinct });
    waitUntil?.(Promise.all([auditLog.settled(), budgets.settled()]));
  };
}
