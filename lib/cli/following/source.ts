import { RollcallError } from '../../contract/errors';
import { Address, isAddress } from '../../sources/address';
import { readSettings } from '../../server/settings/settings';
import type { SourceFlags } from '../flags';

const refuse = (message: string): never => {
  throw new RollcallError('invalid_input', message);
};

export function requireSource(url = readSettings().sourceUrl): Address {
  return new Address(url ?? refuse("Give the source's URL, or set ROLLCALL_SOURCE_URL."));
}

/** The database or broker that a command names, by a URL or by an option that needs one. Nothing for files. */
export function sourceIn(words: string[], { table, query, queue }: SourceFlags): Address | undefined {
  const url = words.find(isAddress);
  if (!url && (table ?? query ?? queue) === undefined) return undefined;
  if (words.length > (url ? 1 : 0)) refuse('Name either files or one URL. --table and --query are for a URL.');
  return requireSource(url);
}
