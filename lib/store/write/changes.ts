import type { Member } from '../../contract/member';

/** With a `version`, a change does nothing unless that is higher than any seen before for the member's ID. */
export type Change =
  /** Private fields that `member` lacks keep their stored values, since whoever sends it could not read them. */
  | { member: Member; version?: number }
  | { remove: string; version?: number }
  /** `edit` sees private fields too. It returns the member to store, `null` to remove, or `undefined` to leave. */
  | { id: string; edit(stored: Member | undefined): Member | null | undefined; version?: undefined };

export type ChangeBatches = Iterable<Change[]> | AsyncIterable<Change[]>;

/** What one change did. The members are without their private fields. */
export interface Outcome {
  id: string;
  result: 'added' | 'changed' | 'removed' | 'unchanged' | 'stale';
  before?: Member;
  after?: Member;
}

export type ChangeCounts = Record<Outcome['result'], number>;

export interface ChangeOptions {
  /** Called for each change in turn, before any has taken effect. */
  onOutcome?(outcome: Outcome): void;
  /** Replaces the roster's list of private fields, together with the changes. */
  privateFields?: string[];
}

export function idOf(change: Change): string {
  return 'member' in change ? change.member.id : 'remove' in change ? change.remove : change.id;
}
