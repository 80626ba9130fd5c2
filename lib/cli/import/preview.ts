import { MEMBER_FIELDS, MEMBER_LISTS } from '../../contract/fields';
import type { Member } from '../../contract/member';
import { ROLES } from '../../roster/columns/synonyms';
import { quoted } from '../../roster/refusal';
import type { RosterTable } from '../../roster/load/roster-files';
import { aligned } from '../terminal';

const ORDER_NAMES = { mdy: 'month', dmy: 'day', ymd: 'year' };

/** One line on what had to be worked out to read a file. */
export function describeTable({ table, dateOrders }: RosterTable): string {
  const orders = [...dateOrders].map(([field, order]) => `, ${field} with the ${ORDER_NAMES[order]} first`);
  const header = table.headerLine > 1 ? `, header in ${table.unit} ${table.headerLine}` : '';
  return `${table.name}: ${table.description}${header}${orders.join('')}`;
}

export function describeColumns({ table, columns }: RosterTable): string[] {
  const fields = ROLES.flatMap((role) => {
    const headerAt = (index: number): string => quoted(table.header[index]!);
    const first = columns.roles.get(role)?.map(headerAt).join(' + ') ?? [];
    const headers = [
      first,
      columns.further.flatMap((column) => (column.role === role ? headerAt(column.index) : [])),
    ].flat();
    return headers.length > 0 ? [[role, headers.join(', ')]] : [];
  });
  const extras = columns.extras.filter(({ index }) => table.header[index]).map(({ name }) => quoted(name));
  return aligned(extras.length > 0 ? [...fields, ['extra', extras.join(', ')]] : fields, '  ');
}

export function describeMembers(members: Member[]): string[] {
  const describe = (member: Member): string => {
    const fields = Object.fromEntries([...MEMBER_FIELDS, ...MEMBER_LISTS].map((field) => [field, member[field]]));
    return `  ${JSON.stringify({ ...fields, extra: member.extra })}`;
  };
  return members.length > 0 ? ['The first members:', ...members.map(describe)] : [];
}
