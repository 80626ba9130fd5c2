import { useEffect, useRef } from 'react';
import type { MemberRecord } from '../../../lib/contract/console';
import type { ChangeEvent } from '../../../lib/contract/events';
import { RequestError } from '../../request';
import { useApi } from '../../use-api';
import { useAnswer, type Answer } from '../requests';
import { useEvents } from './LiveUpdates';

/** Instances take up a new roster a little apart, so after one the record is checked twice. */
const SECOND_LOOK_MS = 3000;

export interface LiveRecord extends MemberRecord {
  /** The record as it was opened, once it has been checked since. */
  opened?: MemberRecord;
  /** The member has left the roster, or the agent's tenants. The rest is then the last that was known. */
  isGone?: boolean;
}

function concerns(
  change: ChangeEvent,
  { member, household, confusables, signup, waiting = [] }: MemberRecord,
): boolean {
  if (change.event === 'roster') return true;
  if (change.event === 'signup') {
    // One that is nobody's yet may be waiting for this member.
    const { id, memberId = member.id } = change.data;
    return memberId === member.id || [signup, ...waiting].some((one) => one?.id === id);
  }
  return [member, ...household, ...confusables.map((other) => other.member)].some(({ id }) => id === change.data.id);
}

/** The fields that have changed since the record was opened. An extra column is `extra.HEADER`. */
export function changedFields({ member: after, opened }: LiveRecord): string[] {
  const before = opened?.member ?? after;
  const differing = (one: object, other: object): string[] =>
    Object.keys({ ...one, ...other }).filter(
      (name) => JSON.stringify(one[name as never] || '') !== JSON.stringify(other[name as never] || ''),
    );
  return [
    ...differing(before, after).filter((name) => name !== 'extra'),
    ...differing(before.extra, after.extra).map((header) => `extra.${header}`),
  ];
}

/** Keeps an opened record up to date. A check that finds it unchanged shows nobody, and so is not audited. */
export function useLiveRecord(memberId: string, start?: LiveRecord): Answer<LiveRecord> {
  const post = useApi();
  async function renewal({ isGone, opened, ...last }: LiveRecord): Promise<LiveRecord> {
    try {
      const record = await post<MemberRecord | undefined>('record', { memberId, known: last.stamp });
      return { ...(record ?? last), opened: opened ?? last };
    } catch (error) {
      if (error instanceof RequestError && error.code === 'not_found') return { ...last, opened, isGone: true };
      throw error;
    }
  }
  const answer = useAnswer<LiveRecord>('record', { memberId }, { start, renewal });
  const { data, renew } = answer;
  const secondLook = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(secondLook.current), []);
  useEvents((change) => {
    if (data && !concerns(change, data)) return;
    renew();
    if (change.event !== 'roster') return;
    clearTimeout(secondLook.current);
    secondLook.current = setTimeout(renew, SECOND_LOOK_MS);
  });
  return answer;
}
