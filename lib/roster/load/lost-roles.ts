// A column that is renamed past recognition is read without complaint, and its field is then empty for everyone.
import { findColumn, parseColumnMap } from '../columns/column-map';
import type { FurtherColumn } from '../columns/plan-columns';
import type { Role } from '../columns/synonyms';
import { quoted } from '../refusal';
import { GuardStop } from './guards';

/** What a source's columns were taken for. It is JSON with no value from any row, to be kept until the next time. */
export interface ColumnRoles {
  header: string[];
  roles: [Role, string[]][];
  /** The columns of further phones, emails and the like. */
  further: string[];
}

export function columnRolesOf(
  header: string[],
  { roles, further }: { roles: Iterable<[Role, number[]]>; further: FurtherColumn[] },
): ColumnRoles {
  return {
    header,
    roles: [...roles].map(([role, positions]) => [role, positions.map((at) => header[at]!)]),
    further: further.map(({ index }) => header[index]!),
  };
}

/** A column may take another name that is known. What `--map` and `--drop` ask for is no loss either. */
export function lostRoles(
  before: ColumnRoles,
  now: ColumnRoles,
  { map = [], drop = [] }: { map?: string[]; drop?: string[] },
): GuardStop | undefined {
  const [mapped, roles] = [parseColumnMap(map), new Map(now.roles)];
  const dropped = drop.map((name) => before.header[findColumn(before.header, name)]);
  const losses = before.roles.flatMap(([role, names]) => {
    const holders = roles.get(role) ?? [];
    const lost = names.filter((name) => ![...holders, ...now.further, ...dropped].includes(name));
    const newcomers = holders.filter((name) => !before.header.includes(name));
    const isRenamed = newcomers.length >= lost.length && !lost.some((name) => now.header.includes(name));
    return isRenamed || mapped.has(role) ? [] : { role, columns: lost.map(quoted).join(' and ') };
  });
  if (losses.length === 0) return undefined;
  const findings = losses.map(({ role, columns }) => `${role} is no longer read from ${columns}`).join(', and ');
  return new GuardStop(
    'lost_column',
    `A column has lost its role: ${findings}. If it was renamed, give --map ${losses[0]!.role}=COLUMN.`,
    'To go on without it, give --force.',
  );
}
