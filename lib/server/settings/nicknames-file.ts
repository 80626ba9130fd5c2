import { readFileSync } from 'node:fs';
import { RollcallError } from '../../contract/errors';
import { fold } from '../../names/fold';
import { BUILT_IN_NICKNAMES, Nicknames } from '../../names/nicknames';

function readText(file: string): string {
  try {
    return readFileSync(/* turbopackIgnore: true */ file, 'utf8');
  } catch (cause) {
    throw new RollcallError('invalid_input', `ROLLCALL_NICKNAMES names ${file}, which cannot be read.`, { cause });
  }
}

/** The built-in table, with the pairs of the operator's file: on each line a name, then its nicknames, with commas. */
export function loadNicknames(file: string | undefined): Nicknames {
  if (!file) return BUILT_IN_NICKNAMES;
  const lines = readText(file).split(/\r\n?|\n/);
  const pairs = lines.flatMap((line, index) => {
    const cells = line.replace(/#.*/, '').split(/[,;\t]/);
    const [name, ...nicknames] = cells.map((cell) => fold(cell)).filter(Boolean);
    if (!name || (index === 0 && /^nicknames?$/.test(nicknames[0] ?? ''))) return [];
    if (nicknames.length === 0) {
      throw new RollcallError('invalid_input', `${file}, line ${index + 1}: write a name, a comma and its nickname.`);
    }
    return nicknames.map((nickname): [string, string] => [name, nickname]);
  });
  return new Nicknames(pairs);
}
