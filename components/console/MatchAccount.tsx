import type { ReactElement, ReactNode } from 'react';
import { fullName } from '../member/describe';
import type { FieldOutcome, Match, MatchGrade } from '../../lib/contract/match';
import type { SignupFieldName, SignupValues } from '../../lib/contract/signup';
import { useClassOf } from '../provider';
import { useWording } from './use-wording';

type Label = readonly [text: string, tone?: 'accent' | 'warning' | 'danger'];

const GRADES: Record<MatchGrade, Label> = {
  certain: ['Certain', 'accent'],
  probable: ['Probable', 'warning'],
  possible: ['Possible'],
};

export const OUTCOMES: Record<FieldOutcome, Label> = {
  agrees: ['Agrees', 'accent'],
  nickname: ['Other form', 'warning'],
  slip: ['Close', 'warning'],
  swapped: ['Swapped', 'warning'],
  differs: ['Differs', 'danger'],
  missing: ['Missing'],
};

const WEIGHT = new Intl.NumberFormat('en-US', {
  signDisplay: 'exceptZero',
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});

export function Badge({ label: [text, tone] }: { label: Label }): ReactElement {
  const classOf = useClassOf();
  return (
    <span className={classOf('badge')} data-tone={tone}>
      {text}
    </span>
  );
}

interface MatchAccountProps {
  match: Match;
  given: SignupValues;
  /** What can be done with this match. */
  children: ReactNode;
}

/** One graded match, field by field. */
export function MatchAccount({ match, given, children }: MatchAccountProps): ReactElement {
  const { briefly, fieldLabel, shownValue, storedValues } = useWording();
  const classOf = useClassOf();
  const { member, grade, fields } = match;
  return (
    <div className="rc-console-match">
      <div className="rc-console-spread">
        <div>
          <h3>
            <bdi translate="no">{fullName(member)}</bdi> <Badge label={GRADES[grade]} />
          </h3>
          <p className={classOf('hint')} translate="no">
            {briefly(member)}
          </p>
        </div>
        {children}
      </div>
      <table className="rc-console-table">
        <thead>
          <tr>
            <th scope="col">Field</th>
            <th scope="col">Given</th>
            <th scope="col">On the record</th>
            <th scope="col">Compared</th>
            <th scope="col" className="rc-console-weight">
              Weight
            </th>
          </tr>
        </thead>
        <tbody>
          {Object.entries(fields).map(
            ([name, account]) =>
              account && (
                <tr key={name}>
                  <th scope="row">{fieldLabel(name)}</th>
                  <td>
                    <bdi translate="no">{shownValue(name, given[name as SignupFieldName]) || '—'}</bdi>
                  </td>
                  <td>
                    <bdi translate="no">{storedValues(member, name) || '—'}</bdi>
                  </td>
                  <td>
                    <Badge label={OUTCOMES[account.outcome]} />
                  </td>
                  <td className="rc-console-weight">{WEIGHT.format(account.weight)}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </div>
  );
}
