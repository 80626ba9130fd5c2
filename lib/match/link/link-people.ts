import { setImmediate } from 'node:timers/promises';
import { RollcallError } from '../../contract/errors';
import type { LinkedRow, LinkResult, MatchRequest } from '../../contract/match';
import { inBatches } from '../../flow/batches';
import type { Nicknames } from '../../names/nicknames';
import type { Roster } from '../../store/roster';
import { readBirth } from '../read/birth';
import { cleaned } from '../read/person';
import { Linker, RowSample } from './linker';
import { ROWS_A_TURN } from './weighing';

/** Links a program's rows. `check` is given each first, and what it or a date refuses is refused with its row. */
export async function linkPeople(
  roster: Roster,
  people: Iterable<unknown> | AsyncIterable<unknown>,
  check: (person: unknown) => MatchRequest,
  nicknames: Nicknames,
): Promise<LinkResult> {
  const [requests, sample]: [MatchRequest[], RowSample] = [[], new RowSample()];
  for await (const person of people) {
    try {
      const request = cleaned(check(person));
      readBirth(request);
      requests.push(request);
      sample.add(request);
    } catch (error) {
      if (!(error instanceof RollcallError)) throw error;
      throw new RollcallError(error.code, `Row ${requests.length + 1}: ${error.message}`, error.details);
    }
  }
  const linker = await Linker.trained(roster, sample, nicknames);
  const rows: LinkedRow[] = [];
  for (const batch of inBatches(requests, ROWS_A_TURN)) {
    for (const request of batch) rows.push(linker.link(request));
    await setImmediate();
  }
  return { rows, learnt: linker.learnt };
}
