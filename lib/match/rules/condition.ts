import type { RuleOp } from '../../contract/match';
import type { Member } from '../../contract/member';
import type { Query } from '../../engines/engine';
import { editDistance } from '../../names/edit-distance';

/** A criterion, ready to run. The engine's answer to `query` includes everyone who passes `test`. */
export interface Condition {
  query: Query;
  test: (member: Member) => boolean;
  /** About how many members the query finds. */
  members: number;
  /** About how many terms the engine must read for it. */
  terms: number;
}

/** The usual allowance for a word: none under three letters, one up to five, and then two. */
export function editsAllowed(key: string): 0 | 1 | 2 {
  return key.length < 3 ? 0 : key.length < 6 ? 1 : 2;
}

/** Tests a stored key against a typed one. What has no sound, such as a number, sounds like itself alone. */
export function keyTest(op: RuleOp, key: string, edits: number): (stored: string) => boolean {
  if (op === 'startsWith') return (stored) => stored.startsWith(key);
  if (op === 'endsWith') return (stored) => stored.endsWith(key);
  if (op !== 'fuzzy') return (stored) => stored === key;

  // However the edits fall, one of these pieces is left whole. Looking for it spares most values the full count.
  const size = Math.floor((key.length - edits) / (edits + 1));
  const pieces = Array.from({ length: edits + 1 }, (_, at) => key.slice(at * (size + 1), at * (size + 1) + size));
  return (stored) =>
    Math.abs(stored.length - key.length) <= edits &&
    pieces.some((piece) => stored.includes(piece)) &&
    editDistance(key, stored) <= edits;
}
