import { cleanCell } from '../cells';
import type { Columns } from '../columns/plan-columns';
import type { Role } from '../columns/synonyms';
import type { Row } from '../files/table';
import { firstItem } from '../values/lists';
import { isNullIn } from '../values/null-words';

/** A cell's text: empty where it says that there is no value, and `undefined` where the row says nothing. */
export function cellText({ isExport }: Columns, { cells }: Row, role: Role, index: number): string | undefined {
  const cell = cells[index];
  if (!cell) return cell;
  const text = cleanCell(cell);
  return !isExport && isNullIn(role, text) ? '' : text;
}

/** The same for a role's first column, or its columns joined. */
export function roleText(
  columns: Columns,
  row: Row,
  role: Role,
  indices = columns.roles.get(role),
): string | undefined {
  if (!indices) return undefined;
  if (indices.length === 1) return cellText(columns, row, role, indices[0]!);
  return indices.flatMap((index) => firstItem(cellText(columns, row, role, index) ?? '') || []).join(' ');
}
