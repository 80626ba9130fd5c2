import { pairDependants } from '../contract/dependant-pairs';
import type { ListedSignup, Signup, SignupChanges, SignupDependant } from '../contract/signup';
import type { Nicknames } from '../names/nicknames';
import type { Roster } from '../store/roster';
import { withBestMatch } from './desk';
import { signupsOf } from './enrolment/signups';
import { changesFrom } from './form/values';
import { eachRecord } from './records';

type Row = Record<string, string>;
type Columns = Record<string, (signup: ListedSignup) => string | undefined>;

const listed = (changes: SignupChanges): string[] =>
  Object.entries(changes).map(([name, change]) => `${name} (was "${change!.from}")`);

const nameOf = ({ values }: SignupDependant): string =>
  `dependant ${[values.firstName, values.lastName].filter(Boolean).join(' ')}`.trim();

function dependantChanges(earlier?: SignupDependant[], later?: SignupDependant[]): string[] {
  return pairDependants(earlier, later).flatMap(({ before, after }) => {
    const changes = before && after ? listed(changesFrom(before.values, after.values)) : [after ? 'added' : 'removed'];
    return changes.map((change) => `${nameOf((after ?? before)!)} ${change}`);
  });
}

function historyOf(signup: Signup): string {
  const { history = [] } = signup;
  const lines = history.map(({ kind, at, agent = 'the member', agentName = agent, changes, before }, index) => {
    const after = history[index + 1]?.before ?? signup;
    const consent = before.consent === after.consent ? [] : [after.consent ? 'consent given' : 'consent withdrawn'];
    const all = [...listed(changes), ...dependantChanges(before.dependants, after.dependants), ...consent];
    return [`${at} ${kind} by ${agentName}`, ...all].join(', ');
  });
  return lines.join('; ');
}

// `status`, `plan` and `id` are taken: they are member fields, which a form may have.
const LEADING: Columns = {
  reference: ({ id }) => id,
  signedUpAt: ({ createdAt }) => createdAt,
  verification: ({ status }) => status,
  memberId: ({ memberId }) => memberId,
  proof: ({ proof }) => proof,
  agent: ({ agent }) => agent,
  consent: ({ consent }) => (consent ? 'yes' : 'no'),
};
const TRAILING: Columns = {
  changes: ({ changes }) => listed(changes).join('; '),
  bestMatchId: ({ bestMatch }) => bestMatch?.member.id,
  bestMatchGrade: ({ bestMatch }) => bestMatch?.grade,
  period: ({ period }) => period,
  consentAt: ({ consentGiven }) => consentGiven?.at,
  consentText: ({ consentGiven }) => consentGiven?.text,
  judgedStatus: ({ eligibility }) => eligibility?.status,
  judgedPlan: ({ eligibility }) => eligibility?.plan,
  judgedCoverageStart: ({ eligibility }) => eligibility?.coverageStart,
  judgedCoverageEnd: ({ eligibility }) => eligibility?.coverageEnd,
  overrideReason: ({ eligibility }) => eligibility?.override?.reason,
  history: historyOf,
  reviewReason: ({ reviewReason }) => reviewReason,
  contact: ({ contact }) => contact,
  duplicateOf: ({ duplicateOf }) => duplicateOf,
};

/** Columns such as `dependant1.firstName`. */
function dependantCells({ dependants = [] }: Signup): [string, string][] {
  return dependants.flatMap(({ memberId = '', values }, index) =>
    Object.entries({ memberId, ...values }).map(([name, value]): [string, string] => [
      `dependant${index + 1}.${name}`,
      value,
    ]),
  );
}

function rowOf(signup: ListedSignup): Row {
  const cells = Object.entries({ ...LEADING, ...TRAILING }).map(
    ([column, read]) => [column, read(signup) ?? ''] as const,
  );
  return { ...(signup.values as Row), ...Object.fromEntries([...cells, ...dependantCells(signup)]) };
}

/** Every signup, oldest first, with a column for each field that the form has ever had. The cells are raw text. */
export async function signupTable(
  roster: Roster,
  nicknames?: Nicknames,
): Promise<{ columns: string[]; rows: AsyncIterable<Row> }> {
  // Both passes end at the same signup, which the clock cannot name, since it may have been set back.
  const [newest] = (await signupsOf(roster).list({ limit: 1 })).records;
  const query = { oldestFirst: true, before: (newest?.at ?? 0) + 1 };
  const [fields, dependantColumns] = [new Set<string>(), new Set<string>()];
  for await (const { value } of eachRecord(signupsOf(roster), query)) {
    for (const name of Object.keys(value.signup.values)) fields.add(name);
    for (const [column] of dependantCells(value.signup)) dependantColumns.add(column);
  }
  async function* rows(): AsyncGenerator<Row> {
    for await (const { value } of eachRecord(signupsOf(roster), query)) {
      yield rowOf(await withBestMatch(roster, value.signup, nicknames));
    }
  }
  return { columns: [...Object.keys(LEADING), ...fields, ...Object.keys(TRAILING), ...dependantColumns], rows: rows() };
}
