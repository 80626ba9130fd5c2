// What changed between two positions, worked out from the rows and signups themselves. No log of events is stored.
import type { ChangeEvent } from '../contract/events';
import { signupsChangedAs } from '../signup/enrolment/signups';
import { tenantsSeenBy } from '../signup/enrolment/tenants';
import { readHead } from '../store/head';
import type { Roster } from '../store/roster';
import { tenantTag } from '../store/terms';
import { numbersAfter, type Position } from './position';

/** Past this many members or signups, one `roster` event takes their place. */
export const MOST_NAMED = 500;

export interface Change {
  event: ChangeEvent;
  /** The tags of the tenants whose agents may hear of it. Without them, all may. */
  tenants?: string[];
}

interface Traced {
  changes: Change[];
  isComplete: boolean;
}

async function traceMembers({ engine }: Roster, from: Position, { generation, revision }: Position): Promise<Traced> {
  const earlier = from.generation === generation ? from.revision : 0;
  if (revision <= earlier) return { changes: [], isComplete: true };
  const { abandoned } = await readHead(engine, generation);
  // A change has two rows. The old one tells whose member it was until then.
  const mostRows = 2 * MOST_NAMED;
  const index = engine.rosters.open(generation, { number: revision, abandoned });
  const rows = await index.rowsChangedAfter(earlier, mostRows + 1);
  const ids = new Set(rows.map(({ member }) => member.id));
  if (rows.length > mostRows || ids.size > MOST_NAMED) return { changes: [], isComplete: false };

  // Old rows are deleted up to the horizon, and by a purge, which always stores a new snapshot.
  const { horizon, snapshotRevision } = await readHead(engine, generation);
  return {
    changes: rows.map(({ member: { id, employer } }) => ({
      event: { event: 'member', data: { id } },
      tenants: employer ? [tenantTag(employer)] : [],
    })),
    isComplete: Math.max(horizon.reached, snapshotRevision) <= earlier,
  };
}

async function traceSignups(roster: Roster, from: Position, to: Position): Promise<Traced> {
  if (to.lastChange - from.lastChange > MOST_NAMED) return { changes: [], isComplete: false };
  const numbers = [...from.awaited, ...numbersAfter(from.lastChange, to.lastChange)];
  const stored = await signupsChangedAs(
    roster,
    numbers.filter((number) => !to.awaited.includes(number)),
  );
  const changes = stored.flatMap(({ signup: { id, memberId }, tenants, change }): Change[] => [
    { event: { event: 'signup', data: { id, memberId } }, tenants: tenants.map(tenantTag) },
    // Those whose list it has just left must not learn whose it is now.
    { event: { event: 'signup', data: { id } }, tenants: change.tenantsBefore?.map(tenantTag) ?? [] },
  ]);
  return { changes, isComplete: true };
}

export const EVERYTHING: Change = { event: { event: 'roster', data: { signups: true } } };

/** `roster` has no limit of tenants, since all listeners share the result. */
export async function changesBetween(roster: Roster, from: Position, to: Position): Promise<Change[]> {
  const [members, signups] = await Promise.all([traceMembers(roster, from, to), traceSignups(roster, from, to)]);
  const named = [...members.changes, ...signups.changes];
  if (from.era !== to.era || !signups.isComplete) return [EVERYTHING, ...named];
  return members.isComplete ? named : [{ event: { event: 'roster', data: {} } }, ...named];
}

/** What an agent with these tenants may hear, with each ID once. */
export function eventsFor(tenants: string[] | undefined, changes: Change[]): ChangeEvent[] {
  const own = tenants && tenantsSeenBy(tenants).map(tenantTag);
  const events = new Map<string, ChangeEvent>();
  for (const { event, tenants: audience } of changes) {
    if (own && audience && !audience.some((tag) => own.includes(tag))) continue;
    const key = event.event === 'roster' ? '' : `${event.event} ${event.data.id}`;
    if (!events.has(key)) events.set(key, event);
  }
  return [...events.values()];
}
