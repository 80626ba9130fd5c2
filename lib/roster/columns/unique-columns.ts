import { TextCounts } from '../../store/catalog/text-counts';
import { cleanCell } from '../cells';
import type { HeadedTable } from '../files/open-tables';
import { isNoId } from '../rows/identity';
import { IMPORT_LIMITS } from '../limits';
import { badFile, formatCount, quoted } from '../refusal';
import { rowShapeCheck } from '../rows/row-shape';
import { mostly, sampleOf } from './candidates';
import { withoutExtraPrefix } from './column-map';
import { headerKey, recognise } from './headers';
import { isSecret } from './privacy';

const ROWS_READ = 50_000;
const NAMED = 8;

/** Lower is likelier to stay the same for a person from one file to the next. */
function doubtOf(header: string): number {
  const role = recognise(header)?.role;
  if (role) return role === 'email' ? 1 : 3;
  return /(id|key|number|no|num|code|ref)$/.test(headerKey(header)) ? 0 : 2;
}

const isValue = (text: string): boolean => /@.*\.|^\P{L}*\d\P{L}*$|^\p{L}{1,3}-?\d{3,}$/u.test(text);

/** Advice on `--map` would not help with these files, or would lose their first person. */
function refuseWithoutLayout(table: HeadedTable): void {
  const { name, header, sample, positional, unit } = table;
  if (!positional && unit !== 'row') return;
  const lines = [header, ...sample.map(({ cells }) => cells)].map((cells) => cells.join(','));
  if (header.length <= 2 && mostly(lines, (line) => /\S {2,}\S/.test(line))) {
    throw badFile(
      name,
      'this looks like a fixed-width file. Give --layout FILE, with the line name,start,width and then one for each column.',
    );
  }
  if (
    table.headerLine > 0 &&
    table.score < 2 &&
    header.some((cell, index) => isValue(cell) && sampleOf(table, index).every(isValue))
  ) {
    throw badFile(
      name,
      `this file seems to have no header row. Give --layout FILE, with the names of its ${header.length} columns on one line.`,
    );
  }
}

/** Tells someone whose file has no ID column which of its columns could serve as one. */
export async function adviseOnId(table: HeadedTable): Promise<string> {
  refuseWithoutLayout(table);
  const { header } = table;
  const usable = [...header.keys()].filter((index) => header[index] && !isSecret(table, index));
  const unique = new Map(usable.map((index) => [index, new TextCounts()]));
  const isWellShaped = rowShapeCheck(table, () => undefined);
  let count = 0;
  for await (const rows of table.body()) {
    for (const { cells } of rows.filter(isWellShaped).slice(0, ROWS_READ - count)) {
      count++;
      for (const [index, seen] of unique) {
        const text = cleanCell(cells[index] ?? '');
        if (isNoId(text) || text.length > IMPORT_LIMITS.idCharacters || !seen.addIsNew(text)) unique.delete(index);
      }
    }
    if (count === ROWS_READ || unique.size === 0) break;
  }
  const names = [...unique.keys()]
    .map((index) => withoutExtraPrefix(header[index]!))
    .sort((a, b) => doubtOf(a) - doubtOf(b));
  if (count === 0) return 'Name one with --map id=COLUMN.';
  if (names.length === 0) return 'None is filled and unique in every row. Join some with --map id=COLUMN+COLUMN.';
  const rows = count === ROWS_READ ? `the first ${formatCount(count)} rows` : 'every row';
  return `Filled and unique in ${rows}: ${names.slice(0, NAMED).map(quoted).join(', ')}. Name one with --map id=COLUMN.`;
}
