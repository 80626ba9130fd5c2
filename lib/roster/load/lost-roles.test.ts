import { expect, it } from 'vitest';
import { typedTable } from '../../sources/typed-table';
import { parseColumnMap } from '../columns/column-map';
import { planWithPrivacy } from '../columns/privacy';
import { columnRolesOf, lostRoles } from './lost-roles';

function rolesOf(columns: string, options: { map?: string[]; drop?: string[] } = {}) {
  const table = typedTable({ name: 'members', header: columns.split(' ') });
  return columnRolesOf(table.header, planWithPrivacy(table, parseColumnMap(options.map ?? []), options).columns);
}

const BEFORE = rolesOf('member_id id name dob mobile');

it.each([
  ['mobile dob name id member_id city', {}],
  ['member_no id name birth_date mobile', {}],
  ['member_id id name dob mobile phone', {}],
  ['member_id id name zq7 mobile', { map: ['birthDate=zq7'] }],
  ['member_id id name dob mobile', { drop: ['DOB'] }],
  ['member_id id name dob mobile', { map: ['birthDate='] }],
])('lets "%s" pass with %j', (columns, options) => {
  expect(lostRoles(BEFORE, rolesOf(columns, options), options)).toBeUndefined();
});

it.each([
  ['member_id id name zq7 mobile', 'birthDate is no longer read from "dob"'],
  ['member_id id name dob', 'phone is no longer read from "mobile"'],
  ['zq7 id name dob mobile', 'id is no longer read from "member_id"'],
  ['member_id id name dob mobile birth_date', 'birthDate is no longer read from "dob"'],
])('stops at "%s"', (columns, finding) => {
  expect(lostRoles(BEFORE, rolesOf(columns), {})?.finding).toContain(finding);
});
