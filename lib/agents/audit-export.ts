import type { StoredRecord } from '../engines/engine';
import { eachRecord } from '../signup/records';
import type { Roster } from '../store/roster';
import { auditBatches, type AuditEntry } from './audit-entry';

export const PURGED = '(purged)';

const allBatches = (roster: Roster): AsyncIterable<StoredRecord<AuditEntry[]>> =>
  eachRecord(auditBatches(roster), { oldestFirst: true });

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

/** Blanks these IDs, and says in how many entries each stood. The entries stay, as they also account for other people. */
export async function eraseFromAudit(roster: Roster, ids: string[]): Promise<Map<string, number>> {
  const erased = new Set(ids);
  const blank = (entry: AuditEntry): AuditEntry => ({
    ...entry,
    memberIds: entry.memberIds.map((id) => (erased.has(id) ? PURGED : id)),
  });
  const counts = new Map<string, number>();
  for await (const batch of allBatches(roster)) {
    const mentions = batch.value.flatMap(({ memberIds }) => memberIds.filter((id) => erased.has(id)));
    if (mentions.length === 0) continue;
    await auditBatches(roster).update(
      batch.id,
      (current) => current && { ...current, value: current.value.map(blank) },
    );
    for (const id of mentions) counts.set(id, (counts.get(id) ?? 0) + 1);
  }
  return counts;
}
