import { auditOnce } from '../agents/audit';
import { eraseFromAudit, PURGED } from '../agents/audit-export';
import { recoverJournal } from '../agents/audit-journal';
import type { Agent } from '../contract/console';
import { countPurge } from '../signup/enrolment/change-numbers';
import { erasePerson } from '../signup/erase';
import type { Store } from '../store/store';
import { loadNicknames } from './settings/nicknames-file';
import type { Settings } from './settings/settings';

/** From how many places a person was erased. With both counts at 0, nothing was stored under the ID. */
export interface Erasure {
  id: string;
  /** The live roster and the rollback copy. */
  rosters: number;
  /** Signups, tokens, mail and audit entries. */
  records: number;
  /** The reference numbers of signups that stay, since they are by someone who held the ID earlier. */
  kept: string[];
}

/**
 * Erases people from every place where Rollcall keeps them. Whatever else comes to store a person belongs here too.
 * If it is cut short, running it again finishes the work.
 */
export async function eraseMembers(store: Store, settings: Settings, ids: string[], by: Agent): Promise<Erasure[]> {
  const live = await store.live();
  const nicknames = loadNicknames(settings.nicknamesFile);
  const distinct = [...new Set(ids)];
  await auditOnce(live, settings.audit, {
    agent: by.id,
    agentName: by.name,
    action: 'purge',
    memberIds: distinct.map(() => PURGED),
  });

  const erased: (Erasure & { auditedAs: string[] })[] = [];
  for (const id of distinct) {
    const { rosters, records, ...signups } = await erasePerson(store, settings.dataFolder, id, nicknames);
    const auditedAs = [id, ...signups.references.map((reference) => `signup ${reference}`)];
    erased.push({ id, rosters, records: records + signups.count, kept: signups.kept, auditedAs });
  }

  // Open consoles then read their lists again.
  await countPurge(store.engine);

  // Last, when nobody can be shown them any more, and with the entries that servers have not stored yet.
  await recoverJournal(settings.audit.journalPath, store.engine.records);
  const mentions = await eraseFromAudit(
    live,
    erased.flatMap(({ auditedAs }) => auditedAs),
  );
  if (mentions.size > 0) await store.engine.records.scrub();
  return erased.map(({ auditedAs, ...erasure }) => ({
    ...erasure,
    records: auditedAs.reduce((sum, name) => sum + (mentions.get(name) ?? 0), erasure.records),
  }));
}
