// How many attempts got how far, by day and tenant. The counts name nobody, so they outlive the attempts.
import type { SignupAttempt } from '../../contract/attempts';
import type { Collection } from '../../engines/engine';
import { digest } from '../../names/digest';
import type { Roster } from '../../store/roster';
import { tenantTag } from '../../store/terms';
import { eachRecord } from '../records';
import { DAY, dayOf } from '../time';

export const DAYS_COUNTED = 400;
const EVERYONE = 'everyone';

/** By the name of a step of the funnel, or of a cause of stopping. */
export type Counts = Record<string, number>;

interface DayCounts {
  day: string;
  counts: Counts;
}

/** An attempt before and after a step. */
export interface Move {
  from?: SignupAttempt & { employer?: string };
  to: SignupAttempt & { employer?: string };
}

const dayCountsOf = (roster: Roster): Collection<DayCounts> => roster.collection('signup-counts');

export function countsOf({ proved, sent, cause }: Omit<SignupAttempt, 'at'>): Counts {
  const names = ['started', proved && 'proved', sent ? 'submitted' : cause, sent === 'unverified' && sent];
  return Object.fromEntries(names.flatMap((name) => (name ? [[name, 1]] : [])));
}

export function added(counts: Counts = {}, more: Counts, times = 1): Counts {
  const sums = Object.entries(more).map(([name, count]) => [name, (counts[name] ?? 0) + count * times] as const);
  return { ...counts, ...Object.fromEntries(sums) };
}

export async function countMoves(roster: Roster, moves: Move[]): Promise<void> {
  const changes = new Map<string, DayCounts & { tag: string }>();
  function count(attempt: Move['to'], times: number): void {
    const day = dayOf(Date.parse(attempt.at));
    for (const tag of attempt.employer ? [EVERYONE, tenantTag(attempt.employer)] : [EVERYONE]) {
      const id = `${day} ${digest(tag)}`;
      changes.set(id, { day, tag, counts: added(changes.get(id)?.counts, countsOf(attempt), times) });
    }
  }
  for (const { from, to } of moves) {
    if (from) count(from, -1);
    count(to, 1);
  }
  for (const [id, { day, tag, counts }] of changes) {
    const at = Date.parse(day);
    await dayCountsOf(roster).update(id, (record) => ({
      value: { day, counts: added(record?.value.counts, counts) },
      at,
      expiresAt: at + (DAYS_COUNTED + 1) * DAY,
      tags: [tag],
    }));
  }
}

/** Limited to the roster's tenants, to which an attempt that fitted nobody does not belong. */
export async function countsByDay(roster: Roster, since: string): Promise<Map<string, Counts>> {
  const days = new Map<string, Counts>();
  const anyTag = roster.tenants?.map(tenantTag) ?? [EVERYONE];
  for await (const { value } of eachRecord(dayCountsOf(roster), { anyTag })) {
    if (value.day < since) break;
    days.set(value.day, added(days.get(value.day), value.counts));
  }
  return days;
}
