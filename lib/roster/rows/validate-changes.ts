import { RollcallError } from '../../contract/errors';
import type { Member } from '../../contract/member';
import type { Change } from '../../store/write/changes';
import { isObject } from '../is-object';
import { IMPORT_LIMITS } from '../limits';
import { formatCount } from '../refusal';
import { validateMember } from './validate-member';

/** With a `version`, a change does nothing unless that is higher than any seen before for the member's ID. */
export type MemberChangeInput =
  { member: Partial<Member> & { id: string }; version?: number } | { remove: string; version?: number };

const invalid = (place: string, problem: string): RollcallError =>
  new RollcallError('invalid_input', `${place} ${problem}.`, { fields: { [place]: problem } });

function checkMember(member: unknown, place: string): Member {
  if (!isObject(member)) throw invalid(place, 'must be an object');
  if (typeof member.id !== 'string') throw invalid(`${place}.id`, 'must be text');
  try {
    return validateMember(member.id, member);
  } catch (error) {
    if (!(error instanceof RollcallError)) throw error;
    const fields = Object.entries(error.details.fields ?? {}).map(
      ([name, problem]) => [`${place}.${name}`, problem] as const,
    );
    throw new RollcallError(error.code, `${place}: ${error.message}`, { fields: Object.fromEntries(fields) });
  }
}

function checkChange(change: unknown, index: number): Change {
  const place = `changes[${index}]`;
  const { member, remove, version, ...others } = isObject(change) ? change : {};
  if ((member === undefined) === (remove === undefined) || Object.keys(others).length > 0) {
    throw invalid(place, 'must be { member } or { remove }, with at most a version');
  }
  if (version !== undefined && (typeof version !== 'number' || !Number.isFinite(version))) {
    throw invalid(`${place}.version`, 'must be a number');
  }
  // Beyond this, two versions can be read as one, and the later change would be dropped as a repeat.
  if (Math.abs(version ?? 0) > Number.MAX_SAFE_INTEGER) throw invalid(`${place}.version`, 'must be below 2^53');
  if (remove === undefined) return { member: checkMember(member, `${place}.member`), version };
  if (typeof remove !== 'string' || !remove.trim() || remove.length > IMPORT_LIMITS.idCharacters) {
    throw invalid(`${place}.remove`, 'must be a member ID');
  }
  return { remove: remove.trim(), version };
}

/** Checks a list of changes from a request or a program. One that is wrong refuses them all. */
export function validateChanges(changes: unknown): Change[] {
  if (!Array.isArray(changes)) throw invalid('changes', 'must be a list');
  if (changes.length > IMPORT_LIMITS.changes) {
    throw new RollcallError('too_large', `Send at most ${formatCount(IMPORT_LIMITS.changes)} changes at once.`);
  }
  return Array.from(changes, checkChange);
}
