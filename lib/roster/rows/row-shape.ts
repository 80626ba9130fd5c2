import type { HeadedTable } from '../files/open-tables';
import { commonestWidth, placeOf, type Row } from '../files/table';
import type { ReportProblem } from '../problems';
import { badFile } from '../refusal';

const TOTAL = /^\W*((grand |sub-?)?totals?\b|totaux|end of\b|number of\b|[合总小]计)/i;
/** Count and Sum are names too, so these make a total only with nothing but numbers around them. */
const BARE_TOTAL = /^[\W\d]*((sum|summe|count|end|eof|trailer|trl|footer|rows?|records?|members?|affected)[\W\d]*)+$/i;
const REMARK = /^(#|\/\/|(generated|printed|exported|report|source|notes?|page|confidential)\b)/i;
const RULE = /^[-=_+|:` ]*$/;
const WORD = /\p{L}{2}/u;

const isTotal = (text: string): boolean => text.length < 100 && (TOTAL.test(text) || BARE_TOTAL.test(text));

/** Whether a row is a total, a trailer, a comment or a rule. Someone whose name is Total has other words beside it. */
function isFurniture(cells: Row['cells']): boolean {
  const labelIndex = cells.findIndex((cell) => cell?.trim());
  const label = cells[labelIndex]!.trim();
  if (RULE.test(label)) return cells.every((cell = '') => RULE.test(cell));
  if (REMARK.test(label) && label.includes(' ')) return cells.slice(labelIndex + 1).every((cell) => !cell?.trim());
  return isTotal(label) && cells.slice(labelIndex + 1).every((cell = '') => !WORD.test(cell) || isTotal(cell));
}

/** Returns a test of whether a row's cells can be trusted to stand under their headers. */
export function rowShapeCheck(
  table: HeadedTable,
  report: ReportProblem,
  { hasFurniture = true } = {},
): (row: Row) => boolean {
  const { header } = table;
  const namedWidth = header.findLastIndex(Boolean) + 1;
  // Some writers end each row with a separator, and others leave out the empty cells at its end.
  const whole = table.sample.filter((row) => !row.unterminated || table.sample.length === 1);
  const widest = Math.max(header.length, commonestWidth(whole.map(({ cells }) => cells)).width);
  const isHeader = (cells: Row['cells']): boolean =>
    header.every((name, index) => name === (cells[index] ?? '').trim());

  const shortWidths = new Set<number>();

  return ({ line, cells, unreadable, unterminated }) => {
    if (unreadable) report(line, 'not a JSON object');
    else if (hasFurniture && (isFurniture(cells) || isHeader(cells)))
      report(line, 'a total, comment or repeated header');
    else if (!table.positional || cells.length === header.length) return true;
    else if (cells.length > widest || cells.slice(header.length).some((cell) => cell?.trim())) {
      report(line, 'more cells than the header');
    } else {
      if (cells.length >= namedWidth) return true;
      if (unterminated && !shortWidths.has(cells.length)) {
        const cause = `the file is truncated: it ends after ${cells.length} of this row's ${namedWidth} cells.`;
        throw badFile(placeOf(table, line), cause);
      }
      shortWidths.add(cells.length);
      report(line, 'fewer cells than the header');
      return true;
    }
    return false;
  };
}
