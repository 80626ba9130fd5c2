import Papa from 'papaparse';

const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;
const QUOTED_FORMULA = /^="([^"]*)"$/;

/** A leading apostrophe makes a spreadsheet show a cell as text. Text that looks escaped already gets one more. */
const escapeFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const unescapeFormula = (text: string): string => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);

/** Undoes padding, and the two ways in which files keep a spreadsheet from interpreting a cell. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  return text[0] === '=' ? (QUOTED_FORMULA.exec(text)?.[1]?.trim() ?? text) : unescapeFormula(text);
}

/** CSV lines that a spreadsheet opens without running anything. */
export function toCsv(rows: string[][]): string {
  if (rows.length === 0) return '';
  const safe = rows.map((cells) => cells.map(escapeFormula));
  // Where a spreadsheet splits at semicolons or tabs, an unquoted one would start a new cell.
  return `${Papa.unparse(safe, { newline: '\n', quotes: (cell: string) => /[;\t]/.test(cell) })}\n`;
}

/** V8 keeps a slice of 13 characters or more as a view, which holds its whole chunk of the file in memory. */
export const detached = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));
