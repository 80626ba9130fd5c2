import { AUDIT_COLLECTION } from '../agents/audit-entry';
import { everyRecord } from '../store/contents';
import type { Store } from '../store/store';
import { readDirectory } from '../store/vocabulary-lists';
import type { CopyInfo, CopyRole, Part } from './parts';

/** What a backup holds, added up as its parts go by. */
export class Contents {
  readonly copies: Partial<Record<CopyRole, CopyInfo>> = {};
  readonly vocabularies = new Set<string>();
  records = 0;
  members = 0;

  add(part: Part): void {
    if (part.kind === 'copy') this.copies[part.role] = part.info;
    else if (part.kind === 'members') this.members += part.members.length;
    else if (part.kind === 'records') this.records += part.records.length;
    else this.vocabularies.add(`${part.demo} ${part.name}`);
  }
}

/** A server that merely ran leaves sessions, counts and audit entries behind. Those do not count. */
export async function holdsAnything(store: Store): Promise<boolean> {
  const { engine } = store;
  if ((await store.status()).live.generation || (await readDirectory(engine, false)).length > 0) return true;
  for await (const { collection, records } of everyRecord(engine)) {
    if (collection !== AUDIT_COLLECTION && records.some(({ expiresAt }) => expiresAt === undefined)) return true;
  }
  return false;
}
