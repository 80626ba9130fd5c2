import { RollcallError } from '../contract/errors';
import { FORMAT_VERSION } from './engine';

export function refuseNewerFormat(version: number, where: string): void {
  if (version <= FORMAT_VERSION) return;
  throw new RollcallError(
    'newer_format',
    `${where} has format version ${version}, but this Rollcall reads up to ${FORMAT_VERSION}. Upgrade Rollcall.`,
  );
}

/** Whether the failure is that of a full disk or a read-only folder, from which reading is still possible. */
export function cannotWrite(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code = '' } = error as NodeJS.ErrnoException;
  return /^(storage_full|ENOSPC|EDQUOT|EROFS|EACCES|SQLITE_READONLY)/.test(code) || cannotWrite(error.cause);
}

export function encodeCursor(position: (string | number)[]): string {
  return Buffer.from(JSON.stringify(position)).toString('base64url');
}

/** Checks the cursor's parts against their types, since it comes back from a client. */
export function decodeCursor(cursor: string, types: ('string' | 'number')[]): (string | number)[] {
  try {
    const position = JSON.parse(Buffer.from(cursor, 'base64url').toString()) as (string | number)[];
    if (position.length === types.length && position.every((part, at) => typeof part === types[at])) return position;
  } catch {
    // Falls through to the one error that a caller can act on.
  }
  throw new RollcallError('invalid_input', 'That is not a page marker that Rollcall gave out.');
}

export function pointersMoved(): RollcallError {
  return new RollcallError('busy', 'Another import replaced the roster meanwhile.');
}

/** How many records or entries come in one batch when all are read. */
export const SCAN_PAGE = 1000;

/** How many words either engine offers for each one that `similarWords` is given. */
export const MAX_SIMILAR_WORDS = 20;
