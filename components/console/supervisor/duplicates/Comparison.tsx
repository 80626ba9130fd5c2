import type { ReactElement } from 'react';
import type { DuplicatePair } from '../../../../lib/contract/duplicates';
import { cardFields } from '../../../../lib/contract/fields';
import { fullName } from '../../../member/describe';
import { Badge, OUTCOMES } from '../../MatchAccount';
import { useWording } from '../../use-wording';

const NAMES = ['firstName', 'middleName', 'lastName', 'suffix'];
/** These are shown with the field that they add to. */
const SHOWN_ELSEWHERE = /^(other[A-Z]|birthYear$|identifiers$)/;

/** Two records side by side, in every field that either has. */
export function Comparison({
  pair,
  onOpen,
}: {
  pair: DuplicatePair;
  onOpen: (memberId: string) => void;
}): ReactElement {
  const { fieldLabel, storedValues } = useWording();
  const { members, outcomes } = pair;
  const extras = members.flatMap(({ extra, sex }) =>
    Object.keys(extra).flatMap((header) => (extra[header] === sex ? [] : `extra.${header}`)),
  );
  const fields = [...new Set([...NAMES, ...cardFields(), 'status', ...extras])].filter(
    (name) => !SHOWN_ELSEWHERE.test(name) && name !== 'id',
  );
  const rows = fields.map((name) => ({ name, values: members.map((member) => storedValues(member, name)) }));
  return (
    <table className="rc-console-table rc-console-pair">
      <thead>
        <tr>
          <th scope="col">Field</th>
          {members.map((member) => (
            <th key={member.id} scope="col">
              <button
                type="button"
                className="rc-console-link"
                title={`Open ${fullName(member)}’s record`}
                onClick={() => onOpen(member.id)}
              >
                <bdi translate="no">{member.id}</bdi>
              </button>
            </th>
          ))}
          <th scope="col">Compared</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, values }) => {
          const byText = values[0] === values[1] ? 'agrees' : 'differs';
          const outcome = values.every(Boolean) ? (outcomes[name as keyof typeof outcomes] ?? byText) : undefined;
          return (
            values.some(Boolean) && (
              <tr key={name}>
                <th scope="row">{fieldLabel(name)}</th>
                {values.map((value, side) => (
                  <td key={side}>
                    <bdi translate="no">{value || '—'}</bdi>
                  </td>
                ))}
                <td>{outcome && <Badge label={OUTCOMES[outcome]} />}</td>
              </tr>
            )
          );
        })}
      </tbody>
    </table>
  );
}
