import type { SignupDependant } from './signup';

/** Someone who was added has no `before`, and someone who was removed no `after`. */
export interface DependantPair {
  before?: SignupDependant;
  after?: SignupDependant;
}

/** What makes two rows one person, the surest first. */
const MARKS: ((row: SignupDependant) => unknown)[] = [
  ({ memberId }) => memberId,
  ({ values }) => JSON.stringify(values),
  ({ memberId, values }) => !memberId && values.firstName,
  ({ memberId, values }) => !memberId && values.birthDate,
];

/** Pairs each dependant with the row that they had before, to say who came, went or changed. */
export function pairDependants(before: SignupDependant[] = [], after: SignupDependant[] = []): DependantPair[] {
  const gone = new Set(before);
  const pairs = after.map((row): DependantPair => ({ after: row }));
  for (const mark of MARKS) {
    for (const pair of pairs.filter((one) => !one.before && mark(one.after!))) {
      pair.before = [...gone].find((row) => mark(row) === mark(pair.after!));
      gone.delete(pair.before!);
    }
  }
  return [...pairs, ...[...gone].map((row) => ({ before: row }))];
}
