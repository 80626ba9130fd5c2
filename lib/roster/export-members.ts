import { exportLayouts } from '../contract/fields';
import type { Member } from '../contract/member';
import { everyMember } from '../store/contents';
import type { Roster } from '../store/roster';
import { toCsv } from './cells';
import { EXTRA_PREFIX } from './columns/column-map';
import { isOneOf } from './columns/synonyms';

const [LEADING_COLUMNS = [], ...LATER_LAYOUTS] = exportLayouts();
const TRAILING_COLUMNS = LATER_LAYOUTS.flat();
const FIELD_NAMES = new Set(LEADING_COLUMNS.map((field) => field.toLowerCase()));

const headerOfExtra = (name: string): string =>
  FIELD_NAMES.has(name.toLowerCase()) || isOneOf(TRAILING_COLUMNS, name) || name.startsWith(EXTRA_PREFIX)
    ? EXTRA_PREFIX + name
    : name;

const cellOf = (value: string | object = ''): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** The roster as CSV that imports to the same roster. It is read twice, first to learn the extra columns. */
export async function* exportMembers(roster: Roster): AsyncGenerator<string> {
  const names = new Set<string>();
  for await (const members of everyMember(roster)) {
    for (const { extra } of members) for (const name of Object.keys(extra)) names.add(name);
  }
  const extras = [...names];
  const cellsOf = (member: Member): string[] => [
    ...LEADING_COLUMNS.map((field) => cellOf(member[field])),
    ...extras.map((name) => (Object.hasOwn(member.extra, name) ? member.extra[name]! : '')),
    ...TRAILING_COLUMNS.map((field) => cellOf(member[field])),
  ];
  yield toCsv([[...LEADING_COLUMNS, ...extras.map(headerOfExtra), ...TRAILING_COLUMNS]]);
  for await (const members of everyMember(roster)) yield toCsv(members.map(cellsOf));
}
