import type { StoredRecord } from '../engines/engine';
import type { Roster } from '../store/roster';
import { auditBatches, type AuditEntry } from './audit';

const PURGED = '(purged)';

async function* allBatches(roster: Roster): AsyncGenerator<StoredRecord<AuditEntry[]>> {
  let after: string | undefined;
  do {
    const page = await auditBatches(roster).list({ oldestFirst: true, limit: 200, after });
    yield* page.records;
    after = page.next;
  } while (after);
}

async function* auditRows(roster: Roster): AsyncGenerator<Record<string, string>> {
  for await (const batch of allBatches(roster)) {
    for (const { at, agent, agentName = '', action, memberIds } of batch.value) {
      yield { at: new Date(at).toISOString(), agent, agentName, action, memberIds: memberIds.join(';') };
    }
  }
}

/** The audit log as raw cells, oldest first. */
export function auditTable(roster: Roster): { columns: string[]; rows: AsyncIterable<Record<string, string>> } {
  return { columns: ['at', 'agent', 'agentName', 'action', 'memberIds'], rows: auditRows(roster) };
}

/** Blanks a member's ID, and says in how many entries. The entries stay, as they also account for other people. */
export async function eraseFromAudit(roster: Roster, memberId: string): Promise<number> {
  const blank = (entry: AuditEntry): AuditEntry => ({
    ...entry,
    memberIds: entry.memberIds.map((id) => (id === memberId ? PURGED : id)),
  });
  let erased = 0;
  for await (const batch of allBatches(roster)) {
    const mentions = batch.value.filter((entry) => entry.memberIds.includes(memberId)).length;
    if (mentions === 0) continue;
    await auditBatches(roster).update(
      batch.id,
      (current) => current && { ...current, value: current.value.map(blank) },
    );
    erased += mentions;
  }
  return erased;
}
