import { userInfo } from 'node:os';
import { auditOnce, type AuditAction } from '../agents/audit';
import { recoverJournal } from '../agents/audit-journal';
import type { Agent } from '../contract/console';
import type { Settings } from '../server/settings/settings';
import type { Store } from '../store/store';

/** A container may run under a number that has no name. */
function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`;
  }
}

export const commandAgent = (): Agent => ({ id: 'command', name: accountName() });

/**
 * Logs what a command does, under the account that runs it. Await it before anyone is printed. It first stores what
 * servers have left in the journal, so that an export or a backup has the whole log.
 */
export async function auditCommand(
  store: Store,
  { audit }: Settings,
  action: AuditAction,
  memberIds: string[] = [],
): Promise<void> {
  const live = await store.live();
  await recoverJournal(audit.journalPath, store.engine.records);
  const { id, name } = commandAgent();
  await auditOnce(live, audit, { agent: id, agentName: name, action, memberIds });
}
