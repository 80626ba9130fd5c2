import type { ListedSignup } from '../contract/signup';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { withBestMatch } from './desk';
import { eachRecord } from './records';
import { signupsOf } from './signups';

type Row = Record<string, string>;

// `status` and `id` are taken: they are member fields, which a form may have.
const LEADING = ['reference', 'signedUpAt', 'verification', 'memberId', 'proof', 'agent', 'consent'];
const TRAILING = ['changes', 'bestMatchId', 'bestMatchGrade'];

function rowOf(signup: ListedSignup): Row {
  const changes = Object.entries(signup.changes).map(([name, change]) => `${name} (was "${change!.from}")`);
  return {
    ...(signup.values as Row),
    reference: signup.id,
    signedUpAt: signup.createdAt,
    verification: signup.status,
    memberId: signup.memberId ?? '',
    proof: signup.proof ?? '',
    agent: signup.agent ?? '',
    consent: signup.consent ? 'yes' : 'no',
    changes: changes.join('; '),
    bestMatchId: signup.bestMatch?.member.id ?? '',
    bestMatchGrade: signup.bestMatch?.grade ?? '',
  };
}

/** Every signup, oldest first, with a column for each field that the form has ever had. The cells are raw text. */
export async function signupTable(
  roster: Roster,
  nicknames?: Nicknames,
): Promise<{ columns: string[]; rows: AsyncIterable<Row> }> {
  const query = { oldestFirst: true, before: Date.now() + 1 };
  const fields = new Set<string>();
  for await (const { value } of eachRecord(signupsOf(roster), query)) {
    for (const name of Object.keys(value.signup.values)) fields.add(name);
  }
  async function* rows(): AsyncGenerator<Row> {
    for await (const { value } of eachRecord(signupsOf(roster), query)) {
      yield rowOf(await withBestMatch(roster, value.signup, nicknames));
    }
  }
  return { columns: [...LEADING, ...fields, ...TRAILING], rows: rows() };
}
