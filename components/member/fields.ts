import { DATE_FIELDS } from '../../lib/contract/fields';
import type { CoverageLine, Member, MemberField, MemberList } from '../../lib/contract/member';
import type { MemberMessages } from '../messages/member';
import { otherFullName } from './describe';

/** `extra.HEADER` names a column of the file. */
export type FieldName = MemberField | MemberList | `extra.${string}`;

type Words = Required<MemberMessages>;

const EXTRA = 'extra.';

export function fieldLabel(name: string, messages: Words): string {
  return name.startsWith(EXTRA) ? name.slice(EXTRA.length) : (messages[name as MemberField] ?? name);
}

/** A value of that field as people read it. */
export function shownValue(name: string, value: string, messages: Words): string {
  return DATE_FIELDS.includes(name as MemberField) && /^\d{4}-\d\d-\d\d/.test(value)
    ? messages.date(value.slice(0, 10))
    : value;
}

function shownLine({ kind, plan, start, end }: CoverageLine, messages: Words): string {
  const name = kind && plan ? `${plan} (${kind})` : (plan ?? kind);
  const days = (start ?? end) && [start, end].map((day) => (day ? messages.date(day) : '…')).join(' – ');
  return [name, days].filter(Boolean).join(', ');
}

/** What a member has in one field, as people read it: nothing, one value, or the entries of a list. */
export function shownValues(member: Member, name: string, messages: Words): string[] {
  if (name === 'otherNames') return (member.otherNames ?? []).map((other) => otherFullName(member, other));
  if (name === 'identifiers') return (member.identifiers ?? []).map(({ type, value }) => `${type} ${value}`);
  if (name === 'coverages') return (member.coverages ?? []).map((line) => shownLine(line, messages));
  const header = name.slice(EXTRA.length);
  const stored = name.startsWith(EXTRA)
    ? Object.hasOwn(member.extra, header) && member.extra[header]
    : member[name as Exclude<MemberField | MemberList, 'otherNames' | 'coverages' | 'identifiers'>];
  return [stored].flat().flatMap((value) => (value ? shownValue(name, value, messages) : []));
}
