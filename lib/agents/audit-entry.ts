import type { PairVerdict } from '../contract/duplicates';
import type { Collection, StoredRecord } from '../engines/engine';
import type { Roster } from '../store/roster';

export type AuditAction =
  | 'search'
  | 'match'
  | 'rules'
  | 'link-file'
  | 'duplicates'
  | `pair-${PairVerdict | 'undo'}`
  | 'open'
  | 'prefill'
  | 'signups'
  | 'signup'
  | 'link'
  | 'unlink'
  | 'unlock'
  | 'override'
  | 'amend'
  | 'redeliver'
  | 'put'
  | 'delete'
  | 'import'
  | 'rollback'
  | 'purge'
  | 'export-members'
  | 'export-signups'
  | 'export-audit'
  | 'backup'
  | 'restore'
  | 'sign-in'
  | 'sign-in-refused'
  | 'sign-out';

/** It never holds what was typed. */
export interface AuditEntry {
  at: number;
  agent: string;
  agentName?: string;
  action: AuditAction;
  memberIds: string[];
  /** In its batch. The entries of stored format 1 have none. */
  place?: number;
}

/** Entries that are stored together, as one record. */
export type AuditBatch = StoredRecord<AuditEntry[]>;

export const AUDIT_COLLECTION = 'audit';

export const auditBatches = (roster: Roster): Collection<AuditEntry[]> => roster.collection(AUDIT_COLLECTION);

/** Stores the entries that the batch's record lacks. So nothing is logged twice, and a purge is not undone. */
export async function mergeBatch(batches: Collection<AuditEntry[]>, batch: AuditBatch): Promise<void> {
  await batches.update(batch.id, (current) => {
    const stored = current?.value ?? [];
    const places = new Set(stored.map(({ place }) => place));
    const missing = batch.value.filter(({ place }) => !places.has(place));
    if (missing.length === 0) return undefined;
    return { ...batch, value: [...stored, ...missing].sort((a, b) => a.place! - b.place!) };
  });
}
