import { MEMBER_FIELDS, type Member } from '../contract/member';
import { ROLES } from '../roster/headers';
import { quoted } from '../roster/refusal';
import type { RosterTable } from '../roster/roster-files';
import { aligned } from './terminal';

const ORDER_NAMES = { mdy: 'month', dmy: 'day', ymd: 'year' };

/** One line on what had to be worked out to read a file. */
export function describeTable({ table, dateOrders }: RosterTable): string {
  const orders = [...dateOrders].map(([field, order]) => `, ${field} with the ${ORDER_NAMES[order]} first`);
  const header = table.headerLine > 1 ? `, header in ${table.unit} ${table.headerLine}` : '';
  return `${table.name}: ${table.description}${header}${orders.join('')}`;
}

export function describeColumns({ table, columns }: RosterTable): string[] {
  const fields = ROLES.flatMap((role) => {
    const headers = columns.roles.get(role)?.map((index) => quoted(table.header[index]!));
    return headers ? [[role, headers.join(' + ')]] : [];
  });
  const extras = columns.extras.filter(({ index }) => table.header[index]).map(({ name }) => quoted(name));
  return aligned(extras.length > 0 ? [...fields, ['extra', extras.join(', ')]] : fields, '  ');
}

export function describeMembers(members: Member[]): string[] {
  const describe = (member: Member): string => {
    const fields = Object.fromEntries(MEMBER_FIELDS.map((field) => [field, member[field]]));
    return `  ${JSON.stringify({ ...fields, extra: member.extra })}`;
  };
  return members.length > 0 ? ['The first members:', ...members.map(describe)] : [];
}
