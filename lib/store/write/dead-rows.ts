// A changed or removed member's old row stays for a while, for readers at an earlier revision.
import { setImmediate as yieldToTimers } from 'node:timers/promises';
import type { Member } from '../../contract/member';
import type { Engine, IndexedMember, IndexedRow, MemberRow, RosterIndex } from '../../engines/engine';
import { isRunning } from '../../flow/clock';
import { updateHead, type Head } from '../head';
import { isBeingRead } from '../leases/readers';
import { indexMember } from '../terms';

/** Far longer than any request. A longer reader takes a lease. */
const KEEP_OLD_ROWS_MS = 5 * 60_000;
/** A server that sweeps answers nobody meanwhile. */
const DELETED_AT_ONCE = 250;

/** Its terms are worked out only if the engine asks for them: one can retire a row without. */
export class StoredRow implements IndexedRow {
  readonly member: Member;
  readonly since: number;
  private analysed?: IndexedMember;

  constructor(
    row: MemberRow,
    private readonly ruleColumns: string[],
  ) {
    [this.member, this.since] = [row.member, row.since];
  }

  get terms(): string[] {
    return this.indexed.terms;
  }

  get nameWords(): string[] {
    return this.indexed.nameWords;
  }

  get nameSounds(): string[] {
    return this.indexed.nameSounds;
  }

  get standing(): number {
    return this.indexed.standing;
  }

  private get indexed(): IndexedMember {
    return (this.analysed ??= indexMember(this.member, this.ruleColumns));
  }
}

/** Deletes the index's dead rows, or one member's, and says whether there may be more than `limit`. */
export async function deleteRowsDeadAt(
  index: RosterIndex,
  ruleColumns: string[],
  limit: number,
  id?: string,
): Promise<boolean> {
  for (let left = limit; left > 0; left -= DELETED_AT_ONCE) {
    const size = Math.min(left, DELETED_AT_ONCE);
    const rows = await index.deadRows(size, id);
    if (rows.length > 0) await index.deleteRows(rows.map((row) => new StoredRow(row, ruleColumns)));
    if (rows.length < size) return false;
    await yieldToTimers();
  }
  return true;
}

async function moveHorizon(engine: Engine, generation: string, head: Head): Promise<Head> {
  const { reached, next, nextAt } = head.horizon;
  if (reached === head.revision || isRunning(nextAt, KEEP_OLD_ROWS_MS) || (await isBeingRead(engine))) return head;
  const horizon = { reached: next, next: head.revision, nextAt: Date.now() + KEEP_OLD_ROWS_MS };
  return updateHead(engine, generation, (current) => ({ ...current, horizon }));
}

/** Deletes about `limit` of the rows that no reader can see any more, and says whether there may be more. */
export async function deleteDeadRows(engine: Engine, generation: string, known: Head, limit: number): Promise<boolean> {
  const { horizon, abandoned, ruleColumns } = await moveHorizon(engine, generation, known);
  if (horizon.reached === 0 && abandoned.length === 0) return false;
  return deleteRowsDeadAt(engine.rosters.open(generation, { number: horizon.reached, abandoned }), ruleColumns, limit);
}
